import type { Table } from '../../core/grammar/table';
import { LimitError } from '../../core/util/limit';
import { counted } from '../../core/util/words';

const MOST_CELLS = 20_000_000;

/** Refuses to write out a table that nobody could open. The panel shows any table, a window at a time. */
export function checkCellCount(title: string, cells: number): void {
  if (cells <= MOST_CELLS) return;
  throw new LimitError(
    `the ${title} would pass the limit of ${counted(MOST_CELLS, 'cell')} for what is written out`,
  );
}

/** The filled cells by the names of their rows and columns. A symbol may be called `__proto__`. */
export function tableJson(table: Table): Record<string, Record<string, readonly string[]>> {
  checkCellCount(table.title, table.rows.length * table.columns.length);
  return Object.fromEntries(
    table.rows.flatMap(({ name }, row) => {
      const cells: [string, readonly string[]][] = [];
      table.columns.forEach((heading, column) => {
        const { entries, isCustomary } = table.cell(row, column);
        if (entries.length > 0 && !isCustomary) cells.push([heading.name, entries]);
      });
      return cells.length > 0 ? [[name, Object.fromEntries(cells)]] : [];
    }),
  );
}
