import type { Grammar } from '../core/grammar/grammar';
import type { Table } from '../core/grammar/table';
import { CLASSES, type ClassId, isLrClassId } from '../core/methods/common/classes';
import { checkSize, type Entries, type Exercise, type Question, remark } from './exercise';
import { readActions, readRelations, type TypedAction } from './typed-actions';

const MOST_CELLS = 10_000;

interface CellKind {
  example: string;
  /** The cell's entries as the table writes them; undefined if the text is something else. */
  read(grammar: Grammar, text: string): (string | undefined)[] | undefined;
}

function ofActions(example: string, entryOf: (action: TypedAction) => string | undefined): CellKind {
  return {
    example,
    read: (grammar, text) =>
      readActions(grammar, text)
        ?.filter(({ kind }) => kind !== 'error')
        .map(entryOf),
  };
}

const PREDICTION = ofActions(
  'the number of a production, or the production itself',
  ({ kind = 'expand', number }) =>
    // R3 is "replace by production 3".
    kind === 'expand' || kind === 'reduce' ? number?.toString() : undefined,
);

const ACTION = ofActions(
  's5 to shift and go to state 5, r2 to reduce by production 2, or acc',
  ({ kind, number, writtenOut }) => {
    if (kind === 'accept') return 'acc';
    if (number === undefined) return undefined;
    if (kind === 'shift') return `s${number}`;
    return kind === 'reduce' || writtenOut ? `r${number}` : undefined;
  },
);

// Some courses write a goto as they write a shift.
const GOTO = ofActions('the number of a state', ({ kind = 'goto', number, writtenOut }) =>
  (kind === 'goto' || kind === 'shift') && !writtenOut ? number?.toString() : undefined,
);

const RELATION: CellKind = { example: '<, = or >', read: (_, text) => readRelations(text) };
const WEAK_RELATION: CellKind = {
  example: '< or >',
  read: (_, text) => readRelations(text.replace(/<=|≤/g, '<')),
};

function cellKind(id: ClassId, group?: string): CellKind {
  if (isLrClassId(id)) return group === 'GOTO' ? GOTO : ACTION;
  return CLASSES[id].family === 'll'
    ? PREDICTION
    : CLASSES[id].relations === 'folded'
      ? WEAK_RELATION
      : RELATION;
}

function cellQuestion(grammar: Grammar, id: ClassId, table: Table, row: number, column: number): Question {
  const { entries, isCustomary } = table.cell(row, column);
  const name = { row: table.rows[row].name, column: table.columns[column].name };
  const kind = cellKind(id, table.columns[column].group);
  const reasons = (): ReturnType<Question['hint']> => table.reasons?.(row, column) ?? [];
  const end = grammar.names[grammar.end];
  return {
    name,
    prompt: [],
    expected: new Set(isCustomary ? [] : entries),
    read(text): Entries[] {
      // Books write "accept" where the end markers meet in a precedence matrix.
      const read =
        name.row === end && name.column === end && /^acc/i.test(text) ? [] : kind.read(grammar, text);
      return [
        read?.every((entry) => entry !== undefined)
          ? { entries: new Set(read) }
          : { unreadable: `Write ${kind.example}.` },
      ];
    },
    hint({ missing, wrong }) {
      const relevant = reasons().filter(({ entry }) => entry === undefined || missing.includes(entry));
      if (relevant.length === 0)
        return [remark(`One entry is too many: nothing puts ${wrong[0]} in this cell.`)];
      return relevant.map(({ text, hint = text, sources }) => ({ text: hint, sources }));
    },
    solution: () => ({ answer: entries.join('/'), reasons: reasons() }),
  };
}

export function tableExercise(grammar: Grammar, id: ClassId, table: Table): Exercise {
  checkSize(table.rows.length * table.columns.length, 'cell', MOST_CELLS);
  const gotos = isLrClassId(id) ? `; under GOTO, ${GOTO.example}` : '';
  return {
    instructions: `In a cell, write ${cellKind(id).example}${gotos}. Leave errors blank. For a conflict, write all its entries.`,
    questions: table.rows.flatMap((_, row) =>
      table.columns.map((_, column) => cellQuestion(grammar, id, table, row, column)),
    ),
  };
}
