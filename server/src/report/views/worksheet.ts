// The exercises of the Practice tab, for paper. A worksheet and its key have the same tables, blank and filled in.
import type { Grammar } from '../../core/grammar/grammar';
import { showProduction } from '../../core/grammar/show';
import type { Table } from '../../core/grammar/table';
import type { Trace } from '../../core/machines/common/trace';
import type { Exercise } from '../../course/exercise';
import { type Sheet, type SheetCell, tableSheet, textSheet, traceSheet } from './sheet';
import { displayWidth } from './width';

/** Room is counted in characters of typewriter type. */
const LINE_WIDTH = 100;
const GRID_CELL_WIDTH = 6;
const YES_OR_NO_WIDTH = 10;
const MOST_BOXES_IN_ROW = 3;
/** Handwriting takes this much more room than print. */
const HANDWRITING = 1.3;
/** The blank rows of a trace come in batches, so that their number does not tell how long it is. */
const ROWS_IN_BATCH = 4;

export interface TaskCell extends Pick<SheetCell, 'mark'> {
  lines: string[];
  /** It is the student's to fill in. */
  isAnswer: boolean;
}

export interface Task {
  title: string;
  instructions: string;
  /** The widths are the same whatever the answers are. Boxes have no headings. */
  columns: { label: string; group?: string; width: number }[];
  rows: TaskCell[][];
  layout: 'grid' | 'list' | 'boxes';
  /** Only a key has any. */
  notes: string[];
}

export interface Worksheet {
  title: string;
  isKey: boolean;
  productions: string[];
  tasks: Task[];
}

/** A task with its answers, and how it looks without them. */
export interface SolvedTask {
  key: Task;
  blankRows: TaskCell[][];
}

const BLANK: TaskCell = { lines: [''], isAnswer: true };

function widest(texts: readonly string[]): number {
  return texts.reduce((most, text) => Math.max(most, displayWidth(text)), 0);
}

/** A task that is a table. The first column is given; `room` is the width of each of the others. */
function sheetTask(
  sheet: Sheet,
  instructions: string,
  room: (column: number, firstWidth: number) => number,
  isGiven: (row: number, column: number) => boolean = () => false,
): SolvedTask {
  const rows = Array.from(sheet.rows(), (cells, row) =>
    cells.map(({ parts, mark }, column): TaskCell => ({
      lines: [parts.join('/')],
      mark,
      isAnswer: column > 0 && !isGiven(row, column),
    })),
  );
  const firstWidth = widest(rows.map(([{ lines }]) => lines[0]));
  const columns = sheet.columns.map(({ label, group }, column) => ({
    label,
    group,
    width: Math.max(displayWidth(label), column === 0 ? firstWidth : Math.floor(room(column, firstWidth))),
  }));
  const layout = sheet.isGrid ? 'grid' : 'list';
  return {
    key: { title: sheet.title, instructions, columns, rows, layout, notes: sheet.notes },
    blankRows: rows.map((cells) => cells.map((cell) => (cell.isAnswer ? BLANK : cell))),
  };
}

export type SetKind = 'nullable' | 'first' | 'follow';

const SET_TITLES: Record<SetKind, string> = { nullable: 'Nullable', first: 'FIRST', follow: 'FOLLOW' };

/** The exercises on sets, side by side in one table. */
export function setsTask(
  grammar: Grammar,
  kinds: readonly SetKind[],
  exerciseOf: (kind: SetKind) => Exercise,
): SolvedTask {
  const answers = kinds.map((kind) =>
    exerciseOf(kind).questions.map((question) => question.solution().answer),
  );
  const titles = kinds.map((kind) => SET_TITLES[kind]);
  const rows = grammar.nonterminals.map((symbol, row) => [
    grammar.labels[symbol],
    ...answers.map((each) => each[row]),
  ]);
  const instructions: Record<SetKind, string> = {
    nullable: 'Write yes if the nonterminal can derive ε, else no.',
    first: 'Write the terminals of each FIRST set.',
    follow: `In FOLLOW, ${grammar.labels[grammar.end]} is the end of the input.`,
  };
  const setCount = kinds.filter((kind) => kind !== 'nullable').length;
  const sheet = textSheet(titles.join(', '), ['', ...titles], rows);
  return sheetTask(
    {
      ...sheet,
      notes: kinds.includes('first') ? ['FIRST of a nullable nonterminal is also right with ε in it.'] : [],
    },
    kinds.map((kind) => instructions[kind]).join(' '),
    (column, firstWidth) =>
      kinds[column - 1] === 'nullable'
        ? YES_OR_NO_WIDTH
        : (LINE_WIDTH - firstWidth - (kinds.length - setCount) * YES_OR_NO_WIDTH) / setCount,
  );
}

/** FIRSTk and FOLLOWk. */
export function stringSetsTask(table: Table): SolvedTask {
  const sheet = { ...tableSheet(table), notes: [] };
  return sheetTask(sheet, table.legend, (_, firstWidth) => (LINE_WIDTH - firstWidth) / table.columns.length);
}

export function tableTask(table: Table, { instructions }: Exercise): SolvedTask {
  const notes = table.remark === undefined ? [] : [table.remark];
  return sheetTask({ ...tableSheet(table), notes }, instructions, () => GRID_CELL_WIDTH);
}

/** A box for each state, all of one size. */
export function itemsTask(title: string, { instructions, questions }: Exercise): SolvedTask {
  const boxes = questions.map((question) => [question.prompt[0], ...question.solution().answer.split('\n')]);
  const height = boxes.reduce((most, lines) => Math.max(most, lines.length), 0);
  const fitting = Math.floor(LINE_WIDTH / (HANDWRITING * widest(boxes.flat())));
  const across = Math.max(1, Math.min(MOST_BOXES_IN_ROW, fitting));
  const rowsOf = (shown: (lines: string[]) => string[]): TaskCell[][] =>
    Array.from({ length: Math.ceil(boxes.length / across) }, (_, row) =>
      Array.from({ length: across }, (_, column) => {
        const lines = shown(boxes.at(row * across + column) ?? []);
        return { lines: Array.from({ length: height }, (_, line) => lines.at(line) ?? ''), isAnswer: true };
      }),
    );
  const columns = Array.from({ length: across }, () => ({
    label: '',
    width: Math.floor(LINE_WIDTH / across),
  }));
  return {
    key: { title, instructions, columns, rows: rowsOf((lines) => lines), layout: 'boxes', notes: [] },
    blankRows: rowsOf((lines) => lines.slice(0, 1)),
  };
}

/** Only the first configuration is given, since each tells the move before it. */
export function movesTask(title: string, trace: Trace): SolvedTask {
  const whole = traceSheet(title, trace);
  // The step's number, its configuration and its action: the relations are not asked for.
  const asked = <T>(cells: readonly T[]): T[] => [
    ...cells.slice(0, trace.columns.length + 1),
    ...cells.slice(-1),
  ];
  const rows = Array.from(whole.rows(), asked);
  const sheet = { ...whole, columns: asked(whole.columns), rows: () => rows };
  const needed = sheet.columns.map(({ label }, column) =>
    widest([label, ...rows.map((cells) => cells[column].parts[0])]),
  );
  const total = needed.slice(1).reduce((sum, width) => sum + width, 0);
  const { key, blankRows } = sheetTask(
    sheet,
    'Go on from the first configuration until the parser accepts or finds an error. Not every row may be needed.',
    (column) => (needed[column] / total) * (LINE_WIDTH - 2 * needed.length),
    (row, column) => row === 0 && column <= trace.columns.length,
  );
  do {
    blankRows.push([
      { lines: [String(blankRows.length + 1)], isAnswer: false },
      ...needed.slice(1).map(() => BLANK),
    ]);
  } while (blankRows.length % ROWS_IN_BATCH > 0);
  return { key, blankRows };
}

export function worksheet(grammar: Grammar, tasks: readonly SolvedTask[], isKey: boolean): Worksheet {
  return {
    title: isKey ? 'Answer key' : 'Worksheet',
    isKey,
    productions: grammar.productions.map((_, production) => showProduction(grammar, production)),
    tasks: tasks.map(({ key, blankRows }) => (isKey ? key : { ...key, rows: blankRows, notes: [] })),
  };
}
