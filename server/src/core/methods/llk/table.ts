import type { Analysis } from '../../grammar/analysis';
import { usefulPart } from '../../grammar/useful';
import { append } from '../../util/maps';
import { memoisedBy } from '../../util/memoised';
import { firstK, firstOfSymbols, followK } from './sets';
import { Strings, type Tokens } from './strings';

/** The productions of one nonterminal by the lookahead on which they are chosen, in the order of the lookaheads. */
export type Row = ReadonlyMap<Tokens, readonly number[]>;

/** The row of a nonterminal that is followed by these strings. */
export function rowOf(
  analysis: Analysis,
  k: number,
  strings: Strings,
  nonterminal: number,
  followers: ReadonlySet<Tokens>,
): Row {
  const { grammar } = analysis;
  const row = new Map<Tokens, number[]>();
  for (const production of usefulPart(grammar).productionsOf[nonterminal]) {
    const own = firstOfSymbols(strings, firstK(analysis, k), grammar.productions[production].rhs);
    for (const tokens of strings.joined(own, followers)) append(row, tokens, production);
  }
  return new Map([...row.keys()].sort().map((tokens) => [tokens, row.get(tokens) ?? []]));
}

/** The strong LL(k) table, by symbol: it takes FOLLOWk for what follows a nonterminal, wherever that stands. */
export const strongTable = memoisedBy((analysis: Analysis, k: number): readonly Row[] => {
  const strings = new Strings(analysis, k);
  return followK(analysis, k).map((followers, symbol) => rowOf(analysis, k, strings, symbol, followers));
});
