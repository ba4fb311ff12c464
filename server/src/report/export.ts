import type { Diagram } from './diagrams/diagram';
import { csvLines } from './formats/csv';
import { diagramSvg } from './formats/diagram-svg';
import { diagramDot, treeDot } from './formats/dot';
import { latexForest } from './formats/forest';
import { htmlPage, htmlTable } from './formats/html';
import { latexLines, latexSnippetLines } from './formats/latex';
import { latexDocument, latexSnippet } from './formats/latex-text';
import { markdownLines } from './formats/markdown';
import { treeSvg } from './formats/svg';
import { textLines } from './formats/text';
import { worksheetHtml } from './formats/worksheet-html';
import { worksheetLatex } from './formats/worksheet-latex';
import type { Sheet } from './views/sheet';
import type { TreeView } from './views/tree';
import type { Worksheet } from './views/worksheet';

type Lines = Iterable<string>;

/** The ways to write one kind of thing, by the name of the format. The first is the default. */
export type Formats<Content> = Record<string, (content: Content) => Lines | Promise<Lines>>;

export const SHEET_FORMATS: Formats<Sheet> = {
  text: textLines,
  markdown: markdownLines,
  csv: csvLines,
  'latex-snippet': latexSnippetLines,
  latex: latexLines,
  html: (sheet) => htmlPage(sheet.title, htmlTable(sheet)),
};

export const WORKSHEET_FORMATS: Formats<Worksheet> = { latex: worksheetLatex, html: worksheetHtml };

export const GRAPH_FORMATS: Formats<Diagram> = {
  svg: (diagram) => [diagramSvg(diagram)],
  dot: (diagram) => [diagramDot(diagram)],
};

export const TREE_FORMATS: Formats<TreeView> = {
  svg: (tree) => [treeSvg(tree)],
  dot: (tree) => [treeDot(tree)],
  'latex-snippet': (tree) => latexSnippet(latexForest(tree)),
  latex: (tree) => latexDocument(latexForest(tree)),
};
