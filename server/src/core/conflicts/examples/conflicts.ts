import type { Analysis } from '../../grammar/analysis';
import { Budget } from '../../grammar/budget';
import type { Grammar } from '../../grammar/grammar';
import { quoted } from '../../grammar/show';
import type { CellName } from '../../grammar/table';
import { usefulPart } from '../../grammar/useful';
import {
  type ClassId,
  isLlkClassId,
  isLrClassId,
  isPrecedenceClassId,
  type LlkClassId,
  type LrClassId,
  type PrecedenceClassId,
  tokensSeen,
} from '../../methods/common/classes';
import { ll1Table } from '../../methods/ll/table';
import { type LlkConflict, llkConflicts } from '../../methods/llk/contexts';
import { quotedTokens, terminalsOf, tokensHeading } from '../../methods/llk/strings';
import { lrTable } from '../../methods/lr/table';
import { type Fault, precedenceFaults, shapeFaults } from '../../methods/precedence/faults';
import { precedenceMatrix } from '../../methods/precedence/matrix';
import { LimitError, unlessTooCostly } from '../../util/limit';
import { counted } from '../../util/words';
import type { Decision } from '../lookahead/decide';
import { llDecision } from '../lookahead/ll-futures';
import { lrDecision } from '../lookahead/lr-futures';
import type { CounterexampleSearch } from './counterexample';
import { llSearch } from './ll-search';
import { llkSearch } from './llk-search';
import { LrSearch } from './lr-search';
import { faultSearch, precedenceSearch } from './precedence-search';

/** A conflicting cell of a method's table, or a fault that keeps a grammar out of a precedence class. */
export interface Conflict {
  method: ClassId;
  /** A fault has no cell: it is named by an empty row, and its index as the column. */
  cell: CellName;
  /** The symbol of the cell's column, or the first of them. */
  token?: number;
  /** The whole cell, for an LL method that looks at several tokens. */
  llk?: LlkConflict;
  fault?: Fault;
  search(): CounterexampleSearch;
  /** The tokens that settle it, if few do. It may throw a LimitError. */
  decide?(budget: Budget): Decision | undefined;
}

/** The column of a conflict inside a sentence of prose. */
export function quotedLookahead(grammar: Grammar, { llk, token = grammar.end }: Conflict): string {
  return llk ? quotedTokens(grammar, llk.lookahead) : quoted(grammar, token);
}

/** The productions that compete in a conflict of an LL method. */
export function expansionsIn(grammar: Grammar, { llk, cell, token = 0 }: Conflict): number[] {
  return llk ? [...llk.productions] : ll1Table(grammar).predict(grammar.symbol(cell.row), token);
}

const MOST_CELLS = 1_000_000;

function cellsOf<Cell>(
  table: { conflicts(): Iterable<Cell>; conflictCount: number },
  most: number,
): Iterable<Cell> {
  if (table.conflictCount <= most) return table.conflicts();
  throw new LimitError(
    `the table has ${counted(table.conflictCount, 'conflict')}, and the limit for listing them is ${counted(most, 'conflict')}`,
  );
}

function inCell(
  { grammar }: Analysis,
  method: ClassId,
  row: string,
  token: number,
  search: () => CounterexampleSearch,
): Conflict {
  return { method, cell: { row, column: grammar.names[token] }, token, search };
}

function* ll1Conflicts(analysis: Analysis, method: 'll1', most: number): Generator<Conflict> {
  const { grammar } = analysis;
  for (const cell of cellsOf(ll1Table(grammar), most))
    yield {
      ...inCell(analysis, method, grammar.names[cell.nonterminal], cell.terminal, () =>
        llSearch(grammar, cell),
      ),
      decide: (budget) =>
        llDecision(
          grammar,
          ll1Table(grammar).predict(cell.nonterminal, cell.terminal),
          [cell.terminal],
          budget,
        ),
    };
}

function* widerLlConflicts(analysis: Analysis, method: LlkClassId, most: number): Generator<Conflict> {
  const { grammar } = analysis;
  const cells = llkConflicts(analysis, tokensSeen(method));
  for (const llk of cellsOf({ conflicts: () => cells, conflictCount: cells.length }, most)) {
    const terminals = terminalsOf(llk.lookahead);
    yield {
      method,
      cell: { row: grammar.names[llk.nonterminal], column: tokensHeading(grammar, llk.lookahead).name },
      token: terminals[0],
      llk,
      search: () => llkSearch(analysis, method, llk),
      decide: (budget) => llDecision(grammar, llk.productions, terminals, budget),
    };
  }
}

function* lrConflicts(analysis: Analysis, method: LrClassId, most: number): Generator<Conflict> {
  for (const cell of cellsOf(lrTable(analysis, method), most))
    yield {
      ...inCell(
        analysis,
        method,
        String(cell.state),
        cell.terminal,
        () => new LrSearch(analysis, method, cell),
      ),
      decide: (budget) => lrDecision(lrTable(analysis, method), cell, budget),
    };
}

function* precedenceConflicts(
  analysis: Analysis,
  method: PrecedenceClassId,
  most: number,
): Generator<Conflict> {
  const { grammar } = analysis;
  for (const [index, fault] of precedenceFaults(grammar, method).entries())
    yield {
      method,
      cell: { row: '', column: String(index) },
      fault,
      search: () => faultSearch(grammar, method, fault),
    };
  if (shapeFaults(grammar, method).length > 0) return;
  const matrix = precedenceMatrix(grammar, method);
  for (const cell of cellsOf(matrix, most))
    yield inCell(analysis, method, grammar.names[cell.left], cell.right, () =>
      precedenceSearch(analysis, matrix, cell),
    );
}

/** A method's faults, then its conflicting cells in reading order. It throws a LimitError for more than `most`. */
export function* conflictsIn(analysis: Analysis, method: ClassId, most = MOST_CELLS): Generator<Conflict> {
  if (usefulPart(analysis.grammar).isEmpty) return;
  // Each takes only the ids that it knows, so the compiler refuses a method that none of them does.
  if (isLrClassId(method)) yield* lrConflicts(analysis, method, most);
  else if (isPrecedenceClassId(method)) yield* precedenceConflicts(analysis, method, most);
  else if (isLlkClassId(method)) yield* widerLlConflicts(analysis, method, most);
  else yield* ll1Conflicts(analysis, method, most);
}

/** The tokens that settle a conflict, if few do and the budget reaches. */
export function decisionOf(conflict: Conflict, budget: Budget): Decision | undefined {
  return unlessTooCostly(() => conflict.decide?.(budget));
}
