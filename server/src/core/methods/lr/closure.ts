import { nullableRests } from '../../grammar/deriving';
import type { Grammar } from '../../grammar/grammar';
import { firstOfRest } from '../../grammar/sets';
import { usefulPart } from '../../grammar/useful';
import { BitMatrix, type BitSet } from '../../util/bit-set';
import { type Adjacency, adjacency, Edges } from '../../util/graph';
import { memoised } from '../../util/memoised';

/** Computes closures into one buffer, which the next call overwrites. */
export class Closure {
  /** The kernel, then the closure items in the order added; valid up to `size`. */
  readonly items: Int32Array;
  size = 0;
  kernelSize = 0;
  /** The nonterminals whose productions were added. */
  readonly expanded: number[] = [];
  /** By nonterminal: the first of its initial items that has a terminal after the dot, or -1. */
  readonly firstShiftingItem: Int32Array;
  private readonly isExpanded: Uint8Array;
  /** By nonterminal: all its initial items, and those that have no terminal after the dot. */
  private readonly initialItems: Adjacency;
  private readonly otherItems: Adjacency;

  constructor(private readonly grammar: Grammar) {
    const { itemSymbol, terminalCount, symbolCount, firstItem, productions } = grammar;
    this.items = new Int32Array(itemSymbol.length);
    this.isExpanded = new Uint8Array(symbolCount);
    this.firstShiftingItem = new Int32Array(symbolCount).fill(-1);
    const [all, others] = [new Edges(symbolCount), new Edges(symbolCount)];
    usefulPart(grammar).productions.forEach((production) => {
      const { lhs } = productions[production];
      const item = firstItem[production];
      all.add(lhs, item);
      if (itemSymbol[item] < 0 || itemSymbol[item] >= terminalCount) others.add(lhs, item);
      else if (this.firstShiftingItem[lhs] < 0) this.firstShiftingItem[lhs] = item;
    });
    this.initialItems = adjacency(all);
    this.otherItems = adjacency(others);
  }

  /**
   * Closes the kernel that stands in `kernels` from `from` up to `to`. Closure items with a terminal after the
   * dot add no others and spread no lookaheads, so they can be left out.
   */
  close(kernels: Int32Array, from: number, to: number, withShifts: boolean): void {
    const { items, isExpanded, expanded } = this;
    const { itemSymbol, terminalCount } = this.grammar;
    const { start, targets: added } = withShifts ? this.initialItems : this.otherItems;
    while (expanded.length > 0) isExpanded[expanded.pop() as number] = 0;
    let size = 0;
    for (let i = from; i < to; i++) items[size++] = kernels[i];
    this.kernelSize = size;
    for (let i = 0; i < size; i++) {
      const symbol = itemSymbol[items[i]];
      if (symbol < terminalCount || isExpanded[symbol]) continue;
      isExpanded[symbol] = 1;
      expanded.push(symbol);
      for (let j = start[symbol]; j < start[symbol + 1]; j++) items[size++] = added[j];
    }
    this.size = size;
  }
}

export const closureOf = memoised((grammar: Grammar) => new Closure(grammar));

/**
 * A function that spreads the lookaheads of a kernel over its closure. All the closure items of one
 * nonterminal have the same lookaheads, so the result is by nonterminal; the next call overwrites it.
 */
export const lookaheadSpreader = memoised((grammar: Grammar) => {
  const { itemSymbol, itemProduction, productions, terminalCount } = grammar;
  const addFirst = firstOfRest(grammar);
  const vanishes = nullableRests(grammar);
  const matrix = new BitMatrix(grammar.symbolCount - terminalCount, terminalCount);
  const sets = Array.from({ length: grammar.symbolCount - terminalCount }, (_, row) => matrix.row(row));
  const setOf = (nonterminal: number): BitSet => sets[nonterminal - terminalCount];

  return (closure: Closure, kernelLookaheads: (index: number) => BitSet): typeof setOf => {
    for (const nonterminal of closure.expanded) setOf(nonterminal).clear();
    const inheriting: number[] = [];
    for (let index = 0; index < closure.size; index++) {
      const item = closure.items[index];
      const symbol = itemSymbol[item];
      if (symbol < terminalCount) continue;
      addFirst(item + 1, setOf(symbol));
      if (!vanishes[item + 1]) continue;
      if (index < closure.kernelSize) setOf(symbol).addAll(kernelLookaheads(index));
      else inheriting.push(item);
    }
    // A closure is added top down, so one pass nearly always does it and the second only confirms.
    for (let grew = true; grew;) {
      grew = false;
      for (const item of inheriting) {
        if (setOf(itemSymbol[item]).addAll(setOf(productions[itemProduction[item]].lhs))) grew = true;
      }
    }
    return setOf;
  };
});
