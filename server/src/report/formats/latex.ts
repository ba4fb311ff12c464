import { columnGroups, type Sheet, type SheetCell } from '../views/sheet';
import { latexDocument, type LatexPart, latexSnippet, latexText, latexWidth } from './latex-text';

/** How many characters of small typewriter type, and their padding, fit across the page. */
export const PAGE_WIDTH = 108;
const PAGE_ROWS = 60;
const PADDING = 2;
/** Any letter fits, even as its code point. */
const NARROWEST = 10;

/** A grid wider than the page is cut into several, each with the headings of the rows. */
export function pagesOfColumns(widths: readonly number[]): number[][] {
  const pages: number[][] = [];
  let used = Infinity;
  for (let column = 1; column < widths.length; column++) {
    if (used + widths[column] + PADDING > PAGE_WIDTH) {
      pages.push([0]);
      used = widths[0] + PADDING;
    }
    pages[pages.length - 1].push(column);
    used += widths[column] + PADDING;
  }
  return pages;
}

/** Where columns do not fit the page, the widest share what the narrow ones leave. */
export function fitted(widths: readonly number[]): number[] {
  const within = (most: number): number[] => widths.map((width) => Math.min(width, most));
  let most = PAGE_WIDTH;
  while (most > NARROWEST && within(most).reduce((sum, width) => sum + width + PADDING, 0) > PAGE_WIDTH)
    most--;
  return within(most);
}

/** Breaks a text after blanks and slashes, and inside a word that is longer than a line. */
export function wrapped(text: string, width: number): string[] {
  const lines = [''];
  let used = 0;
  for (const word of text.split(/(?<=[ /])/)) {
    for (const piece of latexWidth(word.trimEnd()) > width ? Array.from(word) : [word]) {
      if (used > 0 && used + latexWidth(piece.trimEnd()) > width) {
        lines.push('');
        used = 0;
      }
      lines[lines.length - 1] += piece;
      used += latexWidth(piece);
    }
  }
  return lines.map((line) => line.trimEnd());
}

/** A box takes about one character more than its text. */
function boxWidth({ mark }: SheetCell): number {
  return mark === 'conflict' ? 1 : 0;
}

/** A cell as lines of LaTeX, boxed if it is a conflict. */
export function boxedLines(cell: SheetCell, width: number): string[] {
  return wrapped(cell.parts.join('/'), width - boxWidth(cell))
    .map(latexText)
    .map((text) => (cell.mark === 'conflict' ? `\\fbox{${text}}` : text));
}

function tableLine(cells: readonly string[]): string {
  return `${cells.join(' & ')} \\\\`;
}

/** A row that wraps is several lines of the table: TeX could not break one cell across pages. */
function rowLines(cells: readonly SheetCell[], widths: readonly number[]): string[] {
  const columns = cells.map((cell, index) => boxedLines(cell, widths[index]));
  const height = columns.reduce((most, lines) => Math.max(most, lines.length), 0);
  return Array.from({ length: height }, (_, line) => tableLine(columns.map((lines) => lines.at(line) ?? '')));
}

/** Some columns of a sheet, as a tabular for each page, which can be pasted into a slide. */
function* tables(sheet: Sheet, shown: readonly number[], widths: readonly number[]): Iterable<string> {
  const columns = shown.map((column) => sheet.columns[column]);
  const groups = columnGroups(columns);
  const starts = new Set([1, ...groups.map(({ from }) => from)]);
  const alignment = sheet.isGrid ? 'c' : 'l';
  const layout = shown.map((_, index) => (index > 0 && starts.has(index) ? '|' : '') + alignment).join('');
  const spans = groups.map(
    ({ label, count }, index) =>
      `\\multicolumn{${count}}{c${index < groups.length - 1 ? '|' : ''}}{${label}}`,
  );
  const headings = rowLines(
    columns.map(({ label }) => ({ parts: [label] })),
    widths,
  );
  const opening = [
    `\\begin{tabular}{${layout}}`,
    ...(groups.length > 0 ? [tableLine(spans)] : []),
    ...headings,
    '\\hline',
  ];
  const closing = '\\end{tabular}\\par\\bigskip';
  const pageRows = Math.max(1, PAGE_ROWS - headings.length);
  let count = 0;
  yield* opening;
  for (const row of sheet.rows()) {
    const cells = shown.map((column) => row[column]);
    for (const line of rowLines(cells, widths)) {
      if (count > 0 && count % pageRows === 0) yield* [closing, ...opening];
      count++;
      yield line;
    }
  }
  yield closing;
}

function widthsOf(sheet: Sheet): number[] {
  const widths = sheet.columns.map(({ label }) => latexWidth(label));
  for (const row of sheet.rows()) {
    row.forEach((cell, column) => {
      widths[column] = Math.max(widths[column], latexWidth(cell.parts.join('/')) + boxWidth(cell));
    });
  }
  return widths;
}

function latexSheet(sheet: Sheet, notes: readonly string[]): LatexPart {
  function* body(): Iterable<string> {
    const widths = widthsOf(sheet);
    yield '\\small';
    for (const shown of sheet.isGrid ? pagesOfColumns(widths) : [[...widths.keys()]])
      yield* tables(sheet, shown, fitted(shown.map((column) => widths[column])));
    for (const note of notes) for (const line of wrapped(note, PAGE_WIDTH)) yield `${latexText(line)}\\par`;
  }
  const settings = ['\\setlength{\\tabcolsep}{4pt}', '\\setlength{\\fboxsep}{1.5pt}'];
  return { packages: 'amssymb', settings, body: body() };
}

export function latexLines(sheet: Sheet): Iterable<string> {
  return latexDocument(latexSheet(sheet, sheet.notes), [`\\section*{${latexText(sheet.title)}}`]);
}

export function latexSnippetLines(sheet: Sheet): Iterable<string> {
  return latexSnippet(latexSheet(sheet, [...sheet.notes, ...(sheet.productions?.() ?? [])]));
}
