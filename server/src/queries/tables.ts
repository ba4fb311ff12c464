import * as v from 'valibot';
import type { Analysis } from '../core/grammar/analysis';
import { type CellName, type Heading, locate, type NoTable, type Table } from '../core/grammar/table';
import { setsView } from '../core/grammar/views';
import { isLrClassId, type LrClassId } from '../core/methods/common/classes';
import { type LrTable, lrTable } from '../core/methods/lr/table';
import { METHODS, tableOf } from '../core/methods/registry';
import { generatorStateName, stateByGeneratorNumber } from '../report/views/state-actions';
import { tableOutline } from '../report/views/table-outline';
import { cellName, classId, index, indexRange, indicesIn, query, Refusal } from './query';

const MOST_SOURCES = 50;

/** One of a method's tables, or the table of nullable, FIRST and FOLLOW. */
export const tableId = v.object({
  method: v.union([classId, v.literal('sets')]),
  view: v.optional(v.string()),
});
export type TableId = v.InferOutput<typeof tableId>;

function lookUp(analysis: Analysis, { method, view }: TableId): Table | NoTable {
  return method === 'sets' ? setsView(analysis.grammar) : tableOf(analysis, method, view);
}

export function existingTable(analysis: Analysis, id: TableId): Table {
  const table = lookUp(analysis, id);
  if ('missing' in table) throw new Refusal(table.missing);
  return table;
}

export function existingLrTable(analysis: Analysis, method: LrClassId): LrTable {
  existingTable(analysis, { method });
  return lrTable(analysis, method);
}

function nameOf({ rows, columns }: Table, [row, column]: readonly [number, number]): CellName {
  return { row: rows[row].name, column: columns[column].name };
}

/** The best match: the very name, else one that begins with the text, else one that holds it. */
function findHeading(headings: readonly Heading[], text: string, exactly: boolean): number {
  const exact = headings.findIndex(({ name, label }) => name === text || label === text);
  if (exact >= 0 || exactly) return exact;
  const positions = headings.map(({ label }) => label.toLowerCase().indexOf(text.toLowerCase()));
  return positions.includes(0) ? positions.indexOf(0) : positions.findIndex((position) => position > 0);
}

function findCell(table: Table, text: string, [row, column]: readonly [number, number]): CellName | null {
  const words = text.trim().split(/\s+/);
  for (const exactly of [true, false]) {
    const foundRow = findHeading(table.rows, words.join(' '), exactly);
    if (foundRow >= 0) return nameOf(table, [foundRow, column]);
    const foundColumn = findHeading(table.columns, words.join(' '), exactly);
    if (foundColumn >= 0) return nameOf(table, [row, foundColumn]);
  }
  if (words.length !== 2) return null;
  const both = [
    findHeading(table.rows, words[0], false),
    findHeading(table.columns, words[1], false),
  ] as const;
  return both.includes(-1) ? null : nameOf(table, both);
}

function conflictBeside(
  { checkpoint }: Analysis,
  table: Table,
  [row, column]: readonly [number, number],
  backwards: boolean,
): [number, number] | undefined {
  let first: [number, number] | undefined;
  let last: [number, number] | undefined;
  let seen = 0;
  for (const cell of table.conflicts?.() ?? []) {
    const offset = cell[0] - row || cell[1] - column;
    if (offset > 0 && !backwards) return cell;
    const isFirstNotBefore = offset >= 0 && last && (last[0] - row || last[1] - column) < 0;
    if (isFirstNotBefore && backwards) return last;
    first ??= cell;
    last = cell;
    if (++seen % 65_536 === 0) checkpoint('Going through the conflicts', seen);
  }
  return backwards ? last : first;
}

export const tableQueries = {
  tableViews: query(v.object({ method: classId }), (_, { method }) =>
    METHODS[method].tables.map(({ id, title, isWorking }) => ({ id, title, isWorking })),
  ),

  tableOutline: query(tableId, ({ analysis }, id) => {
    const table = lookUp(analysis, id);
    return 'missing' in table ? table : tableOutline(table);
  }),

  /** A block of cells, with their headings so that it is right by itself. */
  tableWindow: query(
    v.object({ table: tableId, rows: indexRange, columns: indexRange }),
    ({ analysis }, params) => {
      const table = existingTable(analysis, params.table);
      const rows = indicesIn(params.rows, table.rows.length);
      const columns = indicesIn(params.columns, table.columns.length);
      return {
        firstRow: params.rows[0],
        firstColumn: params.columns[0],
        rows: rows.map((row) => table.rows[row]),
        columns: columns.map((column) => table.columns[column]),
        cells: rows.map((row) => columns.map((column) => table.cell(row, column))),
      };
    },
  ),

  /** Where a cell is and why it holds what it does; null if an edit has removed it. */
  tableCell: query(v.object({ table: tableId, cell: cellName }), (document, params) => {
    const { analysis } = document;
    const { method } = params.table;
    const table = existingTable(analysis, params.table);
    const position = locate(table, params.cell);
    if (!position) return null;
    const [row, column] = position;
    return {
      name: params.cell,
      position,
      row: table.rows[row],
      generatorName: isLrClassId(method)
        ? generatorStateName(document, lrTable(analysis, method), row)
        : undefined,
      column: table.columns[column],
      cell: table.cell(row, column),
      reasons: (table.reasons?.(row, column) ?? []).map((reason) => ({
        ...reason,
        sources: reason.sources.slice(0, MOST_SOURCES),
        moreSources: Math.max(0, reason.sources.length - MOST_SOURCES),
      })),
    };
  }),

  tableCellAt: query(v.object({ table: tableId, row: index, column: index }), ({ analysis }, params) => {
    const table = existingTable(analysis, params.table);
    return nameOf(table, [
      Math.min(params.row, table.rows.length - 1),
      Math.min(params.column, table.columns.length - 1),
    ]);
  }),

  /** Finds a row, a column, both (`12 id`), or a generator's state or rule (`state 12`). What the text does not name stays as in `from`. */
  findInTable: query(
    v.object({ table: tableId, text: v.string(), from: v.optional(cellName) }),
    (document, params) => {
      const { method } = params.table;
      const table = existingTable(document.analysis, params.table);
      const from = (params.from && locate(table, params.from)) ?? [0, 0];
      const state = isLrClassId(method)
        ? stateByGeneratorNumber(document, lrTable(document.analysis, method), params.text)
        : undefined;
      if (state === undefined) return findCell(table, params.text, from);
      if (state < 0) return null;
      const filled = table.columns.findIndex((_, column) => table.cell(state, column).entries.length > 0);
      return nameOf(table, [state, Math.max(0, filled)]);
    },
  ),

  /** The conflict after `from` in reading order, or the one before it; it wraps around. */
  nextConflict: query(
    v.object({ table: tableId, from: v.optional(cellName), backwards: v.boolean() }),
    ({ analysis }, params) => {
      const table = existingTable(analysis, params.table);
      const next = conflictBeside(
        analysis,
        table,
        (params.from && locate(table, params.from)) ?? [-1, -1],
        params.backwards,
      );
      return next ? nameOf(table, next) : null;
    },
  ),
};
