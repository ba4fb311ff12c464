import {
  type Arrow,
  type Box,
  type Diagram,
  FONT_SIZE,
  LINE_HEIGHT,
  lineText,
  MARGIN,
  PADDING,
  type Point,
  textWidth,
  type Word,
} from '../diagrams/diagram';
import { escapeXml } from './xml';

/** Half the width of an arrowhead. */
const BARB = 3;

/** For the panel, each symbol has the class of its kind, and the notes stand outside the picture. */
type Use = 'panel' | 'file';

function text(words: readonly Word[], [x, y]: Point, anchor: 'start' | 'middle', use: Use): string {
  const content = words.map((word) => {
    if (word.kind === 'title') return `<tspan font-weight="bold">${escapeXml(word.text)}</tspan>`;
    return word.kind && use === 'panel'
      ? `<tspan class="${word.kind}">${escapeXml(word.text)}</tspan>`
      : escapeXml(word.text);
  });
  return `<text x="${x}" y="${y + FONT_SIZE / 3}"${anchor === 'start' ? '' : ' text-anchor="middle"'}>${content.join(' ')}</text>`;
}

function boxShapes(
  { state, corner: [x, y], width, height, lines, shaded, conflict, step }: Box,
  use: Use,
): string {
  const lineTop = (line: number): number => y + PADDING.y + line * LINE_HEIGHT;
  const rectangle = (top: number, attributes: string): string =>
    `<rect x="${x}" y="${top}" width="${width}" height="${y + height - top}" ${attributes}/>`;
  const border = conflict ? 'stroke="#b35900" stroke-width="3"' : 'stroke="black"';
  return [
    `<g id="state-${state}" class="node${conflict ? ' conflict' : ''}" data-step="${step}">`,
    shaded > 0 ? rectangle(lineTop(lines.length - shaded), 'class="shade" fill="#eeeeee"') : '',
    rectangle(y, `class="border" rx="3" fill="none" ${border}`),
    ...lines.map((line, index) =>
      text(line, [x + PADDING.x, lineTop(index) + LINE_HEIGHT / 2], 'start', use),
    ),
    '</g>',
  ].join('');
}

/** Every arrow ends level, so its head points left or right. */
function arrowShapes({ from, to, label, labelAt, curve, tip, stub, step }: Arrow, use: Use): string {
  const [x, y] = curve[curve.length - 1];
  return [
    `<g id="edge-${from}-${to}" class="edge${stub ? ' stub' : ''}" data-step="${step}">`,
    `<path d="M${curve[0].join()}C${curve.slice(1).join(' ')}" fill="none" stroke="black"/>`,
    `<polygon points="${x},${y - BARB} ${tip.join()} ${x},${y + BARB}"/>`,
    text([label], labelAt, 'middle', use),
    stub ? text([{ text: stub.text }], stub.at, 'middle', use) : '',
    '</g>',
  ].join('');
}

/** Black on white, with no style sheet, so that it looks the same anywhere. */
export function diagramSvg(diagram: Diagram, use: Use = 'file'): string {
  const notes = use === 'file' ? diagram.notes.map((note) => [{ text: note }]) : [];
  const width = Math.max(diagram.width, ...notes.map((note) => textWidth(lineText(note)) + 2 * MARGIN));
  const height = diagram.height + notes.length * LINE_HEIGHT;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="monospace" font-size="${FONT_SIZE}">`,
    ...(use === 'file'
      ? [`<title>${diagram.title}</title>`, '<rect width="100%" height="100%" fill="white"/>']
      : []),
    ...diagram.boxes.map((box) => boxShapes(box, use)),
    ...diagram.arrows.map((arrow) => arrowShapes(arrow, use)),
    ...notes.map((note, index) =>
      text(note, [MARGIN, diagram.height + (index + 0.4) * LINE_HEIGHT], 'start', use),
    ),
    '</svg>',
  ].join('\n');
}
