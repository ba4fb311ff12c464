import * as v from 'valibot';
import { cursorView } from '../report/views/cursor';
import { entryMeaning } from '../report/views/entry-meaning';
import { classId, index, query } from './query';
import { existingTable, tableId } from './tables';

/** What the editor's cursor, or the pointer in the panel, is on. */
export const pointingQueries = {
  cursor: query(v.object({ offset: index }), (document, { offset }) => cursorView(document, offset)),

  entryMeaning: query(v.object({ method: classId, entry: v.string() }), ({ analysis }, { method, entry }) =>
    entryMeaning(analysis, method, entry),
  ),

  /** The indices of the row and of the column with these names, or -1. */
  tableHeadings: query(
    v.object({ table: tableId, row: v.optional(v.string()), column: v.optional(v.string()) }),
    ({ analysis }, params) => {
      const { rows, columns } = existingTable(analysis, params.table);
      return {
        row: rows.findIndex(({ name }) => name === params.row),
        column: columns.findIndex(({ name }) => name === params.column),
      };
    },
  ),
};
