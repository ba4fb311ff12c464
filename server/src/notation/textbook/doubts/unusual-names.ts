import type { Fix } from '../../../text/problem';
import { cite, replaceFix } from '../../common/findings';
import { quote } from '../../common/quoting';
import { isKeyword } from '../../common/spellings';
import type { TextbookContext } from '../passes/context';
import { isMark, type Lexeme } from '../scan/tokens';
import type { Evidence } from './evidence';
import { noteOddities, type Oddity } from './oddities';

const ANGLED_NAME = /<([^<>]{1,80})>/g;
const OPTIONAL = /^(.*?)[-_]?(?:opt|ₒₚₜ)$/;
const ALPHABET = /123456|abcdef/i;
const REPEATED_CLASS = /\[[^\]]{2,80}\]\)?[*+]/;

function oddTokens({ rules }: TextbookContext, isOdd: (token: Lexeme) => boolean): Oddity[] {
  return rules.flatMap(({ body }) => body.filter(isOdd)).map((token) => ({ kind: '', tokens: [token] }));
}

/** Nonterminals have primes. After a terminal, as in `c'o'`, the mark more likely opens a quote. */
function notePrimes(evidence: Evidence): void {
  const { context } = evidence;
  const isPrimed = (token: Lexeme): boolean =>
    token.kind === 'word' && token.text.endsWith("'") && context.isUnsettled(token);
  noteOddities(evidence, oddTokens(context, isPrimed), ([[token]]) => ({
    reading: `${cite(token.text)} is read as one terminal, with a prime`,
    advice: 'If the mark opens a quote, put a blank before it.',
    fixes: [context.tokenFix(token)],
  }));
}

function isQuoted({ declaredNames }: TextbookContext, { kind, name, unclosed }: Lexeme): boolean {
  return kind === 'quoted' && !unclosed && !declaredNames.has(name);
}

function openQuotes({ text, span }: Lexeme): Fix {
  const mark = quote(text[0]);
  return replaceFix('Make the quote marks terminals', span, `${mark} ${text.slice(1, -1)} ${mark}`);
}

function noteQuotedPatterns(evidence: Evidence): void {
  const { context } = evidence;
  const isPattern = (token: Lexeme): boolean => isQuoted(context, token) && REPEATED_CLASS.test(token.text);
  noteOddities(evidence, oddTokens(context, isPattern), ([[token]]) => ({
    reading: `${cite(token.text)} is read as the name of one terminal, and not as a pattern`,
    advice: 'A line %pattern NAME /regex/ says what a terminal matches in real text.',
    fixes: [context.tokenFix(token)],
  }));
}

/** In `'<expr>'` the quotes may be the terminals, and what they enclose a part of the rule. */
function noteQuotedRules(evidence: Evidence): void {
  const { context } = evidence;
  const holdsRule = (token: Lexeme): boolean =>
    isQuoted(context, token) &&
    [...token.name.matchAll(ANGLED_NAME)].some(
      ([all, inner]) => context.heads.has(inner) || (all === token.name && /\w[-_ ]\w/.test(inner)),
    );
  noteOddities(evidence, oddTokens(context, holdsRule), ([[token]]) => ({
    reading: `${cite(token.text)} is read as one terminal, with the name in it`,
    advice: `A quote mark that is itself a terminal is written ${quote(token.text[0])}.`,
    fixes: [openQuotes(token), context.tokenFix(token)],
  }));
}

/** In a file that quotes nothing else, `"Name"` is a name between two quote marks. */
function noteQuotedHeads(evidence: Evidence): void {
  const { context } = evidence;
  const quoted = oddTokens(context, (token) => isQuoted(context, token));
  const isHead = ({ tokens: [{ name, text }] }: Oddity): boolean =>
    context.heads.has(name) && text.startsWith('"');
  if (quoted.length !== 1 || !isHead(quoted[0]) || isKeyword(quoted[0].tokens[0].name)) return;
  noteOddities(evidence, quoted, ([[token]]) => ({
    reading: `${token.text} is read as a terminal, and not as the nonterminal`,
    advice: `A quote mark that is itself a terminal is written ${quote('"')}.`,
    fixes: [openQuotes(token), context.tokenFix(token)],
  }));
}

/** Among keywords such as `%begin`, `%end` is one more. */
function noteOwnKeywords(evidence: Evidence): void {
  const { context } = evidence;
  const marksKeywords = context.rules.some(({ body }) =>
    body.some((token, at) => isMark(token, '%') && token.gap && body.at(at + 1)?.gap === false),
  );
  if (!marksKeywords) return;
  const isEnd = ({ kind, text }: Lexeme): boolean => kind === 'keyword' && text === '%end';
  noteOddities(evidence, oddTokens(context, isEnd), (places) => ({
    reading: '%end is read as the end marker',
    advice: 'Quote it if it is a keyword.',
    fixes: [context.quoteFix('Quote it to make it a terminal', places.flat())],
  }));
}

/** Reports on languages put a small `opt` after an optional part. */
export function noteOptionalMarks(evidence: Evidence): void {
  const { context } = evidence;
  const oddities = context.rules.flatMap(({ body }) =>
    body.flatMap((token, at) => {
      const stem = token.kind === 'word' ? OPTIONAL.exec(token.text)?.[1] : undefined;
      const isOptional = stem === '' ? at > 0 : stem !== undefined && context.heads.has(stem);
      return isOptional && context.isUnsettled(token) ? { kind: '', tokens: [token] } : [];
    }),
  );
  noteOddities(evidence, oddities, ([[token]]) => ({
    reading: `${cite(token.text)} is read as a terminal`,
    advice: 'If it marks an optional part, write the alternative with and without that part.',
    fixes: [context.tokenFix(token)],
  }));
}

/** `digit -> 0123456789` */
function noteAlphabets(evidence: Evidence): void {
  const { context } = evidence;
  const isAlphabet = (token: Lexeme): boolean =>
    ALPHABET.test(token.name) &&
    !context.isNonterminal(token) &&
    token.kind !== 'set' &&
    !context.declaredNames.has(token.name);
  noteOddities(evidence, oddTokens(context, isAlphabet), ([[token]]) => ({
    reading: `${cite(token.text)} is read as one terminal`,
    advice: 'If it lists alternatives, put "|" between them.',
    fixes: [context.tokenFix(token)],
  }));
}

/** Names the terminals that are spelt as no language spells one. */
export function noteUnusualNames(evidence: Evidence): void {
  notePrimes(evidence);
  noteQuotedPatterns(evidence);
  noteQuotedRules(evidence);
  noteQuotedHeads(evidence);
  noteOwnKeywords(evidence);
  noteAlphabets(evidence);
}
