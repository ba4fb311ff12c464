import type { Analysis } from '../../grammar/analysis';
import { usefulPart } from '../../grammar/useful';
import { components, emptyLists } from '../../util/graph';
import { memoisedBy } from '../../util/memoised';
import { Strings, type Tokens, tokensOf } from './strings';

type SetsOfStrings = readonly ReadonlySet<Tokens>[];

/** FIRSTk of a string of symbols. */
export function firstOfSymbols(
  strings: Strings,
  first: SetsOfStrings,
  symbols: readonly number[],
): Set<Tokens> {
  if (symbols.some((symbol) => first[symbol].size === 0)) return new Set();
  const full = new Set<Tokens>();
  let open = new Set(['']);
  for (const symbol of symbols) {
    if (open.size === 0) break;
    const longer = strings.joined(open, first[symbol]);
    open = new Set();
    for (const tokens of longer) (strings.isFull(tokens) ? full : open).add(tokens);
  }
  for (const tokens of open) full.add(tokens);
  return full;
}

/** By symbol: the first k tokens of each string of terminals that it derives, or the whole of a shorter one. */
export const firstK = memoisedBy((analysis: Analysis, k: number): SetsOfStrings => {
  const { grammar } = analysis;
  const strings = new Strings(analysis, k);
  const first = grammar.names.map(
    (_, symbol) => new Set(grammar.isTerminal(symbol) ? [tokensOf([symbol])] : []),
  );
  const users = emptyLists(grammar.symbolCount);
  grammar.productions.forEach(({ rhs }, production) =>
    rhs.forEach((symbol) => users[symbol].push(production)),
  );
  const { order } = components(
    grammar.productionsOf.map((own) => own.flatMap((production) => grammar.productions[production].rhs)),
  );
  // A set is a queue without duplicates. What a nonterminal uses comes before it, so most productions are met once.
  const pending = new Set([...order].flatMap((symbol) => grammar.productionsOf[symbol]));
  for (const production of pending) {
    pending.delete(production);
    const { lhs, rhs } = grammar.productions[production];
    const { size } = first[lhs];
    for (const tokens of firstOfSymbols(strings, first, rhs)) first[lhs].add(tokens);
    if (first[lhs].size > size) for (const user of users[lhs]) pending.add(user);
  }
  return first;
});

/** Each symbol of a right side, last first, with the first k tokens of what follows it there and `beyond`. */
export function* followersIn(
  strings: Strings,
  first: SetsOfStrings,
  rhs: readonly number[],
  beyond: ReadonlySet<Tokens>,
): Iterable<[symbol: number, followers: ReadonlySet<Tokens>]> {
  for (let index = rhs.length - 1; index >= 0; index--) {
    yield [rhs[index], beyond];
    if (index > 0) beyond = strings.joined(first[rhs[index]], beyond);
  }
}

/** By nonterminal: the k tokens that can follow it, or fewer with the end marker last. */
export const followK = memoisedBy((analysis: Analysis, k: number): SetsOfStrings => {
  const { grammar } = analysis;
  const strings = new Strings(analysis, k);
  const first = firstK(analysis, k);
  const follow = grammar.names.map(() => new Set<Tokens>());
  const found: [number, Tokens][] = [];
  const add = (symbol: number, tokens: Tokens): void => {
    strings.spend();
    if (follow[symbol].size < follow[symbol].add(tokens).size) found.push([symbol, tokens]);
  };
  // By head: the nonterminals that what follows the head can follow too, and the tokens in between.
  const heirs = grammar.names.map(() => new Map<string, [number, Tokens]>());
  add(grammar.augmentedStart, tokensOf([grammar.end]));
  for (const production of usefulPart(grammar).productions) {
    const { lhs, rhs } = grammar.productions[production];
    for (const [symbol, rest] of followersIn(strings, first, rhs, new Set([''])))
      for (const tokens of grammar.isTerminal(symbol) ? [] : rest)
        if (strings.isFull(tokens)) add(symbol, tokens);
        else heirs[lhs].set(`${symbol} ${tokens}`, [symbol, tokens]);
  }
  for (const [head, tokens] of found)
    for (const [symbol, between] of heirs[head].values()) add(symbol, (between + tokens).slice(0, k));
  return follow;
});
