import { memoised } from '../util/memoised';
import type { Grammar } from './grammar';

export interface Heading {
  /** Unique among the rows, or among the columns: a symbol's bare name, or a state's number. */
  name: string;
  label: string;
  /** The heading over a run of columns: `ACTION`, `GOTO`. */
  group?: string;
  /** In a list: this column's cells are single values, not sets. */
  plain?: boolean;
  /** In a list: this column's entries are lines of symbols, such as items, one under another. */
  lines?: boolean;
}

export interface Cell {
  /** `s5`, `r2`, `acc`, a number, a relation; in a list, the labels of a set's members. */
  entries: readonly string[];
  conflict?: boolean;
  /** What precedence declarations took out of the cell. */
  overruled?: readonly string[];
  /** Books print the entry, but the definition leaves the cell empty. The JSON has no such cell, and a blank answer is right. */
  isCustomary?: boolean;
}

/** A cell by the names of its row and its column, which outlive most edits. */
export interface CellName {
  row: string;
  column: string;
}

/** A production or item that stands behind something. */
export interface Source {
  text: string;
  production: number;
}

/** Why a cell holds an entry; without an entry, a remark on the whole cell. */
export interface Reason {
  entry?: string;
  text: string;
  /** The grounds alone, which do not give the entry away. */
  hint?: string;
  sources: Source[];
}

/** Every table of every method. Cells are computed when asked for, since there can be millions. */
export interface Table {
  title: string;
  /** A grid has short cells; a list has a few columns, whose cells are sets. */
  layout: 'grid' | 'list';
  /** What the rows are. */
  corner: string;
  /** How to read the cells. */
  legend: string;
  /** Something to know about this grammar's table in particular. */
  remark?: string;
  rows: readonly Heading[];
  columns: readonly Heading[];
  cell(row: number, column: number): Cell;
  reasons?(row: number, column: number): Reason[];
  /** The row and column of each conflicting cell, in reading order. */
  conflicts?(): Iterable<[number, number]>;
  conflictCount?: number;
}

/** Stands for a table that this grammar does not have. */
export interface NoTable {
  /** A sentence that says why, and what to do. */
  missing: string;
}

export const EMPTY_CELL: Cell = { entries: [] };

export function symbolHeadings(grammar: Grammar, symbols: readonly number[], group?: string): Heading[] {
  return symbols.map((symbol) => ({ name: grammar.names[symbol], label: grammar.labels[symbol], group }));
}

/** Headings that are their own names. */
export function plainHeadings(labels: readonly string[]): Heading[] {
  return labels.map((label) => ({ name: label, label }));
}

const positions = memoised(
  (headings: readonly Heading[]) => new Map(headings.map(({ name }, at) => [name, at])),
);

/** The row and column of a named cell, if the table has it. */
export function locate(table: Table, cell: CellName): [number, number] | undefined {
  const row = positions(table.rows).get(cell.row);
  const column = positions(table.columns).get(cell.column);
  return row === undefined || column === undefined ? undefined : [row, column];
}
