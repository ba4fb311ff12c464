import { columnGroups, type Sheet } from '../views/sheet';
import { escapeXml } from './xml';

const STYLE = `
body { margin: 2rem; background: white; color: #1a1a1a; font: 15px/1.45 system-ui, sans-serif; }
h2 { margin: 2rem 0 0.5rem; font-size: 1.15rem; }
nav a { margin-right: 1em; }
.wide { overflow-x: auto; }
.wide svg { max-width: 100%; height: auto; }
table { border-collapse: collapse; font: 14px/1.4 ui-monospace, monospace; }
th, td { padding: 2px 8px; border: 1px solid #bbb; text-align: left; vertical-align: baseline; }
th { background: #f2f2f2; }
.grid th, .grid td { text-align: center; white-space: pre; }
.conflict { outline: 2px solid #b35900; outline-offset: -2px; background: #ffe9cc; font-weight: bold; }
.resolved { font-style: italic; text-decoration: underline dotted; }
p { color: #444; }`;

export const MARK_NOTES = {
  conflict: 'Conflicts are boxed.',
  resolved: 'Underlined cells are resolved by precedence declarations.',
};

/** A page that needs nothing else, and can load and run nothing. */
export function* htmlPage(title: string, body: Iterable<string>, moreStyle = ''): Iterable<string> {
  yield* [
    '<!doctype html>',
    '<html lang="en">',
    '<head>',
    '<meta charset="utf-8">',
    `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">`,
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    `<title>${escapeXml(title)}</title>`,
    `<style>${STYLE}${moreStyle}\n</style>`,
    '</head>',
    '<body>',
  ];
  yield* body;
  yield* ['</body>', '</html>'];
}

export function* htmlHeadings(columns: Sheet['columns']): Iterable<string> {
  const groups = columnGroups(columns);
  yield '<thead>';
  if (groups.length > 0) {
    yield `<tr>${groups.map(({ label, count }) => `<th colspan="${count}">${escapeXml(label)}</th>`).join('')}</tr>`;
  }
  yield `<tr>${columns.map(({ label }) => `<th scope="col">${escapeXml(label)}</th>`).join('')}</tr>`;
  yield '</thead>';
}

export function* htmlTable(sheet: Sheet): Iterable<string> {
  const notes = new Set(sheet.notes);
  yield `<h2>${escapeXml(sheet.title)}</h2>`;
  yield `<div class="wide"><table${sheet.isGrid ? ' class="grid"' : ''}>`;
  yield* htmlHeadings(sheet.columns);
  yield '<tbody>';
  for (const row of sheet.rows()) {
    const cells = row.map(({ parts, mark }, column) => {
      const text = escapeXml(parts.join('/'));
      if (mark) notes.add(MARK_NOTES[mark]);
      return column === 0
        ? `<th scope="row">${text}</th>`
        : `<td${mark ? ` class="${mark}"` : ''}>${text}</td>`;
    });
    yield `<tr>${cells.join('')}</tr>`;
  }
  yield '</tbody></table></div>';
  if (notes.size > 0) yield `<p>${escapeXml([...notes].join(' '))}</p>`;
}
