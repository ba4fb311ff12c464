import type { Analysis } from '../../grammar/analysis';
import { type Grammar, NO_SYMBOL } from '../../grammar/grammar';
import { DEFAULT_LIMITS } from '../../grammar/limits';
import { BitSet } from '../../util/bit-set';
import { IntList } from '../../util/int-list';
import { LimitError } from '../../util/limit';
import { memoised } from '../../util/memoised';
import { counted } from '../../util/words';
import type { Automaton } from './automaton';
import { type Closure, closureOf, lookaheadSpreader } from './closure';
import { ItemChains } from './item-chains';
import { Kernels, LookaheadSets } from './kernels';

/** States can be few and huge, so the budget of states also bounds the items in all of them together. */
const ITEMS_PER_STATE = 250;
/** So many items take a few milliseconds. */
const ITEMS_PER_CHECKPOINT = 20_000;
/** So many words of a lookahead set are counted as one item, so that wide sets use up the budget too. */
const WORDS_PER_ITEM = 8;

/**
 * The canonical collection, numbered as in the textbook: breadth first, and within a state by the order in
 * which symbols first stand after a dot. `visit` takes a state's closure, and then its goto on each symbol; a
 * kernel that has not been seen is a new state. With `sets` the items carry lookaheads, and the result is LR(1).
 *
 * Three optimisations leave the result as it is. test/support/naive.ts builds it without them, for the tests.
 * 1. States that shift the same items share one row of shifts, whose gotos are taken once (`findRow`).
 * 2. An LR(0) goto on a symbol that only one item has is the same in every state (`rememberedGoto`).
 * 3. All the closure items of a nonterminal have the same lookaheads, which are kept once (`closureLookaheads`).
 */
class CollectionBuilder {
  private readonly grammar: Grammar;
  private readonly closure: Closure;
  private readonly chains: ItemChains;
  private readonly kernels: Kernels;
  /** The rows of shifts, numbered like kernels. */
  private readonly rows: Kernels;
  private readonly accessSymbol = new IntList();
  private readonly parent = new IntList();
  private readonly shiftRow = new IntList();
  private readonly shiftStart = new IntList();
  private readonly shiftTargets = new IntList();
  private readonly gotoStart = new IntList();
  private readonly gotoTargets = new IntList();
  private readonly reductionStart = new IntList();
  private readonly reductionProductions = new IntList();
  private readonly reductionLookaheads = new IntList();
  private acceptState = -1;
  /** By item, for LR(0): its goto where no other item has its symbol. Most gotos are such, and need no hashing. */
  private readonly loneTargets: Int32Array;

  // About the state at hand, by symbol: the number of its closure items' lookahead set, and its target.
  private readonly closureLookaheads: Int32Array;
  private readonly targets: Int32Array;

  constructor(
    private readonly analysis: Analysis,
    private readonly sets?: LookaheadSets,
  ) {
    const { grammar } = analysis;
    this.grammar = grammar;
    this.closure = closureOf(grammar);
    this.chains = new ItemChains(grammar);
    this.kernels = new Kernels(grammar.itemSymbol.length);
    this.rows = new Kernels(grammar.itemSymbol.length);
    this.closureLookaheads = new Int32Array(grammar.symbolCount);
    this.loneTargets = new Int32Array(grammar.itemSymbol.length);
    this.targets = new Int32Array(grammar.symbolCount);
  }

  build(): Automaton {
    const { grammar, kernels, closure, sets } = this;
    const title = `the ${sets ? 'LR(1)' : 'LR(0)'} automaton`;
    const mostStates = this.analysis.limits.states;
    const mostItems = Math.max(mostStates, DEFAULT_LIMITS.states) * ITEMS_PER_STATE;
    const atEnd = BitSet.empty(grammar.terminalCount);
    atEnd.add(grammar.end);
    kernels.add(grammar.firstItem[0], sets?.numberOf(atEnd) ?? 0);
    this.finishKernel(-1, NO_SYMBOL);
    for (const starts of [this.shiftStart, this.gotoStart, this.reductionStart]) starts.push(0);

    for (let state = 0, items = 0, nextCheckpoint = 0; state < kernels.count; state++) {
      this.visit(state);
      items += closure.size;
      if (sets) items += Math.floor((closure.expanded.length * atEnd.words.length) / WORDS_PER_ITEM);
      if (kernels.count > mostStates || items > mostItems) {
        const size = items > mostItems ? counted(mostItems, 'item') : counted(mostStates, 'state');
        throw new LimitError(
          `${title} has more than ${size} (the limit is the setting lookahead.limits.states)`,
        );
      }
      if (items >= nextCheckpoint) {
        this.analysis.checkpoint(`Building ${title}`, kernels.count);
        nextCheckpoint = items + ITEMS_PER_CHECKPOINT;
      }
    }
    return this.result();
  }

  private visit(state: number): void {
    const { grammar, kernels, closure, chains } = this;
    const from = kernels.start.values[state];
    const to = kernels.start.values[state + 1];
    // The closure items that shift a terminal are left out at first, and added only for a new row.
    closure.close(kernels.items.values, from, to, false);
    if (this.sets) this.findLookaheads(from, this.sets);
    const row = this.findRow(state, from);
    // A row that is known leads to no new state, so leaving out its items changes no state's number.
    const isNewRow = row === this.shiftStart.length - 1;
    if (isNewRow) closure.close(kernels.items.values, from, to, true);
    // A Bison rule can use the end marker, but in the accepting state seeing it is accepting.
    chains.chain(
      closure,
      isNewRow ? 0 : grammar.terminalCount,
      state === this.acceptState ? grammar.end : NO_SYMBOL,
    );
    this.addReductions(from);
    this.addTransitions(state, from);
    this.shiftRow.push(row);
    if (isNewRow) this.shiftStart.push(this.shiftTargets.length);
  }

  private findLookaheads(from: number, sets: LookaheadSets): void {
    const { closure, closureLookaheads } = this;
    const spread = lookaheadSpreader(this.grammar)(
      closure,
      (index) => sets.sets[this.lookaheadsAt(from, index)],
    );
    for (const nonterminal of closure.expanded)
      closureLookaheads[nonterminal] = sets.numberOf(spread(nonterminal));
  }

  /** The number of the lookahead set of an item of the closure, whose kernel begins at `from`. */
  private lookaheadsAt(from: number, index: number): number {
    const { grammar, closure } = this;
    if (!this.sets) return 0;
    if (index < closure.kernelSize) return this.kernels.lookaheads.values[from + index];
    return this.closureLookaheads[grammar.productions[grammar.itemProduction[closure.items[index]]].lhs];
  }

  private addReductions(from: number): void {
    const { values: complete, length } = this.chains.complete;
    const { items } = this.closure;
    for (let i = 0; i < length; i++) {
      const production = this.grammar.itemProduction[items[complete[i]]];
      if (production === 0) continue;
      this.reductionProductions.push(production);
      this.reductionLookaheads.push(this.lookaheadsAt(from, complete[i]));
    }
    this.reductionStart.push(this.reductionProductions.length);
  }

  private addTransitions(state: number, from: number): void {
    const { chains, targets } = this;
    const { symbols, count } = chains;
    for (let i = 0; i < count; i++) targets[symbols[i]] = this.rememberedGoto(state, from, symbols[i]);
    chains.sortSymbols();
    for (let i = 0; i < count; i++) {
      (symbols[i] < this.grammar.terminalCount ? this.shiftTargets : this.gotoTargets).push(
        targets[symbols[i]],
      );
    }
    this.gotoStart.push(this.gotoTargets.length);
  }

  /** goto(I, X): the state whose kernel is the items of I that have X after the dot, with the dot moved over it. */
  private goto(state: number, from: number, symbol: number): number {
    const { first, next } = this.chains;
    const { items } = this.closure;
    for (let index = first[symbol]; index >= 0; index = next[index]) {
      this.kernels.add(items[index] + 1, this.lookaheadsAt(from, index));
    }
    return this.finishKernel(state, symbol);
  }

  private finishKernel(from: number, symbol: number): number {
    const state = this.kernels.finish();
    if (state === this.parent.length) {
      this.parent.push(from);
      this.accessSymbol.push(symbol);
    }
    return state;
  }

  // The rest only saves time, or puts the result together.

  /** Optimisation 1. A row is known by the items that it shifts, of which one stands for all of a nonterminal's. */
  private findRow(state: number, from: number): number {
    const { grammar, rows } = this;
    const { items, kernelSize, expanded, firstShiftingItem } = this.closure;
    for (let index = 0; index < kernelSize; index++) {
      const symbol = grammar.itemSymbol[items[index]];
      const accepts = items[index] === grammar.firstItem[0] + 1;
      if (accepts) this.acceptState = state;
      if (accepts || (symbol !== NO_SYMBOL && symbol < grammar.terminalCount)) {
        rows.add(items[index], this.lookaheadsAt(from, index));
      }
    }
    for (let i = 0; i < expanded.length; i++) {
      const item = firstShiftingItem[expanded[i]];
      if (item >= 0) rows.add(item, this.closureLookaheads[expanded[i]]);
    }
    return rows.finish();
  }

  /** Optimisation 2: the same as `goto`, but remembered by item where the symbol has only one. */
  private rememberedGoto(state: number, from: number, symbol: number): number {
    const { first, next } = this.chains;
    if (this.sets || next[first[symbol]] >= 0) return this.goto(state, from, symbol);
    const item = this.closure.items[first[symbol]];
    return this.loneTargets[item] || (this.loneTargets[item] = this.goto(state, from, symbol));
  }

  private result(): Automaton {
    const { kernels, sets } = this;
    return {
      stateCount: kernels.count,
      terminalCount: this.grammar.terminalCount,
      acceptState: this.acceptState,
      accessSymbol: this.accessSymbol.toArray(),
      parent: this.parent.toArray(),
      kernelStart: kernels.start.toArray(),
      kernelItems: kernels.items.toArray(),
      shiftRow: this.shiftRow.toArray(),
      shiftStart: this.shiftStart.toArray(),
      shiftTargets: this.shiftTargets.toArray(),
      gotoStart: this.gotoStart.toArray(),
      gotoTargets: this.gotoTargets.toArray(),
      reductionStart: this.reductionStart.toArray(),
      reductionProductions: this.reductionProductions.toArray(),
      lookaheads: sets && {
        sets: sets.sets,
        ofKernelItem: kernels.lookaheads.toArray(),
        ofReduction: this.reductionLookaheads.toArray(),
      },
    };
  }
}

export const lr0Collection = memoised((analysis: Analysis) => new CollectionBuilder(analysis).build());

export const lr1Collection = memoised((analysis: Analysis) =>
  new CollectionBuilder(analysis, new LookaheadSets()).build(),
);
