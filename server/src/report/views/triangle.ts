import { labelsOf, showSet } from '../../core/grammar/show';
import { EMPTY_CELL, plainHeadings, type Table } from '../../core/grammar/table';
import { cellName, type Stretch, type Triangle } from '../../core/machines/common/triangle';
import { displayWidth } from './width';

/** The panel draws the part of a larger triangle that stands over this many tokens. */
const MOST_TOKENS_DRAWN = 48;
/** In characters. What is longer takes several lines. */
const [NARROWEST_CELL, WIDEST_CELL] = [3, 10];

/** The finished triangle, with the cell of the whole sentence at the top left. */
export function triangleTable(triangle: Triangle): Table {
  const { grammar, tokens } = triangle;
  const count = tokens.length;
  return {
    title: 'CYK triangle',
    layout: 'grid',
    corner: 'Length',
    legend:
      'A cell holds the nonterminals that derive as many tokens as its row says, from the token of its column on. V[i,j] is the cell of tokens i to j.',
    rows: plainHeadings(tokens.map((_, row) => String(count - row))),
    columns: tokens.map((token, from) => ({
      name: String(from + 1),
      label: `${from + 1}: ${grammar.labels[token]}`,
    })),
    cell(row, from) {
      if (from > row) return EMPTY_CELL;
      const held = labelsOf(grammar, triangle.at([from, from + count - row]).keys());
      return { entries: [held.length === 0 ? '∅' : showSet(held)] };
    },
  };
}

interface CellView {
  name: string;
  isReached: boolean;
  /** Those that it has so far, each with the step that put it there. `isUsed` by the current step. */
  entries: { label: string; step: number; isUsed: boolean }[];
  /** The current step fills it, or reads it for the first or second symbol of its production. */
  role?: 'filled' | 'first' | 'second';
}

interface TriangleView {
  tokens: { label: string; number: number; role?: CellView['role'] }[];
  /** The longest stretches first. */
  rows: CellView[][];
  isWhole: boolean;
  /** Of a cell, in characters. It does not change as the cells fill. */
  width: number;
}

/** The triangle as a step leaves it. */
export function triangleView(triangle: Triangle, step: number): TriangleView {
  const { grammar, tokens } = triangle;
  const last = { stretch: [0, tokens.length] as Stretch, symbol: undefined };
  const { stretch, symbol } = triangle.fillings.at(step) ?? last;
  const way = symbol === undefined ? undefined : [...triangle.ways(symbol, stretch)].at(0);
  const inUse = new Map<string, { role: CellView['role']; symbol: number }>([
    [cellName(stretch), { role: 'filled', symbol: symbol ?? grammar.start }],
  ]);
  if (way?.split !== undefined) {
    const [first, second] = grammar.productions[way.production].rhs;
    inUse.set(cellName([stretch[0], way.split]), { role: 'first', symbol: first });
    inUse.set(cellName([way.split, stretch[1]]), { role: 'second', symbol: second });
  }
  const cellAt = (own: Stretch): CellView => {
    const name = cellName(own);
    const entries = [...triangle.at(own)].flatMap(([held, at]) =>
      at > step ? [] : { label: grammar.labels[held], step: at, isUsed: inUse.get(name)?.symbol === held },
    );
    return { name, isReached: triangle.reachedAt(own) <= step, entries, role: inUse.get(name)?.role };
  };
  const roleOf = (token: number): CellView['role'] => {
    if (token < stretch[0] || token >= stretch[1]) return undefined;
    return way?.split === undefined ? 'filled' : token < way.split ? 'first' : 'second';
  };
  const count = Math.min(tokens.length, MOST_TOKENS_DRAWN);
  const first = Math.min(stretch[0], tokens.length - count);
  const indices = Array.from({ length: count }, (_, offset) => first + offset);
  const stretches = indices.map((_, row) =>
    indices.slice(0, row + 1).map((from): Stretch => [from, from + count - row]),
  );
  const widths = stretches
    .flat()
    .map((own) => displayWidth(labelsOf(grammar, triangle.at(own).keys()).join(' ')));
  return {
    width: Math.min(WIDEST_CELL, Math.max(NARROWEST_CELL, ...widths)),
    tokens: indices.map((index) => ({
      label: grammar.labels[tokens[index]],
      number: index + 1,
      role: roleOf(index),
    })),
    rows: stretches.map((row) => row.map(cellAt)),
    isWhole: count === tokens.length,
  };
}
