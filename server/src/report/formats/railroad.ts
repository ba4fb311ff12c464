// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- Every project that reaches this file needs these types.
/// <reference path="./railroad-diagrams.d.ts" />
import * as rail from 'railroad-diagrams';
import type { Grammar } from '../../core/grammar/grammar';
import { counted } from '../../core/util/words';
import type { Railroad, Track } from '../views/railroad';
import { displayWidth } from '../views/width';
import { escapeXml, withoutControls } from './xml';

const CHARACTER_WIDTH = 8;
const BOX_PADDING = 20;
const MARGIN = 6;
const HEADING_HEIGHT = 26;
/** One rule of a generated grammar can have 100,000 alternatives, or symbols. */
const MOST_PARTS = 1000;

const STYLE = [
  'path, rect { fill: none; stroke: #333333; stroke-width: 1.5 }',
  '.terminal rect { fill: #e8e8e8 }',
  'text { fill: black; font: 13px monospace; text-anchor: middle; white-space: pre }',
  'text.head { font-weight: bold; text-anchor: start }',
].join(' ');

function symbolBox(grammar: Grammar, symbol: number): rail.Part {
  const label = withoutControls(grammar.labels[symbol]);
  const isTerminal = grammar.isTerminal(symbol);
  const box = (isTerminal ? rail.Terminal : rail.NonTerminal)(label);
  box.width = displayWidth(label) * CHARACTER_WIDTH + BOX_PADDING;
  box.attrs = { class: isTerminal ? 'terminal' : 'nonterminal', 'data-symbol': symbol };
  return box;
}

function picture(grammar: Grammar, { alternatives }: Railroad, most: number): rail.Picture {
  const drawAll = (tracks: Track[], noun: string): rail.Part[] => [
    ...tracks.slice(0, most).map(draw),
    ...(tracks.length > most ? [rail.Comment(`and ${counted(tracks.length - most, `more ${noun}`)}`)] : []),
  ];
  const draw = (track: Track): rail.Part => {
    if (track.kind === 'symbol') return symbolBox(grammar, track.symbol);
    if (track.kind === 'loop') return rail.OneOrMore(draw(track.body));
    if (track.kind === 'choice') return new rail.Choice(0, drawAll(track.parts, 'alternative'));
    return track.parts.length === 0 ? rail.Skip() : new rail.Sequence(drawAll(track.parts, 'symbol'));
  };
  const whole =
    alternatives.length === 0
      ? rail.Comment('no production')
      : draw(alternatives.length === 1 ? alternatives[0] : { kind: 'choice', parts: alternatives });
  return rail.ComplexDiagram(whole).format(MARGIN);
}

/** One diagram, without a style. Past `most` alternatives, or symbols in a row, it says how many are left out. */
export function railroadSvg(grammar: Grammar, railroad: Railroad, most: number): string {
  const drawn = picture(grammar, railroad, most);
  drawn.attrs.xmlns = 'http://www.w3.org/2000/svg';
  return drawn.toString();
}

/** The diagrams under their heads, black on white. */
export function railroadsSvg(grammar: Grammar, railroads: readonly Railroad[]): string[] {
  let [width, height] = [0, 0];
  const lines = railroads.flatMap((railroad) => {
    const drawn = picture(grammar, railroad, MOST_PARTS);
    const label = grammar.labels[railroad.head];
    const top = height + HEADING_HEIGHT;
    drawn.attrs.y = top;
    width = Math.max(width, Number(drawn.attrs.width), displayWidth(label) * CHARACTER_WIDTH + 2 * MARGIN);
    height = top + Number(drawn.attrs.height);
    return [
      `<text class="head" x="${MARGIN}" y="${top - MARGIN}">${escapeXml(label)}</text>`,
      drawn.toString().trimEnd(),
    ];
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">`,
    `<style>${STYLE}</style>`,
    `<polygon points="0,0 ${width},0 ${width},${height} 0,${height}" fill="white"/>`,
    ...lines,
    '</svg>',
  ];
}
