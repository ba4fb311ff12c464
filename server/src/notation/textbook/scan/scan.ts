import type { Span } from '../../../text/problem';
import type { CleanText } from '../../common/clean-text';
import { checkProductionCount, checkSymbolCount } from '../../common/limits';
import { QUOTED, unescapeName, unquote } from '../../common/quoting';
import { NAME_CHARACTERS } from '../../common/spellings';
import { BlockComments } from './comments';
import { arrowAt } from './openings';
import { SpecificationSyntax } from './specifications';
import { isMark, type Lexeme, type Line } from './tokens';

const LETTER = `[${NAME_CHARACTERS}]`;
const ANGLE = String.raw`[<⟨〈][${NAME_CHARACTERS}$@\\][^<>⟨⟩〈〉|"\r\n]{0,999}(?<![-=\s])[>⟩〉]`;
/** `<any character but "x">` describes a terminal. */
const DESCRIPTION = String.raw`<\p{L}{2,20} \p{L}[^<>|"\r\n]{0,80}"[^<>\r\n]{1,40}">(?!")`;
const KEYWORD = String.raw`%(?:empty|prec|end)(?![\w-])`;
const FORTRAN_OPERATOR = String.raw`\.(?:eq|ne|lt|le|gt|ge|and|or|not|xor|n?eqv|true|false)\.`;
const ALONE = String.raw`()\[\]{}⟨⟩〈〉,;\p{Extended_Pictographic}`;
const OPERATOR = String.raw`(?:(?!${ANGLE}|${KEYWORD}|/[/*])[^\s${NAME_CHARACTERS}${ALONE}|'"]){1,64}`;

/** Every repetition is bounded, far above any real name, so that no text can make a pattern slow. */
const PATTERNS: [Lexeme['kind'], RegExp][] = (
  [
    // The quote in expr'+'term is no prime.
    ['word', String.raw`${LETTER}{1,9999}(?:(?!'[-+*/()[\]{}<>,;.]')'){0,99}`],
    ['mark', String.raw`\|{2,64}`],
    ['bar', String.raw`\|`],
    // The last pattern matches these too, but compiling it takes a twentieth of a small grammar's check.
    ['mark', String.raw`[()[\]{},;]|(?:[-+*=>:]{1,64}|/)(?=\s|$)`],
    ['quoted', QUOTED],
    ['angle', `${ANGLE}|${DESCRIPTION}`],
    ['keyword', KEYWORD],
    // A terminator may follow an EBNF operator or an end marker, and id.id.id holds no dotted operator.
    [
      'mark',
      String.raw`${FORTRAN_OPERATOR}|(?<!${LETTER})\.[a-z]{2,12}\.|[*+?$#~@&^!](?=\.(?:\s|$))|${OPERATOR}|[${ALONE}]`,
    ],
  ] as const
).map(([kind, pattern]) => [kind, new RegExp(pattern, kind === 'mark' || kind === 'keyword' ? 'iuy' : 'uy')]);

const DIRECTIVE = /%[a-z][\w-]*/iy;
/** In clean text a curly apostrophe is straight, and would close the quote of `'John’s'`. */
const WITH_APOSTROPHE = /'\p{L}{1,40}'\p{L}{1,40}'/uy;
const UNCLOSED = /.[^\s|]{0,999}/suy;
/** The closing backtick is a prime in clean text if a capital comes before it, and LaTeX writes one there too. */
const BACKTICKED = /`(?:[^`\s]{1,40}`|[^`\s']{1,40}')/y;
const SPACED_BACKTICKED = new RegExp(String.raw`(?<=[ \t(|])${BACKTICKED.source}(?=[\s)|?*+]|$)`, 'g');
/** Backticks are quotes only in a file that has so many pairs. Elsewhere they are terminals. */
const MIN_BACKTICKED = 3;
const FULL_WIDTH = /[\uff01-\uff5e]/;
export const HASH_BEFORE_RULE = /#+[ \t]*(?=(?:<[^<>\r\n]{1,80}>|[\w'-]{1,80})[ \t]*(?:-+>|→|:*=))/y;
const REST_OF_LINE = /[^\r\n]*/y;

/** Indentation is only compared, so any usual width serves. */
const TAB_WIDTH = 4;
/** The arrow of `1. E ->` is its fourth token. */
const MAX_TOKENS_TO_ARROW = 4;

export interface Scan {
  lines: Line[];
  comments: Span[];
  unclosedComments: Span[];
  /** The marks after which a `#` was taken for a comment. */
  marksBeforeComments: Set<string>;
}

function matchAt(pattern: RegExp, text: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.test(text) ? text.slice(at, pattern.lastIndex) : undefined;
}

function nameOf(source: CleanText, kind: Lexeme['kind'], text: string, span: Span): string {
  if (kind === 'angle') return unescapeName(text.slice(1, -1).replace(/\s+/g, ' '));
  // Inside quotes, a dash or a curly quote is meant as it is.
  return kind === 'quoted' ? unquote(source.slice(span)) : text;
}

function tokenAt(
  source: CleanText,
  at: number,
  gap: boolean,
  line: number,
  startsLine: boolean,
  special: [kind: Lexeme['kind'], text: string] | undefined,
): Lexeme {
  const token = (kind: Lexeme['kind'], written: string): Lexeme => {
    const text = kind === 'keyword' && /^%(?:empty|prec)$/i.test(written) ? written.toLowerCase() : written;
    const span = source.span(at, at + text.length);
    return { kind, text, name: nameOf(source, kind, text, span), at, span, gap, line };
  };
  if (special) return token(...special);
  const directive = startsLine ? matchAt(DIRECTIVE, source.text, at) : undefined;
  if (directive !== undefined) return token('keyword', directive);
  const possessive = source.text[at] === "'" ? matchAt(WITH_APOSTROPHE, source.text, at) : undefined;
  if (possessive && /^'[^']+'$/.test(source.slice(source.span(at, at + possessive.length))))
    return token('quoted', possessive);
  for (const [kind, pattern] of PATTERNS) {
    const text = matchAt(pattern, source.text, at);
    if (text !== undefined) return token(kind, text);
  }
  const unclosed = token('quoted', matchAt(UNCLOSED, source.text, at) ?? '');
  return { ...unclosed, name: unclosed.text.slice(1) || unclosed.text, unclosed: true };
}

/** `'（'` is `'('`, unless the file quotes both and so tells them apart. */
function foldQuotedFullWidth(source: CleanText, lines: readonly Line[]): void {
  if (!FULL_WIDTH.test(source.original)) return;
  const quoted = lines.flatMap(({ tokens }) =>
    tokens.filter((token) => token.kind === 'quoted' && !token.unclosed),
  );
  const names = new Set(quoted.map(({ name }) => name));
  for (const token of quoted) {
    const folded = unquote(token.text);
    if (FULL_WIDTH.test(source.slice(token.span).slice(1, -1)) && !names.has(folded)) token.name = folded;
  }
}

/** Cuts a text into lines of the smallest tokens. Later steps join and split them, knowing the whole file. */
export function scan(source: CleanText, terminators: readonly string[], hashIsBullet = false): Scan {
  const { text } = source;
  const specification = new SpecificationSyntax(text);
  const result: Scan = { lines: [], comments: [], unclosedComments: [], marksBeforeComments: new Set() };
  const blocks = new BlockComments(text);
  const quotesWithBackticks =
    text.includes('`') && (text.match(SPACED_BACKTICKED)?.length ?? 0) >= MIN_BACKTICKED;
  let tokens: Lexeme[] = [];
  let indent = 0;
  let gap = true;
  let productions = 0;
  let symbols = 0;
  let arrowLine = 0;
  for (let at = 0; at < text.length;) {
    const character = text[at];
    if (character === ' ' || (character >= '\t' && character <= '\r')) {
      if (character === '\n' || character === '\r') [tokens, indent] = [[], 0];
      else if (tokens.length === 0) indent += character === '\t' ? TAB_WIDTH : 1;
      gap = true;
      at++;
      continue;
    }
    const previous = tokens.at(-1);
    if (hashIsBullet && character === '#' && !previous && matchAt(HASH_BEFORE_RULE, text, at)) {
      at = HASH_BEFORE_RULE.lastIndex;
      continue;
    }
    const mayBeSpecial = '[#?(/Ur'.includes(character);
    const set = mayBeSpecial && (previous ?? indent > 0) ? specification.setAt(at, previous) : undefined;
    const markupEnd = character === '<' && !previous ? blocks.markupEndOf(at) : undefined;
    const remarkEnd = mayBeSpecial ? specification.commentEndAt(at) : markupEnd;
    const endsRule = character === '#' && isMark(previous, ...terminators) && tokens[0].kind !== 'keyword';
    const opensBlock = text.startsWith('/*', at);
    const isHash = endsRule || (character === '#' && !previous);
    if (opensBlock || text.startsWith('//', at) || remarkEnd !== undefined || (isHash && set === undefined)) {
      const blockEnd = opensBlock ? blocks.endOf(at) : undefined;
      const end = blockEnd ?? remarkEnd ?? at + (matchAt(REST_OF_LINE, text, at) ?? '').length;
      result.comments.push(source.span(at, end));
      if (opensBlock && blockEnd === undefined) result.unclosedComments.push(source.span(at, at + 2));
      if (endsRule && previous) result.marksBeforeComments.add(previous.text);
      if (previous && /[\r\n]/.test(text.slice(at, end))) [tokens, indent] = [[], 0];
      gap = true;
      at = end;
      continue;
    }
    if (!previous) result.lines.push({ tokens, indent });
    const quoted = character === '`' && quotesWithBackticks ? matchAt(BACKTICKED, text, at) : undefined;
    const special = set ?? quoted;
    const token = tokenAt(
      source,
      at,
      gap,
      result.lines.length,
      !previous,
      special === undefined ? undefined : [set === undefined ? 'quoted' : 'set', special],
    );
    tokens.push(token);
    checkSymbolCount(++symbols);
    // Productions are counted here too, so that a huge grammar is refused before the rest of it is scanned.
    const isFirstArrow =
      arrowLine !== token.line && tokens.length <= MAX_TOKENS_TO_ARROW && arrowAt(token) !== undefined;
    if (isFirstArrow) arrowLine = token.line;
    if ((isFirstArrow || token.kind === 'bar') && tokens[0].kind !== 'keyword')
      checkProductionCount(++productions);
    at += token.text.length;
    gap = false;
  }
  foldQuotedFullWidth(source, result.lines);
  return { ...result, lines: specification.withWholeNames(result.lines) };
}
