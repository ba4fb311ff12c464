import { nullableNames, removeEmpty } from './epsilon';
import { wordFor } from './names';
import { type Alternative, keyOf, type Rewriting } from './rewriting';
import { removeUnits } from './unit';
import { removeUseless } from './useless';
import { repeatsStep } from './wording';

/** More nullable symbols than this in one right side are cut apart first: each doubles its variants. */
const MOST_NULLABLE = 4;

/** Cuts the chosen right sides into pairs: A → X Y Z becomes A → X A1 and A1 → Y Z. Equal ends share a name. */
export function cutIntoPairs(
  rules: Rewriting,
  isChosen: (alternative: Alternative) => boolean,
  purpose: string,
): void {
  const pairs = new Map<string, string>();
  const cut = (name: string, alternative: Alternative): Alternative => {
    const { rhs } = alternative;
    let end = rhs[rhs.length - 1];
    let index = rhs.length - 2;
    for (; index > 0 && pairs.has(keyOf([rhs[index], end])); index--)
      end = pairs.get(keyOf([rhs[index], end])) ?? end;
    rules.ensureRoom(index);
    // Named before they are defined, so that the numbers rise from left to right.
    const links = Array.from({ length: index }, () => rules.add(name, 'numbered'));
    for (; index > 0; index--) {
      const pair = [rhs[index], end];
      end = links[index - 1];
      pairs.set(keyOf(pair), end);
      rules.set(end, [{ rhs: pair }]);
    }
    return { ...alternative, rhs: [rhs[0], end] };
  };
  for (const name of rules.nonterminals) {
    const given = rules.of(name);
    const cutUp = given.map((each) => (each.rhs.length > 2 && isChosen(each) ? cut(name, each) : each));
    rules.set(name, cutUp);
    rules.step(() =>
      cutUp.every((each, index) => each === given[index])
        ? repeatsStep(rules, name)
        : {
            action: `Cut long right sides of ${rules.label(name)} into pairs`,
            rule: `A → X Y Z becomes A → X N with N → Y Z, and so on for longer ones. ${purpose}`,
          },
    );
  }
}

/** Removes the useless and the empty productions, without the growth that many nullable neighbours cause. */
export function removeUselessAndEmpty(rules: Rewriting): void {
  removeUseless(rules);
  const nullable = nullableNames(rules);
  cutIntoPairs(
    rules,
    ({ rhs }) => rhs.filter((symbol) => nullable.has(symbol)).length > MOST_NULLABLE,
    'Each nullable symbol of a right side would double its variants.',
  );
  removeEmpty(rules);
}

/** Chomsky normal form: A → B C and A → a, and S → ε for a start symbol that stands on no right side. */
export function toChomskyForm(rules: Rewriting): void {
  removeUselessAndEmpty(rules);
  removeUnits(rules);
  removeUseless(rules);
  const standIns = new Map<string, string>();
  for (const name of rules.nonterminals) {
    const [{ rhs }, ...others] = rules.of(name);
    if (others.length === 0 && rhs.length === 1 && !standIns.has(rhs[0])) standIns.set(rhs[0], name);
  }
  for (const name of rules.nonterminals) {
    const standIn = (symbol: string): string => {
      if (rules.isNonterminal(symbol)) return symbol;
      const known = standIns.get(symbol);
      if (known !== undefined) return known;
      const made = rules.add(name, 'numbered', `T_${wordFor(symbol)}`);
      standIns.set(symbol, made);
      rules.set(made, [{ rhs: [symbol] }]);
      return made;
    };
    const isInForm = ({ rhs }: Alternative): boolean =>
      rhs.length < 2 || rhs.every((each) => rules.isNonterminal(each));
    const lifted = rules
      .of(name)
      .map((each) => (isInForm(each) ? each : { ...each, rhs: each.rhs.map(standIn) }));
    rules.set(name, lifted);
  }
  rules.step(() => ({
    action: 'Replace the terminals in right sides of two symbols or more',
    rule: 'Each such terminal a gives way to a nonterminal whose only alternative is a.',
  }));
  cutIntoPairs(rules, () => true, 'Equal ends share their nonterminal.');
}
