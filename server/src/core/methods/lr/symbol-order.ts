import type { Analysis } from '../../grammar/analysis';
import { adjacency, Edges } from '../../util/graph';
import { memoised } from '../../util/memoised';
import { type Automaton, targetsOf } from './automaton';
import { lr0Collection } from './collection';

/** By symbol: its place in the generator's order. The end marker is first, and the terminals precede the rest. */
const ranksOf = memoised(({ grammar, symbolOrder = [] }: Analysis): Int32Array => {
  const ranks = Int32Array.from(grammar.names, (_, symbol) => symbolOrder.length + symbol + 1);
  symbolOrder.forEach((name, place) => {
    const symbol = grammar.find(name);
    if (symbol !== undefined) ranks[symbol] = place + 1;
  });
  ranks[grammar.end] = 0;
  return ranks;
});

/** Sorts each stretch of `targets` by the ranks of their symbols, all in one counting sort. */
function byRank(
  ranks: Int32Array,
  { accessSymbol }: Automaton,
  starts: Int32Array,
  targets: Int32Array,
): Int32Array {
  const owners = new Int32Array(targets.length);
  for (let owner = 0; owner < starts.length - 1; owner++)
    for (let i = starts[owner]; i < starts[owner + 1]; i++) owners[i] = owner;
  const entries = new Edges(ranks.reduce((most, rank) => Math.max(most, rank)) + 1);
  for (let i = 0; i < targets.length; i++) entries.add(ranks[accessSymbol[targets[i]]], i);
  const ranked = adjacency(entries).targets;
  const next = starts.slice();
  const sorted = new Int32Array(targets.length);
  for (let i = 0; i < ranked.length; i++) sorted[next[owners[ranked[i]]]++] = targets[ranked[i]];
  return sorted;
}

/** The collection with the shifts and the gotos of each state in the order in which a parser generator takes them. */
function reordered(analysis: Analysis, automaton: Automaton): Automaton {
  const ranks = ranksOf(analysis);
  return {
    ...automaton,
    shiftTargets: byRank(ranks, automaton, automaton.shiftStart, automaton.shiftTargets),
    gotoTargets: byRank(ranks, automaton, automaton.gotoStart, automaton.gotoTargets),
  };
}

/** A function that gives the targets of a state in the generator's order. */
export function orderedTargets(analysis: Analysis, automaton: Automaton): (state: number) => number[] {
  const ordered = reordered(analysis, automaton);
  return (state) => targetsOf(ordered, state);
}

/** The transitions of the LR(0) collection in the generator's order, in which none can be looked up by its symbol. */
export type OrderedTransitions = Pick<
  Automaton,
  'shiftRow' | 'shiftStart' | 'shiftTargets' | 'gotoStart' | 'gotoTargets'
>;

export const orderedTransitions = memoised((analysis: Analysis): OrderedTransitions =>
  reordered(analysis, lr0Collection(analysis)),
);

/** Stands for the state after the end marker, which a generator has and our collections do not. */
export const FINAL_STATE = -1;

/** The states of the LR(0) collection, in the order in which a generator finds them: breadth first, by symbol. */
export const generatorOrder = memoised((analysis: Analysis): number[] => {
  const automaton = lr0Collection(analysis);
  const { shiftRow, shiftStart, shiftTargets, gotoStart, gotoTargets } = orderedTransitions(analysis);
  const isFound = new Uint8Array(automaton.stateCount);
  const isRowDone = new Uint8Array(shiftStart.length);
  const order = [0];
  const find = (targets: Int32Array, from: number, to: number): void => {
    for (let i = from; i < to; i++) {
      if (!isFound[targets[i]]) order.push(targets[i]);
      isFound[targets[i]] = 1;
    }
  };
  for (const state of order) {
    if (state === FINAL_STATE) continue;
    if (state === automaton.acceptState) order.push(FINAL_STATE);
    const row = shiftRow[state];
    if (!isRowDone[row]) find(shiftTargets, shiftStart[row], shiftStart[row + 1]);
    isRowDone[row] = 1;
    find(gotoTargets, gotoStart[state], gotoStart[state + 1]);
  }
  return order;
});
