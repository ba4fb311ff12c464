import { append } from '../../../core/util/maps';
import type { Fix } from '../../../text/problem';
import { likeOthers } from '../../common/findings';
import type { TextbookContext } from '../passes/context';
import { isEbnfNotation } from '../passes/ebnf';
import { isBare, type Lexeme, spanOf } from '../scan/tokens';
import type { Evidence } from './evidence';

/** Each place is held against every problem so far, so only the first of a file are. */
export const MOST_PLACES = 400;
export const BRACKET = /^[()[\]{}⟨⟩]$/;

/** Tokens in a use that grammars seldom have. Whatever they were meant as, the user should know how they are read. */
export interface Oddity {
  /** One message stands for all the oddities of a kind. */
  kind: string;
  tokens: Lexeme[];
}

/** The places of each kind of oddity that no problem has pointed at yet. */
export function unnamedKinds({ context, prose }: Evidence, oddities: readonly Oddity[]): Lexeme[][][] {
  const { findings } = context;
  const open = oddities
    .filter(({ tokens }) => !tokens.some((token) => prose.has(token)))
    .slice(0, MOST_PLACES)
    .filter(({ tokens }) => !findings.isExplained(tokens[0].span));
  const byKind = new Map<string, Lexeme[][]>();
  for (const { kind, tokens } of open) append(byKind, kind, tokens);
  return [...byKind.values()].filter((places) => !places.some((tokens) => findings.pointsAt(spanOf(tokens))));
}

/** Gives each unnamed kind of oddity one note, which says how it is read and what to do if that is wrong. */
export function noteOddities(
  evidence: Evidence,
  oddities: readonly Oddity[],
  describe: (places: Lexeme[][]) => { reading: string; advice: string; fixes: Fix[] },
): void {
  for (const places of unnamedKinds(evidence, oddities)) {
    const { reading, advice, fixes } = describe(places);
    evidence.context.findings.note(
      `${reading}${likeOthers(places.length)}. ${advice}`,
      spanOf(places[0]),
      fixes,
    );
    for (const token of places.flat()) evidence.prose.add(token);
  }
}

export function isBareMark(context: TextbookContext, token: Lexeme): boolean {
  return (
    isBare(token) &&
    !/[\p{L}\p{N}]/u.test(token.text) &&
    context.isUnsettled(token) &&
    !context.isEmpty(token) &&
    !(context.style.ebnf && isEbnfNotation(context, token))
  );
}

export function asOddity(mark: Lexeme): Oddity {
  return { kind: mark.text, tokens: [mark] };
}
