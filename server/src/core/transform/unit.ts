import { components } from '../util/graph';
import { listed } from '../util/words';
import type { Alternative, Rewriting } from './rewriting';
import { removeNonterminals } from './useless';
import { alternativeText } from './wording';

/** Replaces each A → B by the alternatives, other than such, of all the nonterminals that A leads to that way. */
export function removeUnits(rules: Rewriting): void {
  const isUnit = ({ rhs }: Alternative): boolean => rhs.length === 1 && rules.isNonterminal(rhs[0]);
  const names = rules.nonterminals;
  const indexOf = new Map(names.map((name, index) => [name, index]));
  const units = names.map((name) => rules.of(name).filter(isUnit));
  // Those that a nonterminal leads to come first, so that a long chain is walked once.
  for (const index of components(units.map((own) => own.map(({ rhs }) => indexOf.get(rhs[0]) ?? 0))).order) {
    if (units[index].length === 0) continue;
    const name = names[index];
    const met = new Set([name]);
    const alternatives: Alternative[] = [];
    const pending = rules.of(name).toReversed();
    for (let next = pending.pop(); next; next = pending.pop()) {
      if (!isUnit(next)) alternatives.push(next);
      else if (!met.has(next.rhs[0])) {
        met.add(next.rhs[0]);
        for (const inner of rules.substitute(next, 0).reverse()) pending.push(inner);
      }
    }
    rules.set(name, alternatives);
    rules.step(() => ({
      action: `Replace ${listed(
        units[index].map((each) => alternativeText(rules, name, each)),
        'and',
        4,
      )}`,
      rule: 'A → B gives way to A → β for each B → β that is no unit production. Where B has unit productions, those are followed in turn.',
    }));
  }
  removeNonterminals(
    rules,
    names.filter((name) => rules.of(name).length === 0),
  );
  rules.step(() => ({
    action: 'Remove the nonterminals that have no alternative',
    rule: 'They derive nothing, so the alternatives that use them go too.',
  }));
}
