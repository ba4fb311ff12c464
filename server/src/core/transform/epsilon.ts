import { nullableSymbols } from '../grammar/deriving';
import { onlyEmptyNames } from './nonempty';
import { type Alternative, type Rewriting, withoutDuplicates } from './rewriting';
import { derivingRoundsText } from './rounds';
import { namesIn, removeNonterminals } from './useless';

export function nullableNames({ grammar }: Rewriting): Set<string> {
  return namesIn(grammar, nullableSymbols(grammar));
}

/** The alternative with each subset of its nullable symbols left out, the fullest first. */
function omissions(
  rules: Rewriting,
  alternative: Alternative,
  nullable: ReadonlySet<string>,
  onlyEmpty: ReadonlySet<string>,
): Alternative[] {
  if (!alternative.rhs.some((symbol) => nullable.has(symbol))) return [alternative];
  let prefixes: string[][] = [[]];
  let written = 0;
  for (const symbol of alternative.rhs) {
    if (!nullable.has(symbol)) for (const prefix of prefixes) prefix.push(symbol);
    else if (!onlyEmpty.has(symbol)) {
      const both = prefixes.flatMap((rhs) => [{ rhs: [...rhs, symbol] }, { rhs }]);
      prefixes = withoutDuplicates(both).map(({ rhs }) => [...rhs]);
      written += prefixes.length * prefixes[0].length;
      rules.ensureRoom(prefixes.length - 2, written);
    }
  }
  const isWhole = (rhs: string[]): boolean => rhs.length === alternative.rhs.length;
  return prefixes.map((rhs) => (isWhole(rhs) ? alternative : { ...alternative, rhs }));
}

/**
 * Removes the empty productions. If the empty sentence is in the language, the start symbol keeps one, and is
 * a new symbol where the old one stands on a right side.
 */
export function removeEmpty(rules: Rewriting): void {
  const { start } = rules;
  const nullable = nullableNames(rules);
  const onlyEmpty = onlyEmptyNames(rules.grammar);
  const empty = rules.of(start).find(({ rhs }) => rhs.length === 0) ?? { rhs: [] };
  const isStartUsed = rules.nonterminals.some((name) =>
    rules.of(name).some(({ rhs }) => rhs.includes(start)),
  );
  if (nullable.size === (nullable.has(start) && !isStartUsed ? 1 : 0)) return;

  rules.step(
    () => ({
      action: 'Find the nullable nonterminals',
      rule: `A nonterminal is nullable if one of its alternatives is ε or has only nullable nonterminals: ${derivingRoundsText(rules, false)}.`,
    }),
    true,
  );
  for (const name of rules.nonterminals) {
    const variants: Alternative[] = [];
    for (const alternative of rules.of(name)) {
      for (const variant of omissions(rules, alternative, nullable, onlyEmpty)) {
        const { rhs } = variant;
        // Until the last step, an alternative that derives only ε stays as ε, so that every step keeps the language.
        if (
          rhs.length === 0
            ? alternative.rhs.every((each) => onlyEmpty.has(each))
            : rhs.length > 1 || rhs[0] !== name
        )
          variants.push(variant);
      }
      rules.ensureRoom(variants.length - rules.of(name).length);
    }
    rules.set(name, variants);
    rules.step(() => ({
      action: `Leave out the nullable symbols in the alternatives of ${rules.label(name)}`,
      rule: `An alternative gets a variant for each choice of its nullable symbols to leave out, except for ε and A → A.${onlyEmpty.size > 0 ? ' A symbol that derives only ε is always left out.' : ''}`,
    }));
  }
  for (const name of rules.nonterminals) rules.keep(name, ({ rhs }) => rhs.length > 0);
  if (nullable.has(start) && isStartUsed && !onlyEmpty.has(start)) {
    rules.start = rules.add(start, 'start');
    rules.set(rules.start, [{ rhs: [start] }]);
  }
  if (nullable.has(start)) rules.set(rules.start, [...rules.of(rules.start), empty]);
  removeNonterminals(
    rules,
    rules.nonterminals.filter((name) => rules.of(name).length === 0),
  );
  rules.step(() => {
    const keeper =
      rules.start === start
        ? 'the start symbol has one'
        : `a new start symbol has one: ${rules.label(start)} stands on a right side`;
    return {
      action: 'Remove the empty productions',
      rule: `With the variants in place, they are not needed.${nullable.has(start) ? ` The empty sentence is in the language, so ${keeper}.` : ''}`,
    };
  });
}
