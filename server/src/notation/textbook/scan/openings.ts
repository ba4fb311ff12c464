import type { CleanText } from '../../common/clean-text';
import { cutToken, isBare, joinTokens, type Lexeme, type Line } from './tokens';

const ARROW = /^(?:-{1,3}>|={1,2}>|[→⟶⇒⟹➔➜➝➞⭢↦⟼⇾⇨🡒🡢🡪🡺]|::==$|::=|:=|:(?!:)|=(?!=))/u;
/** These also stand in headers and right sides, so they are arrows only in a file whose rules use them. */
const WEAK_ARROWS = [':=', ':', '='];

const BULLET = String.raw`(?:[-*•▶►▪◦·@] +(?:\[[ xX]\] +)?){0,2}`;
const NUMBER = String.raw`\( ?[A-Za-z]?\d+(?:\.\d+)?[a-z]? ?\)\.?|\[\d+[a-z]?\]|\d+(?:\.\d+)?(?:[.):,]|(?=[ \t]))|(?:[A-Za-z]\d+|[a-z])\)`;
const LABEL = String.raw`(?:[A-Za-z]{1,4} ?\d+[:.]|[GP](?: ?[[(].{1,20}?[\])])? ?:)(?=[ \t]*[^\s:]{1,40} ?(?:-+>|→|::=))`;
const PREFIX = new RegExp(`${BULLET}(?:(P ?[=:] ?\\{)[ \\t]*${BULLET})?(?:(${NUMBER})|${LABEL})?`, 'y');

/** A name may be several tokens, as `stmt-list` and `expr.opt` are. */
export const MAX_NAME_TOKENS = 24;

/** The start of a rule: `1. E ->`. */
export interface Opening {
  head: Lexeme;
  arrow: string;
  /** The index of the token that is, or starts with, the arrow. */
  arrowIndex: number;
  isNumbered: boolean;
  opensBlock: boolean;
}

export function arrowAt(token: Lexeme | undefined): string | undefined {
  return token?.kind === 'mark' ? ARROW.exec(token.text)?.[0] : undefined;
}

export function isWeak(arrow: string): boolean {
  return WEAK_ARROWS.includes(arrow);
}

/** Whether a token starts with an arrow that is one in any file. */
export function hasArrow(token: Lexeme): boolean {
  return !isWeak(arrowAt(token) ?? '=');
}

/** Arrows of one family are interchangeable. */
export function familyOf(arrow: string): string {
  return isWeak(arrow) ? arrow : '->';
}

/** The arrow that a token starts with, then what is left of the token: `->+` in `E'->+TE'`. */
export function cutArrow(source: CleanText, token: Lexeme, arrow: string): Lexeme[] {
  return token.text === arrow ? [token] : cutToken(source, token, [arrow, token.text.slice(arrow.length)]);
}

/** Passes over a bullet, a number or a label. */
export function skipPrefix(
  source: CleanText,
  tokens: readonly Lexeme[],
  from: number,
): { index: number; isNumbered: boolean; opensBlock: boolean } {
  PREFIX.lastIndex = tokens[from].at;
  const match = PREFIX.exec(source.text);
  let index = from;
  while (index < tokens.length && tokens[index].at < PREFIX.lastIndex) index++;
  return { index, isNumbered: Boolean(match?.[2]), opensBlock: Boolean(match?.[1]) };
}

function headAt(
  tokens: readonly Lexeme[],
  from: number,
): Pick<Opening, 'head' | 'arrow' | 'arrowIndex'> | undefined {
  const first = tokens.at(from);
  if (!first || !(first.kind === 'word' || first.kind === 'angle' || /^[$@\p{So}]$/u.test(first.text)))
    return undefined;
  for (let index = from + 1; index < Math.min(tokens.length, from + MAX_NAME_TOKENS); index++) {
    const token = tokens[index];
    const arrow = arrowAt(token);
    if (arrow !== undefined) {
      const head = joinTokens(tokens.slice(from, index));
      return head.text === '$' ? undefined : { head, arrow, arrowIndex: index };
    }
    if (token.gap || first.kind === 'angle' || !isBare(token) || /[()[\]{},;:<>]/.test(token.text)) break;
  }
  return undefined;
}

export function openingAt(source: CleanText, tokens: readonly Lexeme[], from = 0): Opening | undefined {
  const { index, isNumbered, opensBlock } = skipPrefix(source, tokens, from);
  const prefixed = index > from ? headAt(tokens, index) : undefined;
  if (prefixed) return { ...prefixed, isNumbered, opensBlock };
  const plain = headAt(tokens, from);
  return plain && { ...plain, isNumbered: false, opensBlock: false };
}

/** Yacc's layout: a head on a line of its own, and its arrow first on the next. */
export function joinLoneHeads(lines: readonly Line[]): Line[] {
  const joined: Line[] = [];
  for (const line of lines) {
    const previous = joined.at(-1);
    const tokens =
      previous && arrowAt(line.tokens[0]) !== undefined
        ? [...previous.tokens.slice(0, MAX_NAME_TOKENS), line.tokens[0]]
        : [];
    if (previous && headAt(tokens, 0)?.arrowIndex === previous.tokens.length) {
      joined[joined.length - 1] = { indent: previous.indent, tokens: previous.tokens.concat(line.tokens) };
    } else joined.push(line);
  }
  return joined;
}
