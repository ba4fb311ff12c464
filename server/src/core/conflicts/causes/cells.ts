import { firstOfRest } from '../../grammar/sets';
import { type LrConflict, LrTable } from '../../methods/lr/table';
import { BitSet } from '../../util/bit-set';
import type { Conflict } from '../examples/conflicts';

/** What meets in a conflicting cell of an LR table. */
export interface Clash extends LrConflict {
  reductions: number[];
  /** The items that shift the token. */
  shifts: number[];
  /** As Bison counts: one for a shift against reductions, and one for each reduction after the first. */
  weight: number;
}

export function clashIn(table: LrTable, { state, terminal }: LrConflict): Clash {
  const actions = table.actions(state, terminal);
  return {
    state,
    terminal,
    reductions: actions.flatMap((action) => (action.kind === 'reduce' ? action.production : [])),
    shifts: actions[0].kind === 'shift' ? table.itemsBefore(state, terminal) : [],
    weight: actions.length - 1,
  };
}

export function lrCellOf({ cell, token = 0 }: Conflict): LrConflict {
  return { state: Number(cell.row), terminal: token };
}

/**
 * Where a production that ends with an operand meets a token that goes on from that operand, as `E + E` meets `*`:
 * the productions that go on. None if the choice is of another shape.
 */
export function continuations(table: LrTable, state: number, production: number, terminal: number): number[] {
  const { grammar } = table;
  const { rhs } = grammar.productions[production];
  if (rhs.length < 2 || grammar.isTerminal(rhs[rhs.length - 1])) return [];
  const first = BitSet.empty(grammar.terminalCount);
  const canBegin = (item: number): boolean => {
    first.clear();
    firstOfRest(grammar)(item, first);
    return first.has(terminal);
  };
  return [...table.kernel(state)]
    .filter((item) => grammar.dot(item) === 1 && grammar.itemProduction[item] > 0)
    .filter(canBegin)
    .map((item) => grammar.itemProduction[item]);
}
