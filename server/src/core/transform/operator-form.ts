import type { Grammar } from '../grammar/grammar';
import { firstSets, SetEquations, type SetsBySymbol } from '../grammar/sets';
import { cutIntoPairs, removeUselessAndEmpty } from './chomsky';
import { wordFor } from './names';
import { type Alternative, keyOf, type Rewriting } from './rewriting';

/** The index of each nonterminal that follows another. */
function neighbours(rules: Rewriting, { rhs }: Alternative): number[] {
  return [...rhs.keys()].filter(
    (i) => i > 0 && rules.isNonterminal(rhs[i - 1]) && rules.isNonterminal(rhs[i]),
  );
}

/** As by hand: expands one of two neighbours, if it is in form and shows the other a terminal in every alternative. */
function expandNeighbours(rules: Rewriting): void {
  const separates = (name: string, edge: 0 | -1): boolean =>
    rules
      .of(name)
      .every(
        (each) => !rules.isNonterminal(each.rhs.at(edge) ?? name) && neighbours(rules, each).length === 0,
      );
  const step = (alternative: Alternative): Alternative[] | undefined => {
    const { rhs } = alternative;
    const index = neighbours(rules, alternative)
      .flatMap((i) => [...(separates(rhs[i - 1], -1) ? [i - 1] : []), ...(separates(rhs[i], 0) ? [i] : [])])
      .sort((a, b) => rules.of(rhs[a]).length - rules.of(rhs[b]).length)
      .at(0);
    return index === undefined ? undefined : rules.substitute(alternative, index);
  };
  for (const name of rules.nonterminals.reverse()) {
    rules.rewriteAll(name, step);
    rules.step(() => ({
      action: `Separate the neighbouring nonterminals in the alternatives of ${rules.label(name)}`,
      rule: 'In A → α B C β, one of the two gives way to each of its alternatives, if all of those have a terminal on the side of the other.',
    }));
  }
}

/** For each nonterminal, the terminals that are a whole string of it, and those that begin a longer one. */
function openingTerminals(grammar: Grammar): { whole: SetsBySymbol; longer: SetsBySymbol } {
  const [whole, longer] = [0, 1].map(() => new SetEquations(grammar, grammar.terminalCount));
  for (const { lhs, rhs } of grammar.productions) {
    if (rhs.length === 0) continue;
    if (grammar.isTerminal(rhs[0])) (rhs.length === 1 ? whole : longer).add(lhs, rhs[0]);
    else if (rhs.length > 1) longer.own(lhs).addAll(firstSets(grammar)(rhs[0]));
    else for (const sets of [whole, longer]) sets.include(lhs, rhs[0]);
  }
  return { whole: whole.solve(), longer: longer.solve() };
}

/** Works always: the second neighbour C gives way to a and a C_a, where C_a derives what follows a first a in C. */
function pullOutTerminals(rules: Rewriting): void {
  cutIntoPairs(
    rules,
    (each) => neighbours(rules, each).length > 2,
    'Fewer neighbours in one right side give fewer variants.',
  );
  const { grammar } = rules;
  const { whole, longer } = openingTerminals(grammar);
  const given = new Map(rules.nonterminals.map((name) => [name, rules.of(name)]));
  const quotients = new Map<string, { made: string; name: string; terminal: number }>();

  /** What can follow the terminal in a symbol that begins with it. */
  const after = (name: string, terminal: number): string[][] => {
    const symbol = grammar.symbol(name);
    if (grammar.isTerminal(symbol)) return symbol === terminal ? [[]] : [];
    rules.copied.add(name);
    const nothing = whole(symbol).has(terminal) ? [[]] : [];
    if (!longer(symbol).has(terminal)) return nothing;
    const key = keyOf([name, grammar.names[terminal]]);
    const wanted = `${name.replace(/'+$/, '')}_${wordFor(grammar.names[terminal])}`;
    const quotient = quotients.get(key) ?? { made: rules.add(name, 'numbered', wanted), name, terminal };
    quotients.set(key, quotient);
    return [...nothing, [quotient.made]];
  };
  const step = (alternative: Alternative): Alternative[] | undefined => {
    const { rhs } = alternative;
    // From the right, so that the second neighbour is never a new nonterminal.
    const index = neighbours(rules, alternative).at(-1);
    if (index === undefined) return undefined;
    return [...firstSets(grammar)(grammar.symbol(rhs[index]))].flatMap((terminal) =>
      after(rhs[index], terminal).map((rest) => ({
        ...alternative,
        rhs: [...rhs.slice(0, index), grammar.names[terminal], ...rest, ...rhs.slice(index + 1)],
      })),
    );
  };
  for (const name of given.keys()) rules.rewriteAll(name, step);
  for (const { made, name, terminal } of quotients.values()) {
    const rests = (given.get(name) ?? []).flatMap(({ rhs, precedenceOf }) =>
      after(rhs[0], terminal).map((rest) => ({ rhs: [...rest, ...rhs.slice(1)], precedenceOf })),
    );
    rules.set(
      made,
      rests.filter(({ rhs }) => rhs.length > 0),
    );
    rules.rewriteAll(made, step);
  }
  rules.step(() => ({
    action: 'Pull the first terminal out of each second neighbour',
    rule: 'In A → α B C β, C gives way to a C_a for each a in FIRST(C), where C_a derives what can follow that first a. If C derives just a, it also gives way to a.',
  }));
}

/** Operator form: no empty production, and no two nonterminals side by side. */
export function toOperatorForm(rules: Rewriting): void {
  removeUselessAndEmpty(rules);
  expandNeighbours(rules);
  pullOutTerminals(rules);
  rules.remark(() =>
    rules.of(rules.start).some(({ rhs }) => rhs.length === 0)
      ? [
          `The empty sentence is in the language, so ${rules.label(rules.start)} → ε has to stay. Operator precedence allows no such production.`,
        ]
      : [],
  );
}
