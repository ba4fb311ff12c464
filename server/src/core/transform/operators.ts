import type { Associativity, GrammarDefinition, PrecedenceLevel } from '../grammar/definition';
import { hasPrecedence } from '../grammar/precedence';
import type { Alternative, Rewriting } from './rewriting';

/** An alternative of E that begins or ends with E: `E + E`, `- E`, `E !`, `E ? E : E`. */
export interface Operator {
  alternative: Alternative;
  /** What follows the left operand, if there is one. */
  token?: string;
  /** Whose precedence the alternative has against what follows its right operand, if there is one. */
  rank?: string;
  /** `rank` is a made-up terminal, which the alternative has to name with `%prec`. */
  needsPrec?: boolean;
}

/** Loosest first, as in mathematics and in C. An arrow marks those that group to the right. */
const CUSTOMARY = [
  '→ (statement)',
  ';',
  ',',
  '→ = := += -= *= /= <-',
  '→ ? :',
  '<=> <-> ↔ ⇔ iff',
  '→ -> => → ⇒ implies',
  '|| or ∨ .or.',
  'xor',
  '&& and ∧ .and.',
  '→ not .not.',
  '| ∪',
  '& ∩',
  '== != <> ≠ eq ne .eq. .ne.',
  '< > <= >= ≤ ≥ lt gt le ge .lt. .gt. .le. .ge.',
  '<< >>',
  '(other)',
  '+ - − plus minus add sub',
  '* / % × ÷ · div mod times mul mult divide star slash',
  '(juxtaposed)',
  '→ (prefix)',
  '→ ^ ** ↑ pow power',
  '. (postfix)',
].map((line) => ({ isRight: line.startsWith('→ '), members: line.replace(/^→ /, '').split(' ') }));

function customaryRank(name: string, otherwise: string): number {
  const rankOf = (member: string): number => CUSTOMARY.findIndex(({ members }) => members.includes(member));
  return rankOf(name.toLowerCase()) < 0 ? rankOf(otherwise) : rankOf(name.toLowerCase());
}

function isBinary({ token, rank }: Operator): boolean {
  return token !== undefined && rank !== undefined;
}

/** The operators of a nonterminal; none unless two of them can compete for an operand. */
export function operatorsOf(rules: Rewriting, name: string): Operator[] {
  const { grammar } = rules;
  const alternatives = rules.of(name).filter(({ rhs }) => rhs.length > 1);
  const tokens = new Set(alternatives.filter(({ rhs }) => rhs[0] === name).map(({ rhs }) => rhs[1]));
  let unary = 'UNARY';
  while (grammar.find(unary) !== undefined) unary += '_';
  const operators = alternatives.flatMap((alternative): Operator[] => {
    const { rhs, precedenceOf } = alternative;
    const token = rhs[0] === name ? rhs[1] : undefined;
    if (rhs.at(-1) !== name) return token === undefined ? [] : [{ alternative, token }];
    const rank = precedenceOf ?? rhs.findLast((symbol) => !rules.isNonterminal(symbol)) ?? token ?? rhs[0];
    const isDeclared = hasPrecedence(grammar, grammar.symbol(rank));
    const needsPrec = token === undefined && precedenceOf === undefined && !isDeclared && tokens.has(rank);
    return [{ alternative, token, rank: needsPrec ? unary : rank, needsPrec }];
  });
  return tokens.size > 0 && operators.some(({ rank }) => rank !== undefined) ? operators : [];
}

/** A level with the terminals that the declarations lack; it is a new level unless `declared` gives its index. */
export interface CompletedLevel extends PrecedenceLevel {
  added: string[];
  declared?: number;
}

function kindOf({ alternative: { rhs }, token, rank }: Operator): string {
  if (rank === undefined) return '(postfix)';
  if (token === undefined) return rhs.length > 2 ? '(statement)' : '(prefix)';
  return rhs.length === 2 ? '(juxtaposed)' : '(other)';
}

/** The declared levels, with every operator that they leave out put where custom has it. */
export function completeLevels(
  { precedence }: GrammarDefinition,
  operators: readonly Operator[],
): CompletedLevel[] {
  const ranks = new Map<string, number>();
  // A terminal that is a binary operator too has its rank as such.
  for (const operator of operators.toSorted((a, b) => Number(isBinary(b)) - Number(isBinary(a)))) {
    const kind = kindOf(operator);
    for (const name of [operator.token, operator.rank]) {
      if (name === undefined || ranks.has(name)) continue;
      const goesByName = kind === '(other)' || (kind === '(prefix)' && /^\.?not\.?$/i.test(name));
      ranks.set(name, customaryRank(goesByName ? name : kind, kind));
    }
  }
  const levels = precedence.map((level, declared): CompletedLevel => ({ ...level, added: [], declared }));
  const rankOf = ({ terminals, added }: CompletedLevel): number =>
    [...terminals, ...added].map((name) => ranks.get(name)).find((rank) => rank !== undefined) ?? -1;
  const known = new Set(precedence.flatMap(({ terminals }) => terminals));
  for (const [name, rank] of ranks) {
    if (known.has(name)) continue;
    const tighter = levels.findIndex((level) => rankOf(level) >= rank);
    const associativity: Associativity = CUSTOMARY[rank].isRight ? 'right' : 'left';
    if (tighter >= 0 && rankOf(levels[tighter]) === rank) levels[tighter].added.push(name);
    else
      levels.splice(tighter < 0 ? levels.length : tighter, 0, {
        associativity,
        terminals: [],
        added: [name],
      });
  }
  return levels;
}
