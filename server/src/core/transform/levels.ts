import { cycles } from '../grammar/recursion';
import { firstSets } from '../grammar/sets';
import { completeLevels, type Operator, operatorsOf } from './operators';
import { type Alternative, CannotRepair, type Rewriting } from './rewriting';
import { regroupedSentence } from './same-grouping';
import { inlineAt, type Use } from './unfold';

/** An operand between two operators, by their levels; -1 where there is none. */
interface Context {
  left: number;
  right: number;
  /** The operators that may be at the top of the operand, with the contexts of their own operands. */
  choices: { operator: number; first?: number; last?: number }[];
}

/** Every context that can arise, with exactly the operators that a precedence parser would put on top there. */
function contextsOf(rules: Rewriting, operators: readonly Operator[]): Context[] {
  const levels = completeLevels(rules.grammar.definition, operators);
  const levelOf = new Map<string | undefined, number>(
    levels.flatMap(({ terminals, added }, level) =>
      [...terminals, ...added].map((name) => [name, level] as const),
    ),
  );
  const reduces = (left: number, right: number): boolean => {
    if (left !== right) return left > right;
    const { associativity, terminals } = levels[left];
    if (associativity === 'left' || associativity === 'right') return associativity === 'left';
    const operator = rules.label(terminals[0]);
    throw new CannotRepair(
      `${operator} is declared %${associativity}, so x ${operator} y ${operator} z has no grouping, and levels would drop it from the language. Declare it %left or %right first.`,
    );
  };
  const contexts: Context[] = [];
  const indices = new Map<string, number>();
  const indexOf = (left: number, right: number): number => {
    const index = indices.get(`${left} ${right}`) ?? contexts.push({ left, right, choices: [] }) - 1;
    indices.set(`${left} ${right}`, index);
    return index;
  };
  indexOf(-1, -1);
  for (const { left, right, choices } of contexts) {
    rules.ensureRoom(contexts.length);
    operators.forEach(({ token, rank }, operator) => {
      const [before, after] = [levelOf.get(token), levelOf.get(rank)];
      if ((before !== undefined && reduces(left, before)) || (after !== undefined && !reduces(after, right)))
        return;
      const first = before === undefined ? undefined : indexOf(left, before);
      choices.push({ operator, first, last: after === undefined ? undefined : indexOf(after, right) });
    });
  }
  return contexts;
}

/** Merges the contexts that allow the same trees, by Moore's refinement. One of each class is left, loosest first. */
function merged(rules: Rewriting, contexts: readonly Context[]): Context['choices'][] {
  let classOf = contexts.map(() => 0);
  for (let count = 1; ;) {
    rules.ensureRoom(0);
    const known = classOf;
    const classes = new Map<string, { index: number; choices: Context['choices'] }>();
    classOf = contexts.map((context) => {
      const choices = context.choices.map(({ operator, first, last }) => ({
        operator,
        first: first === undefined ? undefined : known[first],
        last: last === undefined ? undefined : known[last],
      }));
      const key = JSON.stringify(choices);
      const found = classes.get(key) ?? { index: classes.size, choices };
      classes.set(key, found);
      return found.index;
    });
    if (classes.size === count) return Array.from(classes.values(), ({ choices }) => choices);
    count = classes.size;
  }
}

/**
 * Rewrites E → E + E | E * E | … into one nonterminal for each level. A loose prefix operator after a tight
 * binary one (`a ^ - b`) stays in the language, at the price of more nonterminals.
 */
export function rewriteIntoLevels(rules: Rewriting, name: string): void {
  const before = rules.analysis;
  spellOutSigns(rules, name);
  refuseNonterminalOperators(rules, name);
  layer(rules, name);
  const regrouped = regroupedSentence(before, rules, name);
  if (regrouped !== undefined)
    throw new CannotRepair(
      `Levels would group ${regrouped} otherwise than the precedence declarations do, so ${rules.label(name)} is left as it is.`,
    );
  rules.step(() => ({
    action: `Give ${rules.label(name)} a nonterminal for each level of precedence`,
    rule: 'The loosest operators come first, and each level derives the next. An operator that groups to the left gives A → A op B | B, and one that groups to the right A → B op A | B.',
  }));
}

/** Whether a nonterminal only lists operators, as `sign → + | *` does, by itself or through others that do. */
function isSign(rules: Rewriting, name: string): boolean {
  const lists = new Set([name]);
  for (const each of lists)
    for (const { rhs } of rules.of(each)) {
      if (rhs.length === 1 && rules.isNonterminal(rhs[0])) lists.add(rhs[0]);
      else if (rhs.length === 0 || rhs.some((symbol) => rules.isNonterminal(symbol))) return false;
    }
  const cyclic = cycles(rules.grammar).nonterminals;
  return !cyclic.some((symbol) => lists.has(rules.grammar.names[symbol]));
}

/** The places in a nonterminal's operators at which another nonterminal lists the signs. */
export function signUses(rules: Rewriting, name: string): Use[] {
  return rules.of(name).flatMap((alternative) => {
    const { rhs } = alternative;
    const places = new Set([
      ...(rhs[0] === name ? [1] : []),
      ...(rhs.at(-1) === name ? [rhs.length - 2] : []),
    ]);
    return [...places]
      .filter((index) => rhs[index] !== name && rules.isNonterminal(rhs[index]) && isSign(rules, rhs[index]))
      .map((index) => ({ name, alternative, index }));
  });
}

/** `E → E sign E` becomes one alternative for each sign, since each has a rank of its own. */
export function spellOutSigns(rules: Rewriting, name: string): void {
  for (let uses = signUses(rules, name); uses.length > 0; uses = signUses(rules, name)) inlineAt(rules, uses);
  rules.step(() => ({
    action: `Write out the operators of ${rules.label(name)}`,
    rule: 'A nonterminal that only lists operators gives way to each of them, since each has a rank of its own.',
  }));
}

function refuseNonterminalOperators(rules: Rewriting, name: string): void {
  const { grammar } = rules;
  for (const { token } of operatorsOf(rules, name)) {
    if (token === undefined || !rules.isNonterminal(token)) continue;
    const levels = new Set(
      Array.from(firstSets(grammar)(grammar.symbol(token)), (each) => grammar.precedenceLevel[each]),
    );
    if (token === name && levels.size > 1)
      throw new CannotRepair(
        `Two operands of ${rules.label(name)} stand side by side, and the tokens that begin one differ in precedence. Levels cannot follow that.`,
      );
    if (token !== name && [...levels].some((level) => level > 0))
      throw new CannotRepair(
        `The operator ${rules.label(token)} is a nonterminal, so levels cannot follow the precedence of its tokens. Inline it first.`,
      );
  }
}

function layer(rules: Rewriting, name: string): void {
  const operators = operatorsOf(rules, name);
  const isOperator = new Set(operators.map(({ alternative }) => alternative));
  const operands = rules
    .of(name)
    .filter((each) => !isOperator.has(each) && !(each.rhs.length === 1 && each.rhs[0] === name));
  if (operands.length === 0)
    throw new CannotRepair(
      `${rules.label(name)} has only operators. Add an alternative for an operand first.`,
    );
  const classes = merged(rules, contextsOf(rules, operators));
  const order = [...classes.keys()].sort((a, b) => classes[b].length - classes[a].length);
  const names = new Map(order.map((index) => [index, index === 0 ? name : rules.add(name, 'numbered')]));
  const keys = classes.map((choices) => new Set(choices.map((choice) => JSON.stringify(choice))));
  const nameOf = (index: number | undefined): string | undefined => names.get(index ?? -1);
  for (const [index, own] of names) {
    // A level says only what the next, whose choices are all among its own, does not.
    const next = order.find(
      (other) => other !== index && [...keys[other]].every((key) => keys[index].has(key)),
    );
    const alternatives = classes[index]
      .filter((choice) => next === undefined || !keys[next].has(JSON.stringify(choice)))
      .map(({ operator, first, last }): Alternative => {
        const { alternative } = operators[operator];
        const { rhs } = alternative;
        return {
          ...alternative,
          rhs: [nameOf(first) ?? rhs[0], ...rhs.slice(1, -1), nameOf(last) ?? rhs[rhs.length - 1]],
        };
      });
    const below = nameOf(next);
    rules.set(own, [
      ...alternatives,
      ...(below === undefined ? operands.map((each) => ({ ...each })) : [{ rhs: [below] }]),
    ]);
  }
}
