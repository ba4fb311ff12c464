import * as v from 'valibot';
import type { Grammar } from '../core/grammar/grammar';
import { type Tree, treeOfDerivation } from '../core/grammar/tree';
import { preferredTrees } from '../core/machines/earley/preferred';
import { MACHINES } from '../core/machines/registry';
import { USUAL_CLASS_IDS } from '../core/methods/common/classes';
import { TRANSFORMATION_NAMES } from '../core/transform';
import { counted } from '../core/util/words';
import { type AnalysedDocument, openDocument } from '../document/document';
import { tokensOf } from '../document/tokens';
import {
  type Formats,
  GRAPH_FORMATS,
  SHEET_FORMATS,
  TREE_FORMATS,
  WORKSHEET_FORMATS,
} from '../report/export';
import { railroadsSvg } from '../report/formats/railroad';
import { calculationSheet } from '../report/calculation-text';
import { automatonDiagram } from '../report/diagrams/automaton';
import { grammarReport } from '../report/grammar-report';
import { type MarkRow, marksData, marksSheet } from '../report/marking/rows';
import { builtBy, derivationSheet, parseTreeLines } from '../report/parse-text';
import { transformationWorking } from '../report/repairs/working';
import { verdictsSheet } from '../report/verdicts';
import { type LeafPlaces, leafTexts } from '../report/views/leaf-texts';
import { railroads } from '../report/views/railroad';
import {
  itemsSheet,
  methodSheet,
  numberedProductions,
  productionsSheet,
  tableSheet,
  traceSheet,
} from '../report/views/sheet';
import { type TreeView, treeView } from '../report/views/tree';
import { triangleTable } from '../report/views/triangle';
import { workingSheet } from '../report/working-text';
import { markingId, marksOf } from './marking';
import { existingNfaDiagram } from './automata';
import { tryCalculating } from './calculator';
import { classId, index, lrClassId, query, Refusal } from './query';
import { existingLrTable, existingTable, tableId } from './tables';
import { existingTrace, type RunId, runId, runOf } from './trace-runs';
import { worksheetId, worksheetOf } from './worksheets';

/** More than this would choke the clipboard, and the channel to the panel. */
const MOST_CHARACTERS = 30_000_000;

const subjectSchema = v.variant('kind', [
  v.object({ kind: v.literal('productions') }),
  v.object({ kind: v.literal('classes') }),
  v.object({ kind: v.literal('railroad') }),
  v.object({ kind: v.literal('table'), table: tableId }),
  v.object({ kind: v.literal('items'), method: lrClassId }),
  /** `state` is the centre of a picture that is too large to draw whole. */
  v.object({ kind: v.literal('automaton'), method: lrClassId, state: v.optional(index) }),
  v.object({ kind: v.literal('nfa') }),
  v.object({ kind: v.literal('steps'), name: v.picklist(TRANSFORMATION_NAMES) }),
  v.object({ kind: v.literal('calculation'), expression: v.string(), method: classId }),
  v.object({ kind: v.literal('trace'), run: runId }),
  v.object({ kind: v.literal('tree'), run: runId }),
  v.object({ kind: v.literal('leftmost'), run: runId }),
  v.object({ kind: v.literal('rightmost'), run: runId }),
  v.object({ kind: v.literal('triangle'), run: runId }),
  /** The tree of a leftmost derivation. */
  v.object({ kind: v.literal('derivation'), productions: v.array(index) }),
  /** The tree of a sentence that tells two grammars apart, in this one or in the `other`. */
  v.object({
    kind: v.literal('difference'),
    sentence: v.string(),
    other: v.optional(v.object({ name: v.string(), text: v.string() })),
  }),
  v.object({ kind: v.literal('worksheet'), worksheet: worksheetId }),
  v.object({ kind: v.literal('marks'), marking: markingId }),
  v.object({ kind: v.literal('report'), title: v.string() }),
]);
export type ExportSubject = v.InferOutput<typeof subjectSchema>;

export interface Exporter {
  /** The first is the default. */
  formats: string[];
  write(format: string): Promise<Iterable<string>>;
}

function exporter<Content>(formats: Formats<Content>, content: () => Content): Exporter {
  const names = Object.keys(formats);
  return {
    formats: names,
    async write(format) {
      if (!names.includes(format))
        throw new Refusal(`This is exported as ${names.join(', ')}, but not as ${format}.`);
      return formats[format](content());
    },
  };
}

interface Built {
  grammar: Grammar;
  tree: Tree;
  places?: LeafPlaces;
}

function drawn({ grammar, tree, places = {} }: Built): TreeView {
  const view = treeView(grammar, [tree], { texts: leafTexts(grammar, [tree], places) });
  if (view.tooLarge)
    throw new Refusal('The tree is too large to draw. Export it as text, or try a shorter sentence.');
  return view;
}

const BUILT_FORMATS: Formats<Built> = {
  ...Object.fromEntries(
    Object.entries(TREE_FORMATS).map(([name, write]) => [name, (built: Built) => write(drawn(built))]),
  ),
  text: ({ grammar, tree, places = {} }) => parseTreeLines(grammar, tree, places),
};

/** Nothing is computed until it is written. */
export function exporterOf(document: AnalysedDocument, subject: ExportSubject): Exporter {
  const { analysis } = document;
  const { grammar } = analysis;
  const builtIn = (run: RunId): Built => {
    const trace = existingTrace(document, run);
    const { grammar: owner, tree } = builtBy(grammar, trace);
    if (!tree) throw new Refusal(`There is no tree. ${trace.message}`);
    return { grammar: owner, tree, places: runOf(document, run) };
  };
  switch (subject.kind) {
    case 'productions':
      return exporter(SHEET_FORMATS, () => productionsSheet(grammar));
    case 'classes':
      return exporter(SHEET_FORMATS, () => verdictsSheet(analysis, USUAL_CLASS_IDS));
    case 'steps':
      return exporter(SHEET_FORMATS, () => workingSheet(transformationWorking(document, subject.name)));
    case 'railroad':
      return exporter({ svg: () => railroadsSvg(grammar, railroads(document)) }, () => undefined);
    case 'table':
      return exporter(SHEET_FORMATS, () => {
        const { method } = subject.table;
        const table = existingTable(analysis, subject.table);
        return method === 'sets' ? tableSheet(table) : methodSheet(grammar, method, table);
      });
    case 'items':
      return exporter(SHEET_FORMATS, () => itemsSheet(existingLrTable(analysis, subject.method)));
    case 'automaton':
      return exporter(GRAPH_FORMATS, () => {
        const table = existingLrTable(analysis, subject.method);
        const { state = 0 } = subject;
        if (state >= table.stateCount)
          throw new Refusal(
            `There is no state ${state}: the automaton has ${counted(table.stateCount, 'state')}.`,
          );
        return automatonDiagram(table, state);
      });
    case 'nfa':
      return exporter(GRAPH_FORMATS, () => existingNfaDiagram(analysis));
    case 'calculation':
      return exporter(SHEET_FORMATS, () => {
        const calculation = tryCalculating(analysis, subject.expression, subject.method);
        if ('mistake' in calculation) throw new Refusal(calculation.mistake);
        return calculationSheet(calculation.steps);
      });
    case 'trace':
      return exporter(SHEET_FORMATS, () =>
        traceSheet(`${MACHINES[subject.run.machine].title}: trace`, existingTrace(document, subject.run)),
      );
    case 'tree':
      return exporter(BUILT_FORMATS, () => builtIn(subject.run));
    case 'leftmost':
    case 'rightmost':
      return exporter(SHEET_FORMATS, () => {
        const built = builtIn(subject.run);
        return derivationSheet(built.grammar, built.tree, subject.kind);
      });
    case 'triangle':
      return exporter(SHEET_FORMATS, () => {
        const { triangle } = existingTrace(document, subject.run);
        if (!triangle) throw new Refusal('Only CYK fills a triangle.');
        if (triangle.tokens.length === 0) throw new Refusal('The empty sentence has no triangle.');
        const sheet = tableSheet(triangleTable(triangle));
        if (triangle.grammar === grammar) return sheet;
        const rules = numberedProductions(triangle.grammar).slice(1);
        return { ...sheet, notes: [...sheet.notes, 'The grammar in Chomsky normal form:', ...rules] };
      });
    case 'derivation':
      return exporter(BUILT_FORMATS, () => ({
        grammar,
        tree: treeOfDerivation(grammar, subject.productions),
      }));
    case 'difference': {
      const { other, sentence } = subject;
      const { limits, checkpoint } = analysis;
      const owner = other
        ? openDocument(other.text, { fileName: other.name, limits, checkpoint }).analysis
        : analysis;
      if (!owner) throw new Refusal('The other file holds no grammar.');
      return exporter(BUILT_FORMATS, () => {
        const tokens = tokensOf(owner, sentence);
        const tree = Array.isArray(tokens) ? preferredTrees(owner, tokens).trees.at(0) : undefined;
        if (!tree) throw new Refusal('There is no tree: the grammar does not derive this sentence.');
        return { grammar: owner.grammar, tree };
      });
    }
    case 'worksheet':
      return exporter(WORKSHEET_FORMATS, () => worksheetOf(document, subject.worksheet));
    case 'marks': {
      const { marking } = subject;
      const formats: Formats<MarkRow[]> = {
        csv: (rows) => SHEET_FORMATS.csv(marksData(rows)),
        markdown: (rows) => SHEET_FORMATS.markdown(marksSheet(rows, marking.targets)),
        html: (rows) => SHEET_FORMATS.html(marksSheet(rows, marking.targets)),
      };
      return exporter(formats, () => marksOf(document, marking));
    }
    case 'report':
      return exporter({ html: () => grammarReport(document, subject.title) }, () => undefined);
  }
}

export const exportQueries = {
  exportFormats: query(
    v.object({ subject: subjectSchema }),
    (document, { subject }) => exporterOf(document, subject).formats,
  ),

  exportText: query(
    v.object({ subject: subjectSchema, format: v.string() }),
    async (document, { subject, format }) => {
      let text = '';
      for (const line of await exporterOf(document, subject).write(format)) {
        text += `${line}\n`;
        document.analysis.checkpoint('Writing characters', text.length);
        if (text.length > MOST_CHARACTERS) {
          throw new Refusal(
            `This is past the panel's limit of ${counted(MOST_CHARACTERS, 'character')}. Use the command "lookahead export".`,
          );
        }
      }
      return text;
    },
    'search',
  ),
};
