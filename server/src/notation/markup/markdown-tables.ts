import type { SyntaxNode } from './markdown-tree';
import { TRUE_ARROW, WRITTEN_ARROW } from './signs';
import { BREAK, type Stripping } from './stripping';

const MARKDOWN = 'Markdown';
const LONE_ARROW = new RegExp(String.raw`^[\s$\x60*]*(?:${WRITTEN_ARROW}|\\\||\\mid|&#124;)[\s$\x60*]*$`);
const RIGHT_SIDE_TITLE = /^\W*(?:syntax|(?:production|rule|definition|expansion)s?)\W*$/i;

/** The cells of a row that hold a rule: one cell, or a head, an arrow or a bar, and a right side. */
function ruleCells(text: string, row: SyntaxNode): SyntaxNode[] {
  const cells = row.getChildren('TableCell');
  const written = cells.map(({ from, to }) => text.slice(from, to));
  const lone = written.findIndex((cell) => LONE_ARROW.test(cell));
  if (lone >= 0) return cells.slice(Math.max(0, lone - 1), lone + 2);
  return cells.filter((_, index) => TRUE_ARROW.test(written[index]) || /^`?\\\|/.test(written[index]));
}

function columnOf(row: SyntaxNode, cell: SyntaxNode): number {
  return row.getChildren('TableDelimiter').filter(({ from }) => from < cell.from).length;
}

/** Puts an arrow into each row of a table of heads and right sides. It is known by the names that both columns have. */
function stripTableOfHeads(stripping: Stripping, table: SyntaxNode): boolean {
  const rows = table.getChildren('TableRow').map((row) => ({ row, cells: row.getChildren('TableCell') }));
  const title = table.getChild('TableHeader')?.getChildren('TableCell').at(1);
  const isTitled = RIGHT_SIDE_TITLE.test(title ? stripping.text.slice(title.from, title.to) : '');
  if (rows.length < 2 || rows.some(({ cells }) => (isTitled ? cells.length < 2 : cells.length !== 2)))
    return false;
  const namesIn = ({ from, to }: SyntaxNode): string[] =>
    stripping.text.slice(from, to).match(/[\p{L}\d_'-]+/gu) ?? [];
  const heads = rows.map(({ cells }) => namesIn(cells[0]));
  const used = new Set(rows.flatMap(({ cells }) => namesIn(cells[1])));
  const isFirstSet = rows.every(({ cells }) => stripping.text[cells[1].from] === '{');
  if (isFirstSet || heads.some((names) => names.length !== 1)) return false;
  const usedHeads = heads.filter(([name]) => used.has(name)).length;
  if (isTitled ? usedHeads === 0 : usedHeads * 3 < rows.length * 2) return false;
  if (
    rows.filter(({ cells }) => TRUE_ARROW.test(stripping.text.slice(cells[1].from, cells[1].to))).length * 2 >
    rows.length
  )
    return false;
  stripping.replace(MARKDOWN, table.from, rows[0].row.from, BREAK);
  for (const { row, cells } of rows) {
    stripping.replace(MARKDOWN, row.from, cells[0].from);
    stripping.replace(MARKDOWN, cells[0].to, cells[1].from, ' → ');
    stripping.replace(MARKDOWN, cells[1].to, row.to);
  }
  return true;
}

/** Leaves the rules of a table, with its other cells as comments. A parsing table has rules in many columns, and is no grammar. */
export function stripTable(stripping: Stripping, table: SyntaxNode): boolean {
  if (stripTableOfHeads(stripping, table)) return true;
  const { text } = stripping;
  const [header] = table.getChildren('TableHeader');
  const rows = [header, ...table.getChildren('TableRow')].map((row) => ({
    row,
    cells: ruleCells(text, row),
  }));
  const columns = new Set(
    rows.flatMap(({ row, cells }) =>
      cells
        .filter(({ from, to }) => TRUE_ARROW.test(text.slice(from, to)))
        .map((cell) => columnOf(row, cell)),
    ),
  );
  if (columns.size !== 1) {
    stripping.replace(MARKDOWN, table.from, table.to, BREAK);
    return false;
  }
  const asComment = (start: number, end: number, close: string): void => {
    const rest = text.slice(start, end).replace(/^[\s|]+|[\s|]+$/g, '');
    stripping.replace(
      MARKDOWN,
      start,
      end,
      rest === '' ? '' : close === '' ? ` // ${rest}` : `/* ${rest} ${close} `,
    );
  };
  for (const { from, to } of table.getChildren('TableDelimiter')) stripping.replace(MARKDOWN, from, to);
  for (const { row, cells } of rows) {
    const [first, last] = [cells.at(0), cells.at(-1)];
    asComment(row.from, first?.from ?? row.to, first ? '*/' : '');
    if (!last) continue;
    cells.slice(1).forEach(({ from }, index) => stripping.replace(MARKDOWN, cells[index].to, from, ' '));
    asComment(last.to, row.to, '');
    if (row.getChildren('TableDelimiter').length <= header.getChildren('TableDelimiter').length) continue;
    const message =
      'This row has more cells than the table has columns, so part of its rule may be skipped. In a table, write a bar as \\|.';
    stripping.doubts.push({ message, span: { start: last.from, end: last.to } });
  }
  return true;
}
