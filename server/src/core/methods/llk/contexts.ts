/*
 * A grammar is LL(k) unless some leftmost form w A γ lets two productions of A begin with the same k tokens. Listing
 * every local follow set FIRSTk(γ) can take exponential time, so each cell of the strong table with several
 * productions is tested by itself: two of them supply so many tokens of its lookahead each, and a search up from A
 * looks for one γ that can supply both remainders.
 */
import { itemLengths, STEP_COST } from '../../derivations/lengths';
import type { Analysis } from '../../grammar/analysis';
import { NO_SYMBOL } from '../../grammar/grammar';
import { usefulPart } from '../../grammar/useful';
import { productionOfItem, usesOf } from '../../grammar/uses';
import { cheapestPath } from '../../util/cheapest';
import { cached } from '../../util/maps';
import { memoisedBy } from '../../util/memoised';
import { firstK, followK } from './sets';
import { Strings, type Tokens, tokensOf } from './strings';
import { strongTable } from './table';

/** A cell of the strong table, with the productions that compete in it. */
export interface LlkConflict {
  nonterminal: number;
  lookahead: Tokens;
  productions: readonly number[];
}

const prefixesOf = memoisedBy((set: ReadonlySet<Tokens>, length: number) => {
  return new Set(Array.from(set, (tokens) => tokens.slice(0, length)));
});

function begins(set: ReadonlySet<Tokens>, tokens: Tokens): boolean {
  return prefixesOf(set, tokens.length).has(tokens);
}

/** How many tokens of a lookahead can have been read after the symbols, if `from` had been before them. */
export function advance(
  analysis: Analysis,
  k: number,
  lookahead: Tokens,
  symbols: Iterable<number>,
  from = 0,
): Set<number> {
  const { length } = lookahead;
  const first = firstK(analysis, k);
  let counts = new Set([from]);
  for (const symbol of symbols) {
    if (counts.size === 0) break;
    // Having read it all serves wherever having read less would.
    if (counts.has(length)) return new Set([length]);
    const next = new Set<number>();
    for (const count of counts) {
      if (begins(first[symbol], lookahead.slice(count))) next.add(length);
      for (let to = count; to < length; to++) if (first[symbol].has(lookahead.slice(count, to))) next.add(to);
    }
    counts = next;
  }
  return counts.has(length) ? new Set([length]) : counts;
}

function* symbolsFrom({ grammar }: Analysis, item: number): Iterable<number> {
  const production = grammar.itemProduction[item];
  for (; grammar.itemSymbol[item] !== NO_SYMBOL; item++) yield grammar.itemSymbol[item];
  if (production === 0) yield grammar.end;
}

/** A node on the way up from a conflict, and how much of the lookahead each of the two productions has by its end. */
interface Ancestor {
  item: number;
  counts: readonly [number, number];
}

/** The items from a nonterminal up to production 0, in a short form where both productions fit the lookahead. */
export function commonContext(
  analysis: Analysis,
  k: number,
  lookahead: Tokens,
  [a, b]: readonly [number, number],
  spend: () => void,
): number[] | undefined {
  const { grammar } = analysis;
  const { before, after } = itemLengths(grammar);
  const headOf = ({ item }: Ancestor): number => productionOfItem(grammar, item).lhs;
  const pairs = (items: readonly number[], from: readonly number[]): Ancestor['counts'][] => {
    const [own, other] = items.map((item, side) => [
      ...advance(analysis, k, lookahead, symbolsFrom(analysis, item), from[side]),
    ]);
    return own.flatMap((count) => other.map((rival) => [count, rival] as const));
  };
  const items = [grammar.firstItem[a], grammar.firstItem[b]];
  const path = cheapestPath<Ancestor>(
    pairs(items, [0, 0]).map((counts) => ({ node: { item: items[0], counts }, cost: 0 })),
    {
      key: (node) => `${headOf(node)} ${node.counts.join()}`,
      expand(node, reach) {
        for (const item of usesOf(grammar)[headOf(node)]) {
          spend();
          for (const counts of pairs([item + 1, item + 1], node.counts))
            reach({ item, counts }, before[item] + after[item + 1] + STEP_COST);
        }
      },
    },
    (node) =>
      headOf(node) === grammar.augmentedStart && node.counts.every((count) => count === lookahead.length),
  );
  return path?.slice(1).map(({ item }) => item);
}

/** Those productions of a cell that one context lets compete with another. */
function rivalsIn(analysis: Analysis, k: number, strings: Strings, cell: LlkConflict): number[] {
  const { grammar } = analysis;
  const { nonterminal, lookahead, productions } = cell;
  const follow = followK(analysis, k)[nonterminal];
  const supplied = productions.map((production) =>
    [...advance(analysis, k, lookahead, grammar.productions[production].rhs)].filter((count) =>
      begins(follow, lookahead.slice(count)),
    ),
  );
  const known = new Map<string, boolean>();
  // Only if the two need different things of what follows can the context tell them apart.
  const compete = (a: number, b: number): boolean =>
    [a, b].some((each) => supplied[each].includes(lookahead.length)) ||
    supplied[a].some((count) => supplied[b].includes(count)) ||
    cached(
      known,
      [supplied[a].join(), supplied[b].join()].sort().join(' '),
      () =>
        commonContext(analysis, k, lookahead, [productions[a], productions[b]], () => strings.spend(4)) !==
        undefined,
    );
  return productions.filter((_, a) =>
    productions.some((__, b) => {
      strings.spend();
      return a !== b && compete(a, b);
    }),
  );
}

/** The cells of the strong table that hold several productions, in reading order. */
export const strongConflicts = memoisedBy((analysis: Analysis, k: number): readonly LlkConflict[] =>
  usefulPart(analysis.grammar).nonterminals.flatMap((nonterminal) =>
    [...strongTable(analysis, k)[nonterminal]].flatMap(([lookahead, productions]) =>
      productions.length > 1 ? { nonterminal, lookahead, productions } : [],
    ),
  ),
);

/** Those of them that keep the grammar from being LL(k). */
export const llkConflicts = memoisedBy((analysis: Analysis, k: number): readonly LlkConflict[] => {
  const strings = new Strings(analysis, k);
  return strongConflicts(analysis, k).flatMap((cell) => {
    const productions = rivalsIn(analysis, k, strings, cell);
    return productions.length > 0 ? { ...cell, productions } : [];
  });
});

/** The lookahead at a position of a sentence. */
export function lookaheadAt(
  { grammar }: Analysis,
  k: number,
  tokens: readonly number[],
  position: number,
): Tokens {
  return tokensOf([...tokens.slice(position, position + k), grammar.end].slice(0, k));
}
