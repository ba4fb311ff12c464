import type { Grammar } from '../../core/grammar/grammar';
import { preorder, type Tree } from '../../core/grammar/tree';
import type { Input } from '../../document/input';
import { shownText } from '../../document/input-errors';
import type { Span } from '../../text/problem';

const LONGEST_LEAF = 24;

export interface LeafPlaces {
  input?: Input;
  /** Only the leaves that say which token they are have one. */
  isRecovering?: boolean;
  /** The leaves are otherwise the tokens from the first index on, up to the second; by default all. */
  range?: [number, number];
}

/** The index of the token of each leaf that has been read. */
export function leafTokens(grammar: Grammar, roots: readonly Tree[], places: LeafPlaces): Map<Tree, number> {
  const { input, isRecovering, range: [from, to] = [0, Infinity] } = places;
  const tokens = new Map<Tree, number>();
  let next = from;
  for (const root of roots) {
    for (const node of preorder(root)) {
      if (!grammar.isTerminal(node.symbol)) continue;
      const token = node.token ?? (isRecovering || next >= to ? undefined : next++);
      if (token !== undefined && input?.tokens[token] === node.symbol) tokens.set(node, token);
    }
  }
  return tokens;
}

/** Where in the input each leaf stands that has been read. */
export function leafSpans(grammar: Grammar, roots: readonly Tree[], places: LeafPlaces): Map<Tree, Span> {
  const { starts = [], ends = [] } = places.input ?? {};
  const tokens = [...leafTokens(grammar, roots, places)];
  return new Map(tokens.map(([node, token]) => [node, { start: starts[token], end: ends[token] }]));
}

/** The text of the leaves of real text, where it says more than the terminal's name. */
export function leafTexts(
  grammar: Grammar,
  roots: readonly Tree[],
  places: LeafPlaces,
  longest = LONGEST_LEAF,
): Map<Tree, string> {
  const texts = new Map<Tree, string>();
  const { input } = places;
  if (!input?.lexer) return texts;
  for (const [node, span] of leafSpans(grammar, roots, places)) {
    const text = shownText(input.text, span, longest);
    if (text !== grammar.names[node.symbol]) texts.set(node, text);
  }
  return texts;
}
