// The NFA of items, with a row for each production. The moves on ε run to an upright line for their nonterminal.
import type { Grammar } from '../../core/grammar/grammar';
import { EPSILON } from '../../core/grammar/show';
import { usefulPart } from '../../core/grammar/useful';
import { type ItemNfa, itemNfa } from '../../core/methods/lr/item-nfa';
import { counted } from '../../core/util/words';
import {
  type Arrow,
  ARROWHEAD,
  type Box,
  boxSize,
  type Diagram,
  itemWords,
  LINE_HEIGHT,
  MARGIN,
  type Point,
  roundedPath,
  straight,
  symbolWord,
  textWidth,
  type Word,
} from './diagram';

const MOST_STATES = 600;
const MOST_EPSILON_MOVES = 2000;
const BETWEEN_UPRIGHTS = 12;
const BETWEEN_LANES = 6;
/** Under a row: room for the label ε, and below its last lane. */
const FIRST_LANE = 15;
const BETWEEN_ROWS = 10;
const AROUND_LABEL = 7;
const CORNER = 5;

function level({ corner, height }: Box): number {
  return corner[1] + Math.round(height / 2);
}

/** The boxes by state, and the height at which the moves on ε leave each that has some. */
function placeRows(
  grammar: Grammar,
  nfa: ItemNfa,
  left: number,
): { boxes: Box[]; lanes: Map<number, number>; bottom: number } {
  const boxes: Box[] = [];
  const lanes = new Map<number, number>();
  let [x, top, bottom] = [left, MARGIN, MARGIN];
  nfa.items.forEach((item, state) => {
    const lines: Word[][] = [[{ text: `${state}:`, kind: 'title' }, ...itemWords(grammar, item)]];
    const size = boxSize(lines);
    boxes.push({ state, corner: [x, top], ...size, lines, shaded: 0, conflict: false, step: 0 });
    bottom = Math.max(bottom, top + size.height);
    const symbol = grammar.itemSymbol[item];
    if (symbol >= grammar.terminalCount) {
      bottom = Math.max(bottom + BETWEEN_LANES, top + size.height + FIRST_LANE);
      lanes.set(state, bottom);
    }
    if (symbol < 0) [x, top] = [left, bottom + BETWEEN_ROWS];
    else x += size.width + textWidth(grammar.labels[symbol]) + 2 * AROUND_LABEL + ARROWHEAD;
  });
  return { boxes, lanes, bottom };
}

function symbolArrow(from: Box, to: Box, label: Word): Arrow {
  const start: Point = [from.corner[0] + from.width, level(from)];
  const head: Point = [to.corner[0] - ARROWHEAD, level(from)];
  const labelAt: Point = [(start[0] + head[0]) / 2, level(from) - LINE_HEIGHT / 2];
  const curve = [start, ...straight(start, head)];
  return { from: from.state, to: to.state, label, labelAt, curve, tip: [to.corner[0], level(to)], step: 0 };
}

function epsilonArrow(from: Box, to: Box, lane: number, upright: number): Arrow {
  const [x, y] = [from.corner[0] + Math.round(from.width / 2), from.corner[1] + from.height];
  const corners: Point[] = [
    [x, y],
    [x, lane],
    [upright, lane],
    [upright, level(to)],
    [to.corner[0] - ARROWHEAD, level(to)],
  ];
  return {
    from: from.state,
    to: to.state,
    label: { text: EPSILON },
    labelAt: [x + AROUND_LABEL, y + LINE_HEIGHT / 2],
    curve: roundedPath(corners, CORNER),
    tip: [to.corner[0], level(to)],
    step: 0,
  };
}

export function nfaDiagram(grammar: Grammar): Diagram | { tooLarge: string } {
  const nfa = itemNfa(grammar);
  const refusal = (size: string): { tooLarge: string } => ({
    tooLarge: `The NFA has more than ${size}, too many to draw. Its table has them all.`,
  });
  if (nfa.items.length > MOST_STATES) return refusal(counted(MOST_STATES, 'state'));
  if (nfa.items.flatMap((_, state) => nfa.onEpsilon(state)).length > MOST_EPSILON_MOVES)
    return refusal(`${counted(MOST_EPSILON_MOVES, 'move')} on ε`);
  const { nonterminals } = usefulPart(grammar);
  const { boxes, lanes, bottom } = placeRows(
    grammar,
    nfa,
    MARGIN + nonterminals.length * BETWEEN_UPRIGHTS + ARROWHEAD,
  );
  const arrows = boxes.flatMap((box, state) => {
    const symbol = grammar.itemSymbol[nfa.items[state]];
    if (symbol < 0) return [];
    const upright = MARGIN + nonterminals.indexOf(symbol) * BETWEEN_UPRIGHTS;
    return [
      symbolArrow(box, boxes[state + 1], symbolWord(grammar, symbol)),
      ...nfa.onEpsilon(state).map((to) => epsilonArrow(box, boxes[to], lanes.get(state) ?? 0, upright)),
    ];
  });
  const width = Math.max(...boxes.map((box) => box.corner[0] + box.width)) + MARGIN;
  return { title: 'NFA of items', width, height: bottom + MARGIN, boxes, arrows, notes: [] };
}
