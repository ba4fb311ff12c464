import { BitMatrix, type BitSet } from '../../util/bit-set';
import { type Adjacency, adjacency, Edges } from '../../util/graph';
import { cached } from '../../util/maps';
import { memoised } from '../../util/memoised';

/**
 * A canonical collection, LR(0) or LR(1), in flat arrays. The kernel items of state s are the entries from
 * `kernelStart[s]` up to `kernelStart[s + 1]`, and likewise its gotos and reductions, and the shifts of a row.
 */
export interface Automaton {
  stateCount: number;
  terminalCount: number;
  /** The state of `S' → S •`. Accepting is neither among its shifts nor among its reductions. */
  acceptState: number;
  /** By state: the symbol on every transition into it. */
  accessSymbol: Int32Array;
  /** By state: the one from which it was first reached; -1 for state 0. */
  parent: Int32Array;
  kernelStart: Int32Array;
  kernelItems: Int32Array;
  /**
   * By state: its row of shifts. States that shift the same items share a row, and all the work on it. In SQL,
   * where a thousand states predict the same 400 keywords, that is five sixths of the work.
   */
  shiftRow: Int32Array;
  shiftStart: Int32Array;
  /** Sorted by symbol within a row. */
  shiftTargets: Int32Array;
  gotoStart: Int32Array;
  /** Sorted by symbol within a state. */
  gotoTargets: Int32Array;
  reductionStart: Int32Array;
  /** Sorted within a state. */
  reductionProductions: Int32Array;
  /** For LR(1): the distinct lookahead sets, and which of them each kernel item and each reduction has. */
  lookaheads?: { sets: readonly BitSet[]; ofKernelItem: Int32Array; ofReduction: Int32Array };
}

function search(
  accessSymbol: Int32Array,
  targets: Int32Array,
  low: number,
  high: number,
  symbol: number,
): number {
  while (low < high) {
    const middle = (low + high) >>> 1;
    const found = accessSymbol[targets[middle]];
    if (found === symbol) return middle;
    if (found < symbol) low = middle + 1;
    else high = middle;
  }
  return -1;
}

/** The index in `gotoTargets` of the state's goto on a nonterminal, or -1. */
export function gotoOn(
  { accessSymbol, gotoStart, gotoTargets }: Automaton,
  state: number,
  symbol: number,
): number {
  return search(accessSymbol, gotoTargets, gotoStart[state], gotoStart[state + 1], symbol);
}

/** The state that a symbol leads to, or -1. */
export function targetOn(automaton: Automaton, state: number, symbol: number): number {
  if (symbol >= automaton.terminalCount) {
    const goto = gotoOn(automaton, state, symbol);
    return goto < 0 ? -1 : automaton.gotoTargets[goto];
  }
  const { accessSymbol, shiftStart, shiftTargets } = automaton;
  const row = automaton.shiftRow[state];
  const shift = search(accessSymbol, shiftTargets, shiftStart[row], shiftStart[row + 1], symbol);
  return shift < 0 ? -1 : shiftTargets[shift];
}

/** The targets of the state's shifts and gotos, by symbol. */
export function targetsOf(automaton: Automaton, state: number): number[] {
  const { shiftStart, shiftTargets, gotoStart, gotoTargets } = automaton;
  const row = automaton.shiftRow[state];
  const targets: number[] = [];
  for (let i = shiftStart[row]; i < shiftStart[row + 1]; i++) targets.push(shiftTargets[i]);
  for (let i = gotoStart[state]; i < gotoStart[state + 1]; i++) targets.push(gotoTargets[i]);
  return targets;
}

/** By row: the terminals that it shifts. */
export const shiftedTerminals = memoised((automaton: Automaton): BitMatrix => {
  const { shiftStart, shiftTargets, accessSymbol } = automaton;
  const sets = new BitMatrix(shiftStart.length - 1, automaton.terminalCount);
  for (let row = 0; row < shiftStart.length - 1; row++) {
    for (let i = shiftStart[row]; i < shiftStart[row + 1]; i++) sets.add(row, accessSymbol[shiftTargets[i]]);
  }
  return sets;
});

/** By target: the indices of `starts` in whose stretch of `targets` it stands. */
function inverse(starts: Int32Array, targets: Int32Array, targetCount: number): Adjacency {
  const edges = new Edges(targetCount);
  for (let source = 0; source < starts.length - 1; source++)
    for (let i = starts[source]; i < starts[source + 1]; i++) edges.add(targets[i], source);
  return adjacency(edges);
}

/** A function that gives the states with a transition to a state. All those lists together can be huge. */
export const predecessorsOf = memoised((automaton: Automaton) => {
  const { stateCount, shiftRow, shiftStart, accessSymbol, terminalCount } = automaton;
  const byGoto = inverse(automaton.gotoStart, automaton.gotoTargets, stateCount);
  const rows = inverse(shiftStart, automaton.shiftTargets, stateCount);
  const sharing = new Edges(shiftStart.length - 1);
  shiftRow.forEach((row, state) => sharing.add(row, state));
  const states = adjacency(sharing);
  const listOf = ({ start, targets }: Adjacency, node: number): number[] =>
    Array.from(targets.subarray(start[node], start[node + 1]));
  const known = new Map<number, readonly number[]>();
  return (state: number): readonly number[] =>
    cached(known, state, () =>
      accessSymbol[state] < terminalCount
        ? listOf(rows, state).flatMap((row) => listOf(states, row))
        : listOf(byGoto, state),
    );
});

/** By state: its predecessor on a shortest path from state 0 that avoids the removed shifts, or -1. */
export function parentsOf(
  automaton: Omit<Automaton, 'parent'>,
  removedShifts?: ReadonlyMap<number, BitSet>,
): Int32Array {
  const { shiftRow, shiftStart, shiftTargets, gotoStart, gotoTargets, accessSymbol } = automaton;
  const parent = new Int32Array(automaton.stateCount).fill(-1);
  const isRowDone = new Uint8Array(shiftStart.length);
  const queue = [0];
  const reach = (target: number, from: number): void => {
    if (parent[target] >= 0) return;
    parent[target] = from;
    queue.push(target);
  };
  for (let next = 0; next < queue.length; next++) {
    const state = queue[next];
    const row = shiftRow[state];
    const removed = removedShifts?.get(state);
    for (let i = shiftStart[row]; i < shiftStart[row + 1] && !isRowDone[row]; i++) {
      if (!removed?.has(accessSymbol[shiftTargets[i]])) reach(shiftTargets[i], state);
    }
    if (!removed) isRowDone[row] = 1;
    for (let i = gotoStart[state]; i < gotoStart[state + 1]; i++) reach(gotoTargets[i], state);
  }
  return parent;
}
