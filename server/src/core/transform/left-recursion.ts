import { nullableSymbols } from '../grammar/deriving';
import type { Grammar } from '../grammar/grammar';
import { cycles, leftRecursion } from '../grammar/recursion';
import { components, type Components, emptyLists } from '../util/graph';
import { memoised } from '../util/memoised';
import { listed } from '../util/words';
import { NonEmpty } from './nonempty';
import { type Alternative, CannotRepair, type Rewriting } from './rewriting';
import { removeNonterminals, unproductiveNames } from './useless';
import { namesText, symbolsText } from './wording';

/** The components of the graph in which a nonterminal leads to each symbol that can stand first in one of its right sides. */
export const leftCornerComponents = memoised((grammar: Grammar): Components => {
  const nullable = nullableSymbols(grammar);
  const corners = emptyLists(grammar.symbolCount);
  for (const { lhs, rhs } of grammar.productions) {
    for (const symbol of rhs) {
      corners[lhs].push(symbol);
      if (!nullable[symbol]) break;
    }
  }
  return components(corners);
});

/** The left-recursive nonterminals, in groups whose members lead to each other. */
export const recursiveGroups = memoised((grammar: Grammar): string[][] => {
  const { componentOf } = leftCornerComponents(grammar);
  const groups = new Map<number, string[]>();
  for (const symbol of leftRecursion(grammar).nonterminals) {
    const group = groups.get(componentOf[symbol]) ?? [];
    groups.set(componentOf[symbol], group);
    group.push(grammar.names[symbol]);
  }
  return [...groups.values()];
});

/** A → A α | β becomes A → β A' and A' → α A' | ε. An α that vanishes adds nothing, and would make A' recursive. */
function removeDirect(rules: Rewriting, name: string, nonEmpty: NonEmpty): void {
  const exits = rules.of(name).filter(({ rhs }) => rhs[0] !== name);
  const loops = rules.of(name).flatMap((alternative) => {
    if (alternative.rhs[0] !== name) return [];
    const loop = { ...alternative, rhs: alternative.rhs.slice(1) };
    return loop.rhs.every((symbol) => nonEmpty.nullable.has(symbol)) ? nonEmpty.variants(loop) : loop;
  });
  if (loops.length === 0) {
    rules.set(name, exits);
    rules.step(() => ({
      action: `Remove the cycle of ${rules.label(name)}`,
      rule: 'A → A derives nothing new, and nor does A → A α where α derives only ε.',
    }));
    return;
  }
  const tail = rules.add(name, 'tail');
  const withTail = (each: Alternative): Alternative => ({ ...each, rhs: [...each.rhs, tail] });
  nonEmpty.nullable.add(tail);
  rules.set(tail, [...loops.map(withTail), { rhs: [] }]);
  rules.set(name, exits.map(withTail));
  rules.step(() => {
    const parts = (own: readonly Alternative[]): string =>
      listed(
        own.map(({ rhs }) => symbolsText(rules, rhs)),
        'or',
      );
    return {
      action: `Remove the direct left recursion of ${rules.label(name)}`,
      rule: `A → A α | β becomes A → β A' and A' → α A' | ε. Here α is ${parts(loops)}, and β is ${parts(exits)}.`,
    };
  });
}

/** Paull's algorithm. Once a member is done, none of its alternatives begins with it or with an earlier one. */
function removeInOrder(rules: Rewriting, group: readonly string[], nonEmpty: NonEmpty): void {
  const done = new Set<string>();
  for (const name of group) {
    const leaders = new Set<string>();
    rules.rewriteAll(name, (each) => {
      if (!done.has(each.rhs[0])) return undefined;
      leaders.add(each.rhs[0]);
      return rules.substitute(each, 0);
    });
    rules.step(() => ({
      action: `Substitute ${namesText(rules, leaders)} at the beginning of the alternatives of ${rules.label(name)}`,
      rule: `The nonterminals of the loop are taken in the order ${namesText(rules, group, 8)}. Where B comes before A, A → B γ becomes A → δ γ for each B → δ.`,
    }));
    removeDirect(rules, name, nonEmpty);
    done.add(name);
  }
}

function hides({ rhs }: Alternative, group: ReadonlySet<string>, { nullable }: NonEmpty): boolean {
  for (let index = 1; index < rhs.length && nullable.has(rhs[index - 1]); index++)
    if (group.has(rhs[index])) return true;
  return false;
}

/** Leaves the group's recursion to nonterminals that are not nullable, and to the first symbols of right sides. */
function expose(rules: Rewriting, group: ReadonlySet<string>, nonEmpty: NonEmpty): void {
  for (const name of group) {
    const exposed = nonEmpty.nullable.has(name)
      ? [...nonEmpty.variants({ rhs: [name] }), { rhs: [] }]
      : rules.of(name).flatMap((each) => (hides(each, group, nonEmpty) ? nonEmpty.variants(each) : each));
    rules.set(name, exposed);
  }
  rules.step(() => ({
    action: `Bring out the left recursion of ${namesText(rules, group)} that nullable symbols hide`,
    rule: 'For a nullable N, a new nonterminal M derives what N does except ε. A → N α becomes A → M α | α, and where N is in the loop itself, its rule becomes N → M | ε.',
  }));
}

/**
 * Removes direct, indirect and hidden left recursion: all of it, or that which one nonterminal takes part in.
 * Nonterminals are taken in the order of the file, or those of `order` in that order.
 */
export function removeLeftRecursion(rules: Rewriting, only?: string, order: readonly string[] = []): void {
  const own = recursiveGroups(rules.grammar).find((group) => only !== undefined && group.includes(only));
  const spared = new Set(only === undefined ? [] : rules.nonterminals);
  for (const name of own ?? []) spared.delete(name);
  const groupsLeft = (): string[][] =>
    recursiveGroups(rules.grammar).filter((group) => group.some((name) => !spared.has(name)));
  const unproductive = unproductiveNames(rules);
  if (only !== undefined && unproductive.includes(only))
    throw new CannotRepair(`${rules.label(only)} has no alternative that ends the recursion. Add one first.`);

  const nonEmpty = new NonEmpty(rules);
  for (let groups = groupsLeft(); groups.length > 0; groups = groupsLeft()) {
    const members = new Set(groups.flat());
    const endless = unproductiveNames(rules).filter((name) => members.has(name));
    if (endless.length > 0) {
      removeNonterminals(rules, endless);
      rules.step(() => ({
        action: `Remove the unproductive ${namesText(rules, endless)}`,
        rule: 'A recursion that no alternative ends derives nothing, so the alternatives that use it go too.',
      }));
      continue;
    }
    const { grammar } = rules;
    const cyclic = new Set(cycles(grammar).nonterminals.map((symbol) => grammar.names[symbol]));
    for (const group of groups) {
      const within = new Set(group);
      const isObscured = (name: string): boolean =>
        rules.of(name).some((each) => hides(each, within, nonEmpty)) ||
        (group.length > 1 && cyclic.has(name) && nonEmpty.nullable.has(name));
      if (group.some(isObscured)) expose(rules, within, nonEmpty);
      else
        removeInOrder(
          rules,
          group.toSorted((a, b) => order.indexOf(a) - order.indexOf(b)),
          nonEmpty,
        );
    }
  }
  nonEmpty.inlineTrivial();
  rules.step(() => ({
    action: 'Write out the new nonterminals that are a single terminal',
    rule: 'With M → a as its whole rule, M gives way to a.',
  }));
}
