import type { Analysis } from '../../grammar/analysis';
import type { Grammar } from '../../grammar/grammar';
import type { BitMatrix, BitSet } from '../../util/bit-set';
import { IntList } from '../../util/int-list';
import { memoisedBy } from '../../util/memoised';
import { CLASSES, type LrClassId } from '../common/classes';
import { type Automaton, parentsOf, targetOn, targetsOf } from './automaton';
import { lr0Collection, lr1Collection } from './collection';
import { ielrCollection } from './ielr';
import { reductionLookaheads, type StateItem, stateItems } from './lookaheads';
import { applyPrecedence, type Resolution, type Resolved } from './resolve';

export type LrAction =
  { kind: 'shift'; state: number } | { kind: 'reduce'; production: number } | { kind: 'accept' };

export interface LrConflict {
  state: number;
  terminal: number;
}

const COLLECTIONS: Record<LrClassId, (analysis: Analysis) => Automaton> = {
  lr0: lr0Collection,
  slr: lr0Collection,
  lalr: lr0Collection,
  ielr: ielrCollection,
  lr1: lr1Collection,
};

/** Spreading an object takes many times as long. */
function resolutionIn(
  state: number,
  { terminal, production, outcome, rival }: Resolution,
): Resolution & { state: number } {
  return rival === undefined
    ? { terminal, production, outcome, state }
    : { terminal, production, outcome, rival, state };
}

/**
 * ACTION and GOTO. States that precedence declarations make unreachable are dropped and the rest close ranks,
 * so a state here can have another number in `collection`; every method speaks in the table's numbers.
 */
export class LrTable {
  readonly grammar: Grammar;
  readonly collection: Automaton;
  readonly stateCount: number;
  readonly shiftReduce: number = 0;
  readonly reduceReduce: number = 0;
  /** How many cells have a conflict of either kind. */
  readonly conflictCount: number = 0;
  /** How many cells precedence declarations changed. */
  readonly resolvedCount: number = 0;
  /** By state, in order: the terminals on which it has a conflict. */
  readonly conflictTerminals = new Map<number, BitSet>();
  /** By state: its number in the collection. */
  readonly origin: Int32Array;
  /** By state of the collection: its number here, or -1. */
  private readonly numbers: Int32Array;
  private readonly parents: Int32Array;
  private readonly lookaheads: BitMatrix;
  private readonly resolved: Resolved;

  constructor(
    private readonly analysis: Analysis,
    readonly id: LrClassId,
  ) {
    const { grammar } = analysis;
    const collection = COLLECTIONS[id](analysis);
    this.grammar = grammar;
    this.collection = collection;
    this.lookaheads = reductionLookaheads(analysis, id, collection);
    const declared = CLASSES[id].takesDeclarations && grammar.definition.precedence.length > 0;
    this.resolved = applyPrecedence(grammar, collection, this.lookaheads, declared);

    const parents = this.removesShifts
      ? parentsOf(collection, this.resolved.removedShifts)
      : collection.parent;
    const keepAll = grammar.definition.keepUnreachableStates === true;
    const kept = new IntList();
    this.numbers = new Int32Array(collection.stateCount).fill(-1);
    for (let state = 0; state < collection.stateCount; state++) {
      if (!keepAll && state > 0 && parents[state] < 0) continue;
      this.numbers[state] = kept.length;
      kept.push(state);
    }
    this.origin = kept.toArray();
    this.parents = keepAll ? collection.parent : parents;
    this.stateCount = kept.length;

    for (const [original, { terminals, shiftReduce, reduceReduce }] of this.resolved.conflicts) {
      if (this.numbers[original] < 0) continue;
      this.conflictTerminals.set(this.numbers[original], terminals);
      this.conflictCount += terminals.size;
      this.shiftReduce += shiftReduce;
      this.reduceReduce += reduceReduce;
    }
    for (const [original, resolutions] of this.resolved.resolutions) {
      if (this.numbers[original] >= 0)
        this.resolvedCount += new Set(resolutions.map((each) => each.terminal)).size;
    }
  }

  get removesShifts(): boolean {
    return this.resolved.removedShifts.size > 0;
  }

  /** Whether some cell lost its shift to one reduction while another was competing for it too. */
  get removesShiftsBesideOtherReductions(): boolean {
    const { reductionStart, reductionProductions } = this.collection;
    for (const [state, resolutions] of this.resolved.resolutions) {
      for (const { terminal, production, outcome } of resolutions) {
        if (outcome === 'shift') continue;
        for (let i = reductionStart[state]; i < reductionStart[state + 1]; i++) {
          if (reductionProductions[i] !== production && this.lookaheads.has(i, terminal)) return true;
        }
      }
    }
    return false;
  }

  get acceptState(): number {
    return this.numbers[this.collection.acceptState];
  }

  /** The state after shifting a terminal, or the goto on a nonterminal; -1 if there is none. */
  target(state: number, symbol: number): number {
    const target = targetOn(this.collection, this.origin[state], symbol);
    return target < 0 || this.isRemoved(state, symbol) ? -1 : this.numbers[target];
  }

  /** The targets of the state's shifts and gotos, by symbol. */
  successors(state: number): number[] {
    return targetsOf(this.collection, this.origin[state])
      .filter((target) => !this.isRemoved(state, this.collection.accessSymbol[target]))
      .map((target) => this.numbers[target]);
  }

  /** The shift or accept, then the reductions in order: the first is Bison's default. */
  actions(state: number, terminal: number): LrAction[] {
    const { reductionStart, reductionProductions } = this.collection;
    const actions: LrAction[] = [];
    const target = this.target(state, terminal);
    if (target >= 0) actions.push({ kind: 'shift', state: target });
    if (terminal === this.grammar.end && state === this.acceptState) actions.push({ kind: 'accept' });
    for (let i = reductionStart[this.origin[state]]; i < reductionStart[this.origin[state] + 1]; i++) {
      if (this.lookaheads.has(i, terminal))
        actions.push({ kind: 'reduce', production: reductionProductions[i] });
    }
    // As in Bison, the error that %nonassoc asks for also overrides a reduction that took no part in it.
    const lone = actions.length === 1 && this.resolved.resolutions.has(this.origin[state]);
    return lone && this.resolutions(state, terminal).some(({ outcome }) => outcome === 'error')
      ? []
      : actions;
  }

  /** The productions of the state's complete items, whatever their lookaheads. */
  reductions(state: number): number[] {
    const { reductionStart, reductionProductions } = this.collection;
    const original = this.origin[state];
    return [...reductionProductions.subarray(reductionStart[original], reductionStart[original + 1])];
  }

  /** The terminals on which the state reduces by one of its productions, less those that it lost by precedence. */
  lookaheadsOf(state: number, production: number): BitSet {
    const { reductionStart, reductionProductions } = this.collection;
    return this.lookaheads.row(reductionProductions.indexOf(production, reductionStart[this.origin[state]]));
  }

  /** By state of the collection, so with those of the states that were dropped. */
  get collectionResolutions(): ReadonlyMap<number, readonly Resolution[]> {
    return this.resolved.resolutions;
  }

  resolutions(state: number, terminal: number): Resolution[] {
    return (
      this.resolved.resolutions.get(this.origin[state])?.filter((each) => each.terminal === terminal) ?? []
    );
  }

  /** Every choice that precedence declarations made, with its state. */
  *allResolutions(): Iterable<Resolution & { state: number }> {
    for (const [original, resolutions] of this.resolved.resolutions)
      if (this.numbers[original] >= 0)
        for (const resolution of resolutions) yield resolutionIn(this.numbers[original], resolution);
  }

  /** The state's kernel items. */
  kernel(state: number): Int32Array {
    const { kernelStart, kernelItems } = this.collection;
    return kernelItems.subarray(kernelStart[this.origin[state]], kernelStart[this.origin[state] + 1]);
  }

  /** The conflicting cells, in reading order. */
  *conflicts(): Iterable<LrConflict> {
    for (const [state, terminals] of this.conflictTerminals)
      for (const terminal of terminals) yield { state, terminal };
  }

  items(state: number): StateItem[] {
    return stateItems(this.analysis, this.id, this.collection, this.origin[state]);
  }

  /** The state's items with this symbol after the dot, even if precedence declarations removed the shift. */
  itemsBefore(state: number, symbol: number): number[] {
    const { kernelStart, kernelItems } = this.collection;
    const target = targetOn(this.collection, this.origin[state], symbol);
    if (target < 0) return [];
    return Array.from(kernelItems.subarray(kernelStart[target], kernelStart[target + 1]), (item) => item - 1);
  }

  accessSymbol(state: number): number {
    return this.collection.accessSymbol[this.origin[state]];
  }

  /** The state before this one on a shortest path from state 0; -1 for state 0. */
  parent(state: number): number {
    return state === 0 ? -1 : this.numbers[this.parents[this.origin[state]]];
  }

  /** A shortest viable prefix that leads to the state. */
  prefix(state: number): number[] {
    const symbols: number[] = [];
    for (; state > 0; state = this.parent(state)) symbols.push(this.accessSymbol(state));
    return symbols.reverse();
  }

  private isRemoved(state: number, symbol: number): boolean {
    return (
      this.grammar.isTerminal(symbol) &&
      this.resolved.removedShifts.get(this.origin[state])?.has(symbol) === true
    );
  }
}

export const lrTable = memoisedBy((analysis: Analysis, id: LrClassId) => new LrTable(analysis, id));
