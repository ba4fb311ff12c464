import type { Task, TaskCell, Worksheet } from '../views/worksheet';
import { htmlHeadings, htmlPage, MARK_NOTES } from './html';
import { escapeXml } from './xml';

const STYLE = `
body { max-width: 62rem; }
h1 { font-size: 1.5rem; }
.student { display: flex; gap: 2rem; margin: 2rem 0; }
.student span { flex: 1; border-bottom: 1px solid #777; }
.student span:first-child { flex: 2; }
ol { columns: 18rem; font: 14px/1.6 ui-monospace, monospace; overflow-wrap: anywhere; }
li { break-inside: avoid; }
tr { break-inside: avoid; }
h2, h2 + p { break-after: avoid; }
th, td { height: 1.7rem; border-color: #777; vertical-align: middle; }
td { overflow-wrap: anywhere; }
.grid th, .grid td { white-space: normal; }
.boxes { width: 100%; table-layout: fixed; }
.boxes td { vertical-align: top; }
.boxes div { min-height: 1.6rem; }
.boxes div:first-child { font-weight: bold; }
.boxes td:has(div:first-child:empty) { border: 0; }
@media print { body { margin: 0; } .wide { overflow: visible; } table { font-size: 11px; } th, td { padding: 2px 4px; } }`;

function cellHtml({ lines, mark }: TaskCell, column: number, { layout, columns }: Task): string {
  if (layout === 'boxes') return `<td>${lines.map((line) => `<div>${escapeXml(line)}</div>`).join('')}</td>`;
  const text = escapeXml(lines.join(' '));
  if (column === 0) return `<th scope="row">${text}</th>`;
  return `<td style="width: ${columns[column].width}ch"${mark ? ` class="${mark}"` : ''}>${text}</td>`;
}

function* taskLines(task: Task, index: number): Iterable<string> {
  const { title, instructions, columns, rows, layout } = task;
  yield `<h2>${index + 1}. ${escapeXml(title)}</h2>`;
  yield `<p>${escapeXml(instructions)}</p>`;
  yield `<div class="wide"><table class="${layout}">`;
  if (layout !== 'boxes') yield* htmlHeadings(columns);
  yield '<tbody>';
  for (const row of rows)
    yield `<tr>${row.map((cell, column) => cellHtml(cell, column, task)).join('')}</tr>`;
  yield '</tbody></table></div>';
  const notes = new Set([
    ...task.notes,
    ...rows.flat().flatMap(({ mark }) => (mark ? MARK_NOTES[mark] : [])),
  ]);
  if (notes.size > 0) yield `<p>${escapeXml([...notes].join(' '))}</p>`;
}

export function worksheetHtml({ title, isKey, productions, tasks }: Worksheet): Iterable<string> {
  const body = [
    `<h1>${title}</h1>`,
    ...(isKey ? [] : ['<div class="student"><span>Name</span><span>Date</span></div>']),
    '<ol start="0">',
    ...productions.map((production) => `<li>${escapeXml(production)}</li>`),
    '</ol>',
    ...tasks.flatMap((task, index) => [...taskLines(task, index)]),
  ];
  return htmlPage(title, body, STYLE);
}
