import { productiveSymbols } from '../grammar/deriving';
import type { Grammar } from '../grammar/grammar';
import type { Rewriting } from './rewriting';
import { derivingRoundsText, roundsText } from './rounds';
import { namesText } from './wording';

/** The nonterminals that are 1 in an array by symbol, by name. */
export function namesIn(grammar: Grammar, marks: Uint8Array): Set<string> {
  return new Set(grammar.nonterminals.filter((each) => marks[each]).map((each) => grammar.names[each]));
}

/** Removes nonterminals, the alternatives that use them, and so on for those left with no alternative. */
export function removeNonterminals(rules: Rewriting, names: Iterable<string>): void {
  const doomed = new Set(names);
  if (doomed.size === 0) return;
  const users = new Map(rules.nonterminals.map((name) => [name, new Set<string>()]));
  for (const name of rules.nonterminals)
    for (const { rhs } of rules.of(name)) for (const symbol of rhs) users.get(symbol)?.add(name);
  for (const name of doomed) {
    for (const user of users.get(name) ?? []) {
      rules.keep(user, ({ rhs }) => !rhs.includes(name));
      if (rules.of(user).length === 0) doomed.add(user);
    }
  }
  for (const name of doomed) rules.delete(name);
}

export function unproductiveNames(rules: Rewriting): string[] {
  const productive = namesIn(rules.grammar, productiveSymbols(rules.grammar));
  return rules.nonterminals.filter((name) => !productive.has(name));
}

/** The nonterminals that no root leads to. */
export function unreachedFrom(rules: Rewriting, roots: readonly string[]): string[] {
  const reached = new Set(roots);
  for (const name of reached)
    for (const { rhs } of rules.of(name)) for (const symbol of rhs) reached.add(symbol);
  return rules.nonterminals.filter((name) => !reached.has(name));
}

/**
 * Removes every production that takes part in no sentence. The unproductive nonterminals go first, since that can
 * make others unreachable. With `showsAll`, a step that finds nothing to remove is shown too.
 */
export function removeUseless(rules: Rewriting, showsAll = false): void {
  const remove = (names: string[], what: string, working: (before: Rewriting) => string): void => {
    const before = rules.working ? rules.fork() : rules;
    removeNonterminals(rules, names);
    rules.step(
      () => ({
        action:
          names.length > 0 ? `Remove the ${what} ${namesText(rules, names, 8)}` : `No nonterminal is ${what}`,
        rule: working(before),
      }),
      showsAll,
    );
  };
  remove(
    unproductiveNames(rules),
    'unproductive',
    (before) =>
      `A nonterminal is productive if one of its alternatives has only terminals and productive nonterminals: ${derivingRoundsText(before, true)}. Any other goes, with the alternatives that use it.`,
  );
  remove(unreachedFrom(rules, [rules.start]), 'unreachable', (before) => {
    const rounds = roundsText(before, (members) => [
      before.start,
      ...[...members].flatMap((name) =>
        before.of(name).flatMap(({ rhs }) => rhs.filter((each) => before.isNonterminal(each))),
      ),
    ]);
    return `The start symbol is reachable, and so is each nonterminal in an alternative of a reachable one: ${rounds}. Any other goes.`;
  });
}
