import { showSet } from '../grammar/show';
import { abridged } from '../util/words';
import type { Rewriting } from './rewriting';

const MOST_ROUNDS = 8;
const MOST_MEMBERS = 20;

/**
 * How a book grows a set of nonterminals until it stays the same: `{ A }, then { A, S }`. `joining` gives the
 * nonterminals that the members so far bring in.
 */
export function roundsText(rules: Rewriting, joining: (members: ReadonlySet<string>) => string[]): string {
  const members = new Set<string>();
  const rounds: string[] = [];
  for (;;) {
    const { size } = members;
    for (const name of joining(members)) members.add(name);
    if (members.size === size) return rounds.join(', then ') || showSet([]);
    if (rounds.length === MOST_ROUNDS) return `${rounds.join(', then ')}, and so on`;
    const labels = Array.from(members, (name) => rules.label(name));
    rounds.push(showSet(abridged(labels, MOST_MEMBERS)));
  }
}

/** The rounds in which nonterminals join by an alternative of nothing but members, and of terminals if those count. */
export function derivingRoundsText(rules: Rewriting, withTerminals: boolean): string {
  return roundsText(rules, (members) =>
    rules.nonterminals.filter((name) =>
      rules
        .of(name)
        .some(({ rhs }) =>
          rhs.every((each) => (rules.isNonterminal(each) ? members.has(each) : withTerminals)),
        ),
    ),
  );
}
