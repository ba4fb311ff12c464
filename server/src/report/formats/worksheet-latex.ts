import { columnGroups } from '../views/sheet';
import type { Task, TaskCell, Worksheet } from '../views/worksheet';
import { boxedLines, fitted, PAGE_WIDTH, pagesOfColumns, wrapped } from './latex';
import { latexDocument, latexText, latexWidth } from './latex-text';

const MOST_PRODUCTIONS_IN_ROW = 3;
/** A taller row may be broken across pages. */
const MOST_LINES_TOGETHER = 20;
/** A task begins on a new page unless this many of its lines fit on the old one. */
const MOST_LINES_WITH_TITLE = 22;
const TITLE_LINES = 6;

const SETTINGS = [
  '\\setlength{\\tabcolsep}{4pt}',
  '\\setlength{\\fboxsep}{1.5pt}',
  '\\setlength{\\LTleft}{0pt}',
  '\\setlength{\\LTpre}{\\smallskipamount}',
  '\\setlength{\\LTpost}{\\smallskipamount}',
  '\\renewcommand{\\arraystretch}{1.45}',
  '\\raggedright',
  '\\newlength{\\letter}',
  // The page builder must have seen all that came before, or \pagetotal would be behind.
  '\\newcommand{\\needlines}[1]{\\par\\penalty0\\ifdim\\dimexpr\\pagegoal-\\pagetotal<\\dimexpr16pt*#1\\relax\\newpage\\fi}',
];

/** Words in roman type, and whatever needs escaping in typewriter type. */
function prose(text: string): string {
  const word = (each: string): string =>
    /^[A-Za-z\d().,:;?']{1,40}$/.test(each)
      ? each
      : wrapped(each, PAGE_WIDTH / 2)
          .map(latexText)
          .join('\\allowbreak');
  return text.split(' ').map(word).join(' ');
}

/** Each line of a row is a row of the table, as TeX could not break one cell across pages. */
function rowLines(
  cells: readonly Pick<TaskCell, 'lines' | 'mark'>[],
  widths: readonly number[],
  alignment: string,
): string[] {
  const columns = cells.map(({ lines, mark }, index) =>
    lines.flatMap((line) => boxedLines({ parts: [line], mark }, widths[index])),
  );
  const height = columns.reduce((most, lines) => Math.max(most, lines.length), 0);
  return Array.from({ length: height }, (_, line) => {
    const texts = columns.map((lines, index) =>
      line === 0 ? `\\makebox[${widths[index]}\\letter][${alignment}]{${lines[0]}}` : (lines.at(line) ?? ''),
    );
    return `${texts.join(' & ')} \\\\${line < height - 1 && height <= MOST_LINES_TOGETHER ? '*' : ''}`;
  });
}

function* tableLines(
  { columns, rows, layout }: Task,
  shown: readonly number[],
  widths: readonly number[],
): Iterable<string> {
  const alignment = layout === 'grid' ? 'c' : 'l';
  const headings = shown.map((column) => columns[column]);
  const spans = columnGroups(headings).map(
    ({ label, count }, index) => `\\multicolumn{${count}}{${index === 0 ? '|' : ''}c|}{${prose(label)}}`,
  );
  yield* [`\\begin{longtable}{|${shown.map(() => `${alignment}|`).join('')}}`, '\\hline'];
  if (spans.length > 0) yield `${spans.join(' & ')} \\\\ \\hline`;
  if (layout !== 'boxes')
    yield* [
      ...rowLines(
        headings.map(({ label }) => ({ lines: [label] })),
        widths,
        alignment,
      ),
      '\\hline',
    ];
  // A head that is only a rule is not printed.
  if (layout !== 'boxes') yield '\\endhead';
  for (const row of rows)
    yield* [
      ...rowLines(
        shown.map((column) => row[column]),
        widths,
        alignment,
      ),
      '\\hline',
    ];
  yield '\\end{longtable}';
}

function* taskLines(task: Task, index: number): Iterable<string> {
  const { title, instructions, columns, rows, layout, notes } = task;
  const widths = columns.map(({ label, width }, column) =>
    // A grid's heading, and the first column, are never wrapped for want of a character or two.
    Math.max(
      width,
      latexWidth(label),
      ...(column === 0 && layout !== 'boxes' ? rows.map(([{ lines }]) => latexWidth(lines[0])) : []),
    ),
  );
  const together = layout === 'boxes' ? rows[0][0].lines.length : rows.length + 2;
  yield `\\needlines{${TITLE_LINES + Math.min(together, MOST_LINES_WITH_TITLE)}}`;
  yield* [`\\subsection*{${index + 1}. ${prose(title)}}`, `${prose(instructions)}\\par`];
  for (const shown of layout === 'grid' ? pagesOfColumns(widths) : [[...widths.keys()]])
    yield* tableLines(task, shown, fitted(shown.map((column) => widths[column])));
  for (const note of notes) yield `${prose(note)}\\par`;
}

/** Down one column and then the next. */
function* productionLines(productions: readonly string[]): Iterable<string> {
  const numbered = productions.map((production, number) => `(${number}) ${production}`);
  const needed = numbered.reduce((most, text) => Math.max(most, latexWidth(text)), 0) + 2;
  const across = Math.max(1, Math.min(MOST_PRODUCTIONS_IN_ROW, Math.floor(PAGE_WIDTH / needed)));
  const down = Math.ceil(numbered.length / across);
  const widths = fitted(Array<number>(across).fill(PAGE_WIDTH));
  yield `{\\renewcommand{\\arraystretch}{1.1}\\begin{longtable}{${'l'.repeat(across)}}`;
  for (let row = 0; row < down; row++)
    yield* rowLines(
      widths.map((_, column) => ({ lines: [numbered.at(column * down + row) ?? ''] })),
      widths,
      'l',
    );
  yield '\\end{longtable}}';
}

export function worksheetLatex({ title, isKey, productions, tasks }: Worksheet): Iterable<string> {
  function* body(): Iterable<string> {
    yield `\\section*{${title}}`;
    if (!isKey) yield '\\medskip Name \\rule{10cm}{0.4pt}\\hfill Date \\rule{4cm}{0.4pt}\\par\\bigskip';
    yield '\\small\\settowidth{\\letter}{\\texttt{0}}';
    yield* productionLines(productions);
    for (const [index, task] of tasks.entries()) yield* taskLines(task, index);
  }
  return latexDocument({ packages: 'amssymb,longtable', settings: SETTINGS, body: body() });
}
