import { type Grammar, NO_SYMBOL } from './grammar';
import { quoted } from './show';

export type PrecedenceChoice = 'shift' | 'reduce' | 'error';

function levelOf(grammar: Grammar, terminal: number): number {
  return terminal === NO_SYMBOL ? 0 : grammar.precedenceLevel[terminal];
}

/** Whether a declaration gives the terminal a level. `NO_SYMBOL` has none. */
export function hasPrecedence(grammar: Grammar, terminal: number): boolean {
  return levelOf(grammar, terminal) > 0;
}

function alwaysYields(grammar: Grammar, terminal: number): boolean {
  const name = grammar.definition.precedenceRules?.alwaysYields;
  return name !== undefined && grammar.find(name) === terminal;
}

/** Whether the reduction by one production puts that by another out of their cell. Yacc never lets it. */
export function outranks(grammar: Grammar, winner: number, loser: number): boolean {
  const [high, low] = [winner, loser].map((production) => grammar.productions[production].precedenceOf);
  if (alwaysYields(grammar, low)) return !alwaysYields(grammar, high);
  const rule = grammar.definition.precedenceRules?.ranksReductions;
  const applies = rule === 'always' || (rule === 'later' && winner > loser);
  return applies && levelOf(grammar, low) > 0 && levelOf(grammar, high) > levelOf(grammar, low);
}

/**
 * What the precedence declarations say when a phrase with the precedence of `left` is complete and the token
 * `right` comes next; undefined if they do not decide.
 */
export function byPrecedence(grammar: Grammar, left: number, right: number): PrecedenceChoice | undefined {
  if (alwaysYields(grammar, left)) return 'shift';
  const leftLevel = levelOf(grammar, left);
  const rightLevel = levelOf(grammar, right);
  if (leftLevel === 0 && rightLevel === 0) return undefined;
  if ((leftLevel === 0 || rightLevel === 0) && !grammar.definition.precedenceRules?.unrankedIsLowest)
    return undefined;
  if (leftLevel !== rightLevel) return leftLevel > rightLevel ? 'reduce' : 'shift';
  return ({ left: 'reduce', right: 'shift', nonassoc: 'error', precedence: undefined } as const)[
    grammar.associativity(leftLevel)
  ];
}

/** The declaration that decides between two terminals: `"*" binds tighter than "+"`. */
export function precedenceReason(grammar: Grammar, left: number, right: number): string {
  if (left === NO_SYMBOL) return `${quoted(grammar, right)} has a precedence and the production has none`;
  if (alwaysYields(grammar, left)) return `the production is marked ${quoted(grammar, left)}`;
  const [leftLevel, rightLevel] = [levelOf(grammar, left), levelOf(grammar, right)];
  const [a, b] = [quoted(grammar, left), quoted(grammar, right)];
  if (leftLevel > rightLevel) return `${a} binds tighter than ${b}`;
  if (leftLevel < rightLevel) return `${b} binds tighter than ${a}`;
  return `${left === right ? `${a} is` : `${a} and ${b} are`} declared %${grammar.associativity(leftLevel)}`;
}
