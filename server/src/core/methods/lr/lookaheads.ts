import type { Analysis } from '../../grammar/analysis';
import { followSets } from '../../grammar/sets';
import { usefulPart } from '../../grammar/useful';
import { BitMatrix, BitSet } from '../../util/bit-set';
import { CLASSES, type LrClassId } from '../common/classes';
import type { Automaton } from './automaton';
import { closureOf, lookaheadSpreader } from './closure';
import { lalrLookaheads } from './lalr';

/** On which terminals each reduction of a collection is made. Over one collection, the LR methods differ only in this. */
export function reductionLookaheads(analysis: Analysis, id: LrClassId, automaton: Automaton): BitMatrix {
  if (CLASSES[id].lookaheads === 'merged') return lalrLookaheads(analysis, automaton).ofReductions.copy();
  const { grammar } = analysis;
  const { reductionProductions, lookaheads } = automaton;
  const matrix = new BitMatrix(reductionProductions.length, grammar.terminalCount);
  const everyTerminal = BitSet.empty(grammar.terminalCount);
  for (const terminal of usefulPart(grammar).terminals) everyTerminal.add(terminal);

  reductionProductions.forEach((production, reduction) => {
    if (lookaheads) matrix.row(reduction).addAll(lookaheads.sets[lookaheads.ofReduction[reduction]]);
    else if (CLASSES[id].lookaheads === 'follow')
      matrix.row(reduction).addAll(followSets(grammar)(grammar.productions[production].lhs));
    else matrix.row(reduction).addAll(everyTerminal);
  });
  return matrix;
}

export interface StateItem {
  item: number;
  kernel: boolean;
  /** For the methods whose items have them, as they are before precedence declarations remove any. */
  lookaheads?: BitSet;
}

/** The items of a state of the collection: the kernel, then the closure in the order added. */
export function stateItems(
  analysis: Analysis,
  id: LrClassId,
  automaton: Automaton,
  state: number,
): StateItem[] {
  const { grammar } = analysis;
  const { kernelStart, kernelItems, lookaheads } = automaton;
  const from = kernelStart[state];
  const kernel = Array.from(kernelItems.subarray(from, kernelStart[state + 1]), (item, index) =>
    CLASSES[id].lookaheads === 'merged'
      ? lalrLookaheads(analysis, automaton).ofItem(state, item)
      : lookaheads?.sets[lookaheads.ofKernelItem[from + index]],
  );
  const closure = closureOf(grammar);
  closure.close(kernelItems, from, kernelStart[state + 1], true);
  const spread = kernel[0] && lookaheadSpreader(grammar)(closure, (index) => kernel[index] as BitSet);
  return Array.from(closure.items.subarray(0, closure.size), (item, index) =>
    index < kernel.length
      ? { item, kernel: true, lookaheads: kernel[index] }
      : {
          item,
          kernel: false,
          lookaheads: spread?.(grammar.productions[grammar.itemProduction[item]].lhs).copy(),
        },
  );
}
