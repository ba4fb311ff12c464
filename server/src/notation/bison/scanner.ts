import type { Span } from '../../text/problem';
import { cite, type Findings } from '../common/findings';
import { CodeSkipper, literalEnd } from './code';

export type TokenKind =
  | 'name'
  /** A name followed by a colon. */
  | 'head'
  | 'character'
  | 'string'
  | 'number'
  | 'tag'
  /** `[name]`. */
  | 'reference'
  | 'code'
  | 'prologue'
  | 'directive'
  | '%%'
  | ':'
  | '|'
  | ';'
  | '='
  | 'end';

const NAME_START = 1;
const NAME_PART = 2;
const BLANK = 4;
const CLASSES = Uint8Array.from({ length: 128 }, (_, code) => {
  const character = String.fromCharCode(code);
  if (/[A-Za-z_.]/.test(character)) return NAME_START | NAME_PART;
  // Bison takes a comma for a blank, as old yaccs did.
  return /[\d-]/.test(character) ? NAME_PART : /[\s,]/.test(character) || code === 0x1a ? BLANK : 0;
});
const WIDE_BLANK = /[\s\u0085\u200b-\u200d\u2060]/;
const PUNCTUATION = new Map<string, TokenKind>([
  [':', ':'],
  ['：', ':'],
  ['|', '|'],
  ['｜', '|'],
  [';', ';'],
  ['；', ';'],
  ['=', '='],
]);

const REST_OF_LINE = /[^\r\n]*/y;
const REFERENCE = /\[(?:\s|\/\*[^*]{0,200}\*\/)*[A-Za-z_.][\w.-]*(?:\s|\/\*[^*]{0,200}\*\/)*\]/y;
const BRACKETS = /\[[^\r\n\];|{]{0,200}\]/y;
const TRANSLATED = /_\((?=")/y;
const PREDICATE = /%\?\s*(?=\{)/y;
const LINE_DIRECTIVE = /(?<=^|[\r\n])#line \d/y;
const INVALID = /[^\s\w'"{%|;:/]{1,999}|./suy;
const TAG_START = /<[\w<:*]*/y;
const MAX_TAG_LENGTH = 1000;

/** Where a tag that is being typed must have ended. Tight against C++, as in `<bits<A|B>>`, these marks belong to it. */
function startsGrammar(source: string, at: number): boolean {
  return source[at] === ';' || ('%|'.includes(source[at]) && /\s/.test(source[at - 1]));
}

/** Cuts a Bison file into tokens, one at a time. The current token is its fields, so that scanning allocates little. */
export class Scanner {
  kind: TokenKind = 'end';
  start = 0;
  end = 0;
  /** Where the token before this one ended. */
  previousEnd = 0;
  private at = 0;
  private readonly code: CodeSkipper;
  private readonly lastCommentEnd: number;

  constructor(
    readonly source: string,
    private readonly comments: Span[],
    private readonly findings: Findings,
  ) {
    this.code = new CodeSkipper(source, findings);
    this.lastCommentEnd = source.lastIndexOf('*/');
  }

  get text(): string {
    return this.source.slice(this.start, this.end);
  }

  get span(): Span {
    return { start: this.start, end: this.end };
  }

  /** Whether the current token is of this kind. Unlike a comparison, it is not narrowed across `next()`. */
  is(kind: TokenKind): boolean {
    return this.kind === kind;
  }

  next(): void {
    this.previousEnd = this.end;
    let kind: TokenKind | undefined;
    while (kind === undefined) {
      this.start = this.at = this.afterBlanks(this.at, true);
      kind = this.scanToken();
      this.at = Math.max(this.at, this.end);
    }
    this.kind = kind;
  }

  /** Whether a head would be scanned at the offset, where a name begins. */
  isHeadAt(offset: number): boolean {
    return this.isBeforeColon(this.afterName(offset));
  }

  /** Goes on with the token at an offset, as if all before it had been scanned. */
  resumeAt(offset: number, previousEnd: number): void {
    this.at = offset;
    this.end = previousEnd;
    this.next();
  }

  private match(pattern: RegExp, at: number): number | undefined {
    pattern.lastIndex = at;
    return pattern.test(this.source) ? pattern.lastIndex : undefined;
  }

  private afterBlanks(from: number, record: boolean): number {
    const { source } = this;
    let at = from;
    while (at < source.length) {
      const code = source.charCodeAt(at);
      if (code < 128 ? CLASSES[code] === BLANK : WIDE_BLANK.test(source[at])) {
        at++;
        continue;
      }
      const isBlock = code === 0x2f && source[at + 1] === '*';
      if (
        !isBlock &&
        !(code === 0x2f && source[at + 1] === '/') &&
        !(code === 0x23 && this.match(LINE_DIRECTIVE, at))
      )
        break;
      const isClosed = isBlock && this.lastCommentEnd >= at + 2;
      const end = isClosed ? source.indexOf('*/', at + 2) + 2 : (this.match(REST_OF_LINE, at) ?? at + 1);
      if (record) this.comments.push({ start: at, end });
      if (record && isBlock && !isClosed)
        this.findings.error('This comment is not closed: "*/" is missing.', { start: at, end: at + 2 });
      at = end;
    }
    return at;
  }

  private afterName(from: number): number {
    const { source } = this;
    let at = from;
    for (; at < source.length; at++) {
      const code = source.charCodeAt(at);
      if (code >= 128 || (CLASSES[code] & NAME_PART) === 0) break;
    }
    return at;
  }

  /** Sets `end`. Gives no kind for what is no token, after reporting it. */
  private scanToken(): TokenKind | undefined {
    const { source, start } = this;
    this.end = Math.min(start + 1, source.length);
    if (start >= source.length) return 'end';
    const code = source.charCodeAt(start);
    const character = source[start];
    if (character === '_' && this.match(TRANSLATED, start)) return this.scanTranslated();
    if (code < 128 && CLASSES[code] & NAME_START) return this.scanName();
    if (character === '{') return this.endAt(this.code.skip(start, '{'), 'code');
    if (character === "'" || character === '"') return this.scanLiteral();
    if (character === '%') return this.scanPercent();
    if (character === '<') return this.scanTag();
    if (character >= '0' && character <= '9') {
      this.end = this.afterName(start);
      return /^(?:\d+|0x[\da-f]+)$/i.test(this.text)
        ? 'number'
        : this.reject('is not a name: a name cannot start with a digit');
    }
    const reference = character === '[' ? this.match(REFERENCE, start) : undefined;
    return reference === undefined
      ? (PUNCTUATION.get(character) ?? this.scanInvalid())
      : this.endAt(reference, 'reference');
  }

  private endAt(end: number, kind: TokenKind): TokenKind {
    this.end = end;
    return kind;
  }

  private reject(why: string): TokenKind | undefined {
    this.findings.error(`${cite(this.text)} ${why}.`, this.span);
    return undefined;
  }

  private scanInvalid(): TokenKind | undefined {
    const brackets = this.match(BRACKETS, this.start);
    if (brackets !== undefined) {
      this.end = brackets;
      return this.reject(
        'is not one name. In a Bison file, brackets name the symbol before them, as in sum[left]',
      );
    }
    this.end = this.match(INVALID, this.start) ?? this.end;
    if (/^(?:-+>|→)$/.test(this.text))
      return this.reject('is no arrow in a Bison file. A rule looks like this: sum: sum "+" term | term ;');
    return this.reject(
      `cannot stand here. In a Bison file, names are ASCII and punctuation is quoted, as in '+'`,
    );
  }

  private scanName(): TokenKind {
    this.end = this.afterName(this.start);
    return this.isBeforeColon(this.end) ? 'head' : 'name';
  }

  private isBeforeColon(from: number): boolean {
    const { source } = this;
    let next = this.afterBlanks(from, false);
    if (source[next] === '[') next = this.afterBlanks(this.match(REFERENCE, next) ?? next, false);
    return source[next] === ':' || source[next] === '：';
  }

  private scanLiteral(): TokenKind | undefined {
    const end = literalEnd(this.source, this.start);
    if (end !== undefined) return this.endAt(end, this.source[this.start] === '"' ? 'string' : 'character');
    this.end = this.match(REST_OF_LINE, this.start) ?? this.end;
    this.findings.error('This quote is not closed on its line.', this.span);
    return undefined;
  }

  /** `_("number")`: the token is the string inside. */
  private scanTranslated(): TokenKind | undefined {
    this.start += 2;
    const kind = this.scanLiteral();
    if (this.source[this.end] === ')') this.at = this.end + 1;
    else if (kind) this.findings.error('")" is missing after this string.', this.span);
    return kind;
  }

  private scanPercent(): TokenKind | undefined {
    const { source, start } = this;
    if (source[start + 1] === '%') return this.endAt(start + 2, '%%');
    if (source[start + 1] === '{') return this.endAt(this.code.skip(start, '%{'), 'prologue');
    const brace = this.match(PREDICATE, start);
    if (brace !== undefined) return this.endAt(this.code.skip(brace, '{'), 'code');
    this.end = this.afterName(start + 1);
    return this.end > start + 1 ? 'directive' : this.scanInvalid();
  }

  /** Tags nest, and may hold `->`: `<std::vector<auto (int) -> int>>`. */
  private scanTag(): TokenKind | undefined {
    const { source, start } = this;
    let depth = 0;
    for (
      let at = start;
      at < Math.min(source.length, start + MAX_TAG_LENGTH) && !startsGrammar(source, at);
      at++
    ) {
      if (source[at] === '<') depth++;
      else if (source[at] === '>' && source[at - 1] !== '-' && --depth === 0)
        return this.endAt(at + 1, 'tag');
    }
    this.end = this.match(TAG_START, start) ?? this.end;
    return this.reject('opens a type tag that is not closed');
  }
}
