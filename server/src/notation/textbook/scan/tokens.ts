import type { Edit, Span } from '../../../text/problem';
import type { CleanText } from '../../common/clean-text';
import { CLOSERS } from '../../common/ebnf';
import { between, insertBefore } from '../../common/findings';
import { quote } from '../../common/quoting';

/** A piece of the grammar's own text: a name, a mark or a bar. */
export interface Lexeme {
  /** A `mark` is punctuation. A `set` is a terminal such as `[a-z]`. A `helper` stands for an EBNF construct. */
  kind: 'word' | 'angle' | 'quoted' | 'set' | 'mark' | 'bar' | 'keyword' | 'helper';
  /** The text is as written, but cleaned. */
  text: string;
  /** The name has no quotes or angle brackets. */
  name: string;
  /** This is the offset in the clean text. */
  at: number;
  span: Span;
  /** A blank, a comment or the start of the line comes before it. */
  gap: boolean;
  line: number;
  /** The lexeme opens a quote that nothing closes. */
  unclosed?: true;
}

export interface Line {
  /** A line has at least one token. */
  tokens: Lexeme[];
  indent: number;
}

/** A rule before its right side is split into symbols. */
export interface RawRule {
  head: Lexeme;
  arrow: Lexeme;
  /** The body is everything after the arrow, bars included. */
  body: Lexeme[];
  span: Span;
  /** The rule starts in the middle of a line. */
  sharesLine: boolean;
}

export interface RawAlternative {
  separator: Lexeme;
  tokens: Lexeme[];
}

export function isMark(token: Lexeme | undefined, ...texts: string[]): boolean {
  return token?.kind === 'mark' && texts.includes(token.text);
}

/** Whether a token is written without quotes or angle brackets, so that its meaning may be a guess. */
export function isBare(token: Lexeme): boolean {
  return token.kind === 'word' || token.kind === 'mark';
}

export function hasBar(tokens: readonly Lexeme[]): boolean {
  return tokens.some(({ kind }) => kind === 'bar');
}

/** Whether the tokens from one index to another, both included, are all of their alternative. */
export function isWholeAlternative(body: readonly Lexeme[], from: number, to = from): boolean {
  return [body[from - 1], body[to + 1]].every((next?: Lexeme) => !next || next.kind === 'bar');
}

export function isQuotedMark({ kind, name }: Lexeme): boolean {
  return kind === 'quoted' && /^[^\p{L}\p{N}]+$/u.test(name);
}

export function last<T>(items: readonly T[]): T {
  return items[items.length - 1];
}

export function spanOf(tokens: readonly Lexeme[]): Span {
  return between(tokens[0].span, last(tokens).span);
}

/** The edits that make a comment of each run of tokens, and of the rest of its line. */
export function lineCommentEdits(runs: readonly (readonly Lexeme[])[]): Edit[] {
  return insertBefore(
    runs.map(([first]) => first),
    '// ',
  );
}

export function textOf(tokens: readonly Lexeme[]): string {
  return tokens.map((token, index) => (token.gap && index > 0 ? ' ' : '') + token.text).join('');
}

/** The edit that quotes a token. Tight against a name, the opening quote would be a prime. */
export function quoteEdit({ span, text, gap }: Lexeme): { span: Span; text: string } {
  return { span, text: (gap ? '' : ' ') + quote(text) };
}

export function joinTokens(tokens: readonly Lexeme[]): Lexeme {
  if (tokens.length === 1) return tokens[0];
  const text = textOf(tokens);
  const kind = tokens.some((token) => token.kind === 'word') ? 'word' : 'mark';
  return { ...tokens[0], kind, text, name: text, span: spanOf(tokens) };
}

/** Cuts a bare token into pieces that spell it. */
export function cutToken(source: CleanText, token: Lexeme, pieces: readonly string[]): Lexeme[] {
  let end = token.at;
  return pieces.map((text) => {
    const at = end;
    end += text.length;
    return { ...token, text, name: text, at, span: source.span(at, end), gap: token.gap && at === token.at };
  });
}

export function alternativesOf(rule: Pick<RawRule, 'arrow' | 'body'>): RawAlternative[] {
  const alternatives: RawAlternative[] = [{ separator: rule.arrow, tokens: [] }];
  for (const token of rule.body) {
    if (token.kind === 'bar') alternatives.push({ separator: token, tokens: [] });
    else last(alternatives).tokens.push(token);
  }
  return alternatives;
}

/** The stretches of tokens that no blank parts. A token that `isCut` ends a stretch, and belongs to none. */
export function runsWithoutBlanks(tokens: readonly Lexeme[], isCut: (token: Lexeme) => boolean): Lexeme[][] {
  const runs: Lexeme[][] = [];
  let run: Lexeme[] | undefined;
  for (const token of tokens) {
    if (isCut(token)) run = undefined;
    else if (run && !token.gap) run.push(token);
    else runs.push((run = [token]));
  }
  return runs;
}

/** The indexes of each opening bracket and the bracket that closes it. */
export function bracketPairs(tokens: readonly Lexeme[]): [open: number, close: number][] {
  const pairs: [number, number][] = [];
  const open: number[] = [];
  tokens.forEach((token, index) => {
    if (token.kind !== 'mark') return;
    if (CLOSERS.has(token.text)) open.push(index);
    else if (open.length > 0 && CLOSERS.get(tokens[last(open)].text) === token.text)
      pairs.push([open.pop() ?? 0, index]);
  });
  return pairs;
}
