import type { Span } from '../../text/problem';
import type { Findings } from '../common/findings';

/** The only characters at which something can happen in C, C++, D or Java code. */
const EVENT = /[{}'"/%<]/g;
const RAW_OPENING = /(?<=(?:^|\W)(?:u8|[uUL])?R)"([^\s()\\]{0,16})\(/y;
const DIGIT_SEPARATOR = /(?<=(?:^|[^\w.'])\.?\d[\w.']{0,80})(?<=[\da-f])'[\da-f]/iy;
const SPLICED_LINE_END = /(?<!\\[ \t]{0,9}\r?)[\r\n]|$/g;
/** C joins a line that ends in a backslash to the next, even within the two characters of a comment's mark. */
const SPLICES = /(?:\\[ \t]{0,9}\r?\n){1,99}/y;
const COMMENT_END = /\*(?:\\[ \t]{0,9}\r?\n){0,99}\//g;
/** A line that belongs to the grammar rather than to code: where reading goes on after code that is not closed. */
const GRAMMAR_LINE = /[\r\n](?=[ \t]{0,80}(?:\|(?!\|)|;|%[%a-z])|[\w.-]{1,200}\s{0,80}:(?!:))/g;

const [QUOTE, DOLLAR, APOSTROPHE, SLASH, AT_SIGN] = Array.from(`"$'/@`, (mark) => mark.charCodeAt(0));

/** To skip code that is closed, no more is looked at beyond its end than the opening of a raw string can take. */
export const FARTHEST_PEEK = 20;

/** Each search for a missing brace reads the rest of the file, so only so many are made. */
const MAX_UNCLOSED = 20;

function endOf(pattern: RegExp, text: string, at: number): number | undefined {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : undefined;
}

/** The end of a string or character literal that starts at `at`, if it is closed on its line. */
export function literalEnd(text: string, at: number): number | undefined {
  const mark = text[at];
  for (let next = at + 1; next < text.length && text[next] !== '\n' && text[next] !== '\r'; next++) {
    if (text[next] === mark) return next + 1;
    if (text[next] === '\\') next += text.startsWith('\r\n', next + 1) ? 2 : 1;
  }
  return undefined;
}

function after(text: string, closer: string, from: number): number | undefined {
  const at = text.indexOf(closer, from);
  return at < 0 ? undefined : at + closer.length;
}

/** The end of the comment, if the slash before `second` opens one. */
function afterComment(text: string, second: number): number | undefined {
  const at = text[second] === '\\' ? (endOf(SPLICES, text, second) ?? second) : second;
  if (text[at] === '/') return endOf(SPLICED_LINE_END, text, at);
  return text[at] === '*' ? endOf(COMMENT_END, text, at + 1) : second;
}

function afterLiteral(text: string, at: number): number | undefined {
  RAW_OPENING.lastIndex = at;
  const raw = text[at - 1] === 'R' ? RAW_OPENING.exec(text) : null;
  if (raw) return after(text, `)${raw[1]}"`, at + raw[0].length);
  return endOf(DIGIT_SEPARATOR, text, at) ?? literalEnd(text, at);
}

/** Where a `$` or an `@` stands in an action, outside its strings and comments. */
export function sigilsIn(text: string, { start, end }: Span): number[] {
  const sigils: number[] = [];
  for (let at = start; at < end;) {
    const code = text.charCodeAt(at++);
    if (code === DOLLAR || code === AT_SIGN) sigils.push(at - 1);
    else if (code === SLASH) at = afterComment(text, at) ?? end;
    else if (code === QUOTE || code === APOSTROPHE) at = afterLiteral(text, at - 1) ?? at;
  }
  return sigils;
}

/** Finds where program code ends, without being misled by the braces in its strings and comments. */
export class CodeSkipper {
  private unclosed = 0;
  private strayQuotes: number[] = [];

  constructor(
    private readonly text: string,
    private readonly findings: Findings,
  ) {}

  /** The end of the code that `{` or `%{` opens at `start`. */
  skip(start: number, opener: '{' | '%{'): number {
    const end = this.findEnd(start + opener.length, opener === '%{');
    if (end !== undefined) {
      for (const at of this.strayQuotes)
        this.findings.error('This quote is not closed on its line.', { start: at, end: at + 1 });
      return end;
    }
    const closer = opener === '{' ? '}' : '%}';
    this.findings.error(`This "${opener}" is not closed: "${closer}" is missing.`, {
      start,
      end: start + opener.length,
    });
    return (
      (++this.unclosed < MAX_UNCLOSED ? endOf(GRAMMAR_LINE, this.text, start) : undefined) ?? this.text.length
    );
  }

  private findEnd(from: number, isPrologue: boolean): number | undefined {
    const { text } = this;
    if (this.strayQuotes.length > 0) this.strayQuotes = [];
    let depth = 1;
    for (
      let at = endOf(EVENT, text, from);
      at !== undefined;
      at = at === undefined ? at : endOf(EVENT, text, at)
    ) {
      const character = text[at - 1];
      const next = text[at];
      if (character === '"' || character === "'")
        at = afterLiteral(text, at - 1) ?? this.afterStrayQuote(at - 1);
      else if (character === '/') at = afterComment(text, at);
      else if (isPrologue) {
        if (character === '%' && next === '}') return at + 1;
      } else if (character === '{') depth++;
      else if (character === '}') {
        if (--depth <= 0) return at;
      } else if (character === '<' && (next === '%' || next === '<')) {
        // The digraphs <% and %> count as braces, but only a real one ends the code.
        if (next === '%') depth++;
        at++;
      } else if (character === '%' && next === '>') depth--;
    }
    return undefined;
  }

  private afterStrayQuote(at: number): number | undefined {
    return this.strayQuotes.push(at) < MAX_UNCLOSED ? at + 1 : undefined;
  }
}
