// A state diagram with every part placed, in pixels from the top left. The panel, SVG and DOT all draw this.
import type { Grammar } from '../../core/grammar/grammar';
import { productionOfItem } from '../../core/grammar/uses';
import { displayWidth } from '../views/width';

export const FONT_SIZE = 12;
export const LINE_HEIGHT = 15;
/** Between a box's border and its text. */
export const PADDING = { x: 6, y: 3 };
export const MARGIN = 6;
export const ARROWHEAD = 7;
/** In a box, so many symbols stand on each side of an item's dot. */
const MOST_SYMBOLS_BESIDE_DOT = 8;

export type Point = readonly [x: number, y: number];

export interface Word {
  text: string;
  kind?: 'terminal' | 'nonterminal' | 'title';
}

export interface Box {
  state: number;
  corner: Point;
  width: number;
  height: number;
  lines: Word[][];
  /** The last so many lines are closure items. */
  shaded: number;
  conflict: boolean;
  /** The step of the construction that adds it. */
  step: number;
}

export interface Arrow {
  from: number;
  to: number;
  label: Word;
  /** The middle of the label. */
  labelAt: Point;
  /** Cubic Bézier curves that end where the arrowhead begins: a start, and three points for each. */
  curve: Point[];
  tip: Point;
  /** A stub ends at this text, which has its middle here, instead of at its state. */
  stub?: { text: string; at: Point };
  step: number;
}

export interface Diagram {
  title: string;
  width: number;
  height: number;
  boxes: Box[];
  arrows: Arrow[];
  /** What it leaves out. */
  notes: string[];
}

export function lineText(words: readonly Word[]): string {
  return words.map(({ text }) => text).join(' ');
}

export function textWidth(text: string): number {
  return Math.ceil(displayWidth(text) * 0.6 * FONT_SIZE);
}

export function boxSize(lines: readonly Word[][]): { width: number; height: number } {
  return {
    width: Math.max(...lines.map((line) => textWidth(lineText(line)))) + 2 * PADDING.x,
    height: lines.length * LINE_HEIGHT + 2 * PADDING.y,
  };
}

/** SVG would drop ordinary blanks at the beginning of a line. */
const INDENT: Word = { text: '\u00a0' };

/** Lines of at most so many characters, unless one word is longer. All but the first are indented. */
export function wrapped(words: readonly Word[], most: number): Word[][] {
  const lines: Word[][] = [[]];
  for (const word of words) {
    const last = lines[lines.length - 1];
    if (last.length > 0 && displayWidth(lineText([...last, word])) > most) lines.push([INDENT, word]);
    else last.push(word);
  }
  return lines;
}

export function symbolWord(grammar: Grammar, symbol: number): Word {
  return { text: grammar.labels[symbol], kind: grammar.isTerminal(symbol) ? 'terminal' : 'nonterminal' };
}

export function itemWords(grammar: Grammar, item: number): Word[] {
  const { lhs, rhs } = productionOfItem(grammar, item);
  const dot = grammar.dot(item);
  const [from, to] = [Math.max(0, dot - MOST_SYMBOLS_BESIDE_DOT), dot + MOST_SYMBOLS_BESIDE_DOT];
  const words = (symbols: number[]): Word[] => symbols.map((symbol) => symbolWord(grammar, symbol));
  return [
    symbolWord(grammar, lhs),
    { text: from > 0 ? '→ …' : '→' },
    ...words(rhs.slice(from, dot)),
    { text: '•' },
    ...words(rhs.slice(dot, to)),
    ...(to < rhs.length ? [{ text: '…' }] : []),
  ];
}

/** The three points that continue a curve in a straight line. */
export function straight(from: Point, to: Point): Point[] {
  return [from, to, to];
}

/** A curve along level and upright lines, with rounded corners. */
export function roundedPath(corners: readonly Point[], radius: number): Point[] {
  const near = ([x, y]: Point, [towardsX, towardsY]: Point): Point => [
    x + Math.sign(towardsX - x) * radius,
    y + Math.sign(towardsY - y) * radius,
  ];
  const curve = [corners[0]];
  for (let index = 1; index < corners.length - 1; index++) {
    const corner = corners[index];
    curve.push(...straight(curve[curve.length - 1], near(corner, corners[index - 1])));
    curve.push(corner, corner, near(corner, corners[index + 1]));
  }
  return [...curve, ...straight(curve[curve.length - 1], corners[corners.length - 1])];
}
