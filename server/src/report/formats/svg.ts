import type { TreeView } from '../views/tree';
import { displayWidth } from '../views/width';
import { escapeXml } from './xml';

const FONT_SIZE = 15;
const CHARACTER_WIDTH = 0.6 * FONT_SIZE;
const LEVEL_HEIGHT = 44;
const LABEL_HEIGHT = 22;
const MARGIN = 6;

/** Black on white, with no style sheet, so that it looks the same anywhere. */
export function treeSvg({ nodes, width, levels }: TreeView): string {
  const x = (index: number): number => MARGIN + Math.round(nodes[index].x * CHARACTER_WIDTH);
  const y = (index: number): number => MARGIN + LABEL_HEIGHT / 2 + nodes[index].level * LEVEL_HEIGHT;
  const size = [
    Math.ceil(width * CHARACTER_WIDTH) + 2 * MARGIN,
    (levels - 1) * LEVEL_HEIGHT + LABEL_HEIGHT + 2 * MARGIN,
  ];
  const shapes = nodes.flatMap(({ label, kind, parent }, index) => {
    const box = (displayWidth(label) + 1) * CHARACTER_WIDTH;
    return [
      ...(parent < 0
        ? []
        : [
            `<line x1="${x(parent)}" y1="${y(parent) + LABEL_HEIGHT / 2}" x2="${x(index)}" y2="${y(index) - LABEL_HEIGHT / 2}" stroke="#555555"/>`,
          ]),
      ...(kind === 'terminal'
        ? [
            `<rect x="${x(index) - box / 2}" y="${y(index) - LABEL_HEIGHT / 2}" width="${box}" height="${LABEL_HEIGHT}" rx="3" fill="#e8e8e8"/>`,
          ]
        : []),
      `<text x="${x(index)}" y="${y(index) + FONT_SIZE / 3}" fill="black">${escapeXml(label)}</text>`,
    ];
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${size[0]}" height="${size[1]}" viewBox="0 0 ${size.join(' ')}" font-family="monospace" font-size="${FONT_SIZE}" text-anchor="middle">`,
    '<rect width="100%" height="100%" fill="white"/>',
    ...shapes,
    '</svg>',
  ].join('\n');
}
