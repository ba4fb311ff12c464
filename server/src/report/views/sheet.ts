import type { Grammar } from '../../core/grammar/grammar';
import { showNumbered, showProduction, showSet } from '../../core/grammar/show';
import type { Table } from '../../core/grammar/table';
import type { Trace } from '../../core/machines/common/trace';
import {
  CLASS_TITLES,
  type ClassId,
  hasItemLookaheads,
  isLrClassId,
  isPrecedenceClassId,
} from '../../core/methods/common/classes';
import type { LrTable } from '../../core/methods/lr/table';
import { stateView } from './automaton';
import { traceTable } from './trace-table';
import { checkCellCount } from './whole-table';

export interface SheetCell {
  /** The entries of a table's cell; anything else has one. */
  parts: readonly string[];
  mark?: 'conflict' | 'resolved';
}

/** Rows and columns of text: the one form from which every table, list and trace is written in every format. */
export interface Sheet {
  title: string;
  /** The first column holds the headings of the rows. */
  columns: readonly { label: string; group?: string }[];
  /** The sheet's cells are short and of one kind, and look best centred. */
  isGrid: boolean;
  /** The rows can be gone through more than once, and are not held in memory. */
  rows(): Iterable<SheetCell[]>;
  notes: string[];
  /** Those whose numbers stand in the cells, for a table that goes into a report. */
  productions?: () => string[];
}

/** A cell of a trace shows a stack or the input, and so the whole would grow with the square of the sentence. */
const MOST_SYMBOLS_IN_CELL = 200;

function plain(texts: readonly string[]): SheetCell[] {
  return texts.map((text) => ({ parts: [text] }));
}

export function textSheet(
  title: string,
  labels: readonly string[],
  rows: readonly (readonly string[])[],
): Sheet {
  return {
    title,
    columns: labels.map((label) => ({ label })),
    isGrid: false,
    rows: () => rows.map(plain),
    notes: [],
  };
}

export function tableSheet(table: Table): Sheet {
  const { title, corner, columns, layout, legend, remark } = table;
  checkCellCount(title, table.rows.length * columns.length);
  const cellAt = (row: number, column: number): SheetCell => {
    const { entries, conflict, overruled } = table.cell(row, column);
    if (layout === 'list' && !columns[column].plain)
      return {
        parts: [columns[column].lines ? entries.join('; ') : showSet(entries)],
        mark: conflict ? 'conflict' : undefined,
      };
    return { parts: entries, mark: conflict ? 'conflict' : overruled && 'resolved' };
  };
  return {
    title,
    columns: [{ label: corner }, ...columns],
    isGrid: layout === 'grid',
    *rows() {
      for (const [row, { label }] of table.rows.entries()) {
        yield [{ parts: [label] }, ...columns.map((_, column) => cellAt(row, column))];
      }
    },
    notes: remark === undefined ? [legend] : [legend, remark],
  };
}

export function numberedProductions(grammar: Grammar): string[] {
  return grammar.productions.map((_, production) => showNumbered(grammar, production));
}

/** A view of a method. The parsing table of an LL or LR method has the productions that it refers to. */
export function methodSheet(grammar: Grammar, method: ClassId, table: Table): Sheet {
  const sheet = tableSheet(table);
  if (!sheet.isGrid || isPrecedenceClassId(method)) return sheet;
  const first = isLrClassId(method) ? 0 : 1;
  return {
    ...sheet,
    productions: () => numberedProductions(grammar).slice(first),
  };
}

export function productionsSheet(grammar: Grammar): Sheet {
  const rows = grammar.productions.map((_, production) => [
    String(production),
    showProduction(grammar, production),
  ]);
  return textSheet('Productions', ['Number', 'Production'], rows);
}

export function itemsSheet(table: LrTable): Sheet {
  const withLookaheads = hasItemLookaheads(table.id);
  const labels = ['State', 'Item', ...(withLookaheads ? ['Lookaheads'] : []), 'Part', 'Goto'];
  const title = `${CLASS_TITLES[withLookaheads ? table.id : 'lr0']} item sets`;
  return {
    ...textSheet(title, labels, []),
    *rows() {
      let cells = 0;
      for (let state = 0; state < table.stateCount; state++) {
        const { origin, items } = stateView(table, state);
        for (const [index, { text, lookaheads, kernel, target, conflict }] of items.entries()) {
          checkCellCount(title, (cells += labels.length + (lookaheads?.length ?? 0)));
          yield [
            { parts: index === 0 ? [`I${state} = ${origin}`] : [] },
            { parts: [text], mark: conflict ? 'conflict' : undefined },
            ...plain([
              ...(lookaheads ? [showSet(lookaheads)] : []),
              kernel ? 'kernel' : 'closure',
              target < 0 ? '' : `I${target}`,
            ]),
          ];
        }
      }
    },
  };
}

export function traceSheet(title: string, trace: Trace): Sheet {
  const table = traceTable(trace, MOST_SYMBOLS_IN_CELL);
  return {
    ...textSheet(title, table.titles, []),
    *rows() {
      let size = 0;
      for (const row of table.rows()) {
        // A symbol and its blank count as one cell.
        checkCellCount('trace', (size += row.join().length >> 1));
        yield plain(row);
      }
    },
    notes: [trace.message],
  };
}

/** Runs of neighbouring columns under one heading; none if no column has one. */
export function columnGroups(
  columns: readonly { group?: string }[],
): { label: string; from: number; count: number }[] {
  const groups: ReturnType<typeof columnGroups> = [];
  columns.forEach(({ group: label = '' }, from) => {
    const last = groups.at(-1);
    if (last?.label === label) last.count++;
    else groups.push({ label, from, count: 1 });
  });
  return groups.some(({ label }) => label !== '') ? groups : [];
}
