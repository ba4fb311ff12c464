import type { NoTable, Table } from '../core/grammar/table';
import { usefulPart } from '../core/grammar/useful';
import { setsView } from '../core/grammar/views';
import {
  CLASS_TITLES,
  CLASSES,
  type ClassId,
  isLrClassId,
  USUAL_CLASS_IDS,
} from '../core/methods/common/classes';
import { lrTable } from '../core/methods/lr/table';
import { METHODS, tableOf } from '../core/methods/registry';
import { LimitError, withinLimits } from '../core/util/limit';
import { capitalised, counted } from '../core/util/words';
import type { AnalysedDocument } from '../document/document';
import { lineFinder } from '../text/line-finder';
import { diagnose } from './diagnostics';
import { automatonDiagram, isDrawnWhole } from './diagrams/automaton';
import { diagramSvg } from './formats/diagram-svg';
import { htmlPage, htmlTable } from './formats/html';
import { escapeXml } from './formats/xml';
import { verdictsSheet } from './verdicts';
import { itemsSheet, productionsSheet, tableSheet, textSheet } from './views/sheet';

/** A browser slows down past this; such a table can still be exported by itself. */
const MOST_CELLS = 100_000;

function paragraph(text: string): string {
  return `<p>${escapeXml(text)}</p>`;
}

function tableLines(table: Table | NoTable): Iterable<string> {
  if ('missing' in table) return [paragraph(table.missing)];
  const cells = table.rows.length * table.columns.length;
  if (cells <= MOST_CELLS) return htmlTable(tableSheet(table));
  return [
    paragraph(`The ${table.title} is left out: it has ${counted(cells, 'cell')}. Export it by itself.`),
  ];
}

function automatonLines({ analysis }: AnalysedDocument, id: ClassId): string[] {
  // SLR has the item sets of LR(0).
  if (!isLrClassId(id) || CLASSES[id].lookaheads === 'follow' || usefulPart(analysis.grammar).isEmpty)
    return [];
  const table = withinLimits(() => lrTable(analysis, id));
  if (table instanceof LimitError) return [];
  if (!isDrawnWhole(table))
    return [
      paragraph(`The ${counted(table.stateCount, 'item set')} are left out. Export them by themselves.`),
    ];
  const picture =
    CLASSES[id].lookaheads === 'none'
      ? ['<h2>LR(0) automaton</h2>', `<div class="wide">${diagramSvg(automatonDiagram(table))}</div>`]
      : [];
  return [...htmlTable(itemsSheet(table)), ...picture];
}

/** One page with all that is known of a grammar. */
export function grammarReport(document: AnalysedDocument, name: string): Iterable<string> {
  const { analysis, reading } = document;
  const find = lineFinder(reading.text);
  const problems = diagnose(document).map(({ span, severity, message }) => [
    String(find(span.start).line),
    severity,
    message,
  ]);
  const parts: Iterable<string>[] = [
    [`<h1>${escapeXml(name)}</h1>`],
    [
      `<nav>${USUAL_CLASS_IDS.map((id) => `<a href="#${id}">${capitalised(CLASS_TITLES[id])}</a>`).join(' ')}</nav>`,
    ],
    htmlTable(productionsSheet(analysis.grammar)),
    htmlTable(verdictsSheet(analysis, USUAL_CLASS_IDS)),
    problems.length > 0 ? htmlTable(textSheet('Diagnostics', ['Line', 'Severity', 'Message'], problems)) : [],
    tableLines(setsView(analysis.grammar)),
  ];
  for (const id of USUAL_CLASS_IDS) {
    const tables = METHODS[id].tables.map((kind) => tableOf(analysis, id, kind.id));
    parts.push([`<h1 id="${id}">${capitalised(CLASS_TITLES[id])}</h1>`]);
    // Without the parsing table, the other views are missing for the same reason.
    for (const table of 'missing' in tables[0] ? tables.slice(0, 1) : tables) parts.push(tableLines(table));
    parts.push(automatonLines(document, id));
  }
  return htmlPage(
    name,
    parts.flatMap((part) => [...part]),
  );
}
