import type { Cell, Table } from '../../core/grammar/table';
import { memoised } from '../../core/util/memoised';
import { columnGroups } from './sheet';
import { displayWidth } from './width';

/** A larger table is not read through: its columns get a width that fits most cells. */
const MOST_CELLS_MEASURED = 20_000;
const MOST_CONFLICTS_MEASURED = 1000;
const USUAL_CELL_WIDTH = 6;
const WIDEST_COLUMN = 28;

/** What the panel needs to lay a table out before it has any cell. Widths are in characters. */
export interface TableOutline extends Pick<Table, 'title' | 'layout' | 'corner' | 'legend' | 'remark'> {
  rowCount: number;
  rowHeadingWidth: number;
  columnWidths: number[];
  /** The widths of the columns' headings alone. */
  headingWidths: number[];
  /** The headings over runs of columns, with the index of each run's first column and its length. */
  groups: { label: string; from: number; count: number }[];
  conflictCount: number;
}

/** The width leaves room for the mark of a conflict, and for the entries that are shown struck out. */
function cellWidth({ entries, overruled = [], conflict }: Cell): number {
  return displayWidth([...entries, ...overruled].join('/')) + (conflict ? 3 : 0);
}

export const tableOutline = memoised((table: Table): TableOutline => {
  const { title, layout, corner, legend, rows, columns } = table;
  const measured = layout === 'grid' && rows.length * columns.length <= MOST_CELLS_MEASURED;
  const widths = columns.map(({ label }) => Math.max(displayWidth(label), measured ? 1 : USUAL_CELL_WIDTH));
  const fit = (row: number, column: number): void => {
    widths[column] = Math.max(widths[column], cellWidth(table.cell(row, column)));
  };
  if (measured) rows.forEach((_, row) => columns.forEach((_, column) => fit(row, column)));
  let fitted = 0;
  for (const [row, column] of table.conflicts?.() ?? []) {
    fit(row, column);
    if (++fitted === MOST_CONFLICTS_MEASURED) break;
  }

  const groups = columnGroups(columns);
  for (const { label, from, count } of groups)
    if (count === 1) widths[from] = Math.max(widths[from], label.length + 1);

  const widestHeading = rows.reduce(
    (widest, { label }) => Math.max(widest, displayWidth(label)),
    corner.length,
  );
  return {
    title,
    layout,
    corner,
    legend,
    remark: table.remark,
    rowCount: rows.length,
    rowHeadingWidth: Math.min(widestHeading, WIDEST_COLUMN),
    columnWidths: widths.map((width) => Math.min(width, WIDEST_COLUMN)),
    headingWidths: columns.map(({ label }) => Math.min(displayWidth(label), WIDEST_COLUMN)),
    groups,
    conflictCount: table.conflictCount ?? 0,
  };
});
