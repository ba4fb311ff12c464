import { type Box, type Diagram, LINE_HEIGHT, PADDING, type Point, type Word } from '../diagrams/diagram';
import type { TreeView } from '../views/tree';
import { escapeXml } from './xml';

/** Graphviz knows the widths of Courier's letters even where it has no fonts. */
const FONT = 'fontname=Courier fontsize=12';

/** Inside an HTML-like label, where Graphviz still expands `\N` and the like. */
function labelText(text: string): string {
  return escapeXml(text).replaceAll('\\', '\\\\');
}

const POINTS_PER_INCH = 72;

function boxLabel({ lines, shaded, width }: Box): string {
  const row = (line: Word[], index: number): string => {
    const words = line.map(({ text, kind }) =>
      kind === 'title' ? `<b>${labelText(text)}</b>` : labelText(text),
    );
    const shade = index >= lines.length - shaded ? ' bgcolor="#eeeeee"' : '';
    return `<tr><td align="left" width="${width - PADDING.x}" height="${LINE_HEIGHT}"${shade}>${words.join(' ')}</td></tr>`;
  };
  return `<table border="0" cellspacing="0" cellpadding="0">${lines.map(row).join('')}</table>`;
}

/** Graphviz is told where everything stands. A stub is still an edge between its two states, with a short line. */
export function diagramDot({ height, boxes, arrows, notes }: Diagram): string {
  const at = ([x, y]: Point): string => `${x},${height - y}`;
  const inches = (points: number): string => (points / POINTS_PER_INCH).toFixed(2);
  const nodes = boxes.map((box) => {
    const { state, corner, conflict } = box;
    const place = `pos="${at([corner[0] + box.width / 2, corner[1] + box.height / 2])}" width=${inches(box.width)} height=${inches(box.height)}`;
    const mark = conflict ? ' class="conflict" color="#b35900" penwidth=3' : '';
    return `  ${state} [id="state-${state}"${mark} ${place} label=<${boxLabel(box)}>];`;
  });
  const edges = arrows.map(({ from, to, label, labelAt, curve, tip, stub }) => {
    const place = `pos="e,${[tip, ...curve].map(at).join(' ')}" lp="${at(labelAt)}"`;
    const end = stub ? ` headlabel="${stub.text}" head_lp="${at(stub.at)}"` : '';
    return `  ${from} -> ${to} [id="edge-${from}-${to}" label=< ${labelText(label.text)} > ${place}${end}];`;
  });
  return [
    'digraph automaton {',
    '  layout=nop2; // Keeps the positions below. Without this line, Graphviz chooses its own.',
    `  graph [rankdir=LR bgcolor=white ${FONT}];`,
    ...(notes.length > 0 ? [`  graph [label=<${labelText(notes.join(' '))}>];`] : []),
    `  node [shape=box style=filled fillcolor=white margin=0 ${FONT}];`,
    `  edge [arrowsize=0.7 ${FONT}];`,
    ...nodes,
    ...edges,
    '}',
  ].join('\n');
}

export function treeDot({ nodes }: TreeView): string {
  return [
    'digraph tree {',
    '  graph [ordering=out bgcolor=white ranksep=0.25];',
    `  node [shape=plaintext width=0 height=0 margin=0.05 ${FONT}];`,
    '  edge [arrowhead=none];',
    ...nodes.map(
      ({ label, kind }, index) =>
        `  ${index} [label=<${labelText(label)}>${kind === 'terminal' ? ' shape=box' : ''}];`,
    ),
    ...nodes.flatMap(({ parent }, index) => (parent < 0 ? [] : `  ${parent} -> ${index};`)),
    '}',
  ].join('\n');
}
