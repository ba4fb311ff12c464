import type { Span } from '../../../text/problem';
import { between, cite, insertFix, replaceFix } from '../../common/findings';
import { quote } from '../../common/quoting';
import type { TextbookContext } from '../passes/context';
import { isMark, last, type Lexeme, type RawRule, spanOf } from '../scan/tokens';
import type { Evidence } from './evidence';

/** One unknown word after a `#` may be a keyword, as in `# define`. Two are a phrase. */
const MIN_COMMENT_WORDS = 2;

/** A `#` in the middle of a line is a terminal, and so are the words after it. Returns those that look like prose. */
function doubtHashes(context: TextbookContext, named: ReadonlySet<Lexeme>): Set<Lexeme> {
  const prose = new Set<Lexeme>();
  if (!context.source.text.includes('#')) return prose;
  const counts = new Map<string, number>();
  for (const { body } of context.rules)
    for (const { name } of body) counts.set(name, (counts.get(name) ?? 0) + 1);
  for (const { body } of context.rules) {
    for (let index = 0; index < body.length; index++) {
      const hash = body[index];
      if (!isMark(hash, '#', '##') || !hash.gap || named.has(hash) || !context.isUnsettled(hash)) continue;
      const from = index + 1;
      while (body.at(index + 1)?.line === hash.line) index++;
      const rest = body.slice(from, index + 1);
      const bar = rest.findIndex((token) => token.kind === 'bar');
      const symbols = bar < 0 ? rest : rest.slice(0, bar);
      const words = symbols.filter(
        (token) =>
          token.kind === 'word' && context.isUnsettled(token) && /\p{L}{3}|\p{Lo}{2}/u.test(token.text),
      );
      const isProse =
        words.length * 2 >= symbols.length &&
        words.some(({ name }) => (counts.get(name) ?? 0) <= (counts.get(hash.name) ?? 0));
      if (!isProse && words.length < MIN_COMMENT_WORDS) continue;
      for (const token of [hash, ...rest]) prose.add(token);
      const message =
        '"#" starts a comment only at the start of a line. Here it is read as a terminal, and so are the words after it.';
      context.findings.add('maybe-comment', 'warning', message, between(hash.span, last(rest).span), [
        replaceFix('Make it a comment with //', hash.span, '//'),
        context.tokenFix(hash),
      ]);
      context.findings.explain([spanOf([hash, ...rest])]);
    }
  }
  return prose;
}

/** `T -> T // F`: the comment holds nothing but symbols of the grammar. */
function doubtSlashComments(context: TextbookContext, comments: readonly Span[]): void {
  const ends = new Map<number, Lexeme>();
  for (const { body } of context.rules)
    for (const token of body)
      if (context.isNonterminal(token) || isMark(token, ':')) ends.set(token.span.end, token);
  for (const span of comments) {
    if (!ends.has(span.start) && !ends.has(span.start - 1)) continue;
    const operand = /^\/\/ ?<?([^\s|<>]+)>? *(?:\||$)/.exec(context.source.slice(span))?.[1];
    if (operand === undefined || !context.heads.has(operand)) continue;
    const slashes = { start: span.start, end: span.start + 2 };
    const message =
      '"//" starts a comment, so the rest of this line is not part of the rule. Quote it if it is an operator.';
    context.findings.add('maybe-comment', 'information', message, span, [
      replaceFix('Quote "//"', slashes, ends.has(span.start) ? " '//'" : "'//'"),
    ]);
  }
}

function doubtTokens(context: TextbookContext, { body }: RawRule): void {
  const { findings } = context;
  body.forEach((token, index) => {
    const next = body.at(index + 1);
    if (
      token.kind === 'quoted' &&
      !context.style.ebnf &&
      /^. .*\S.* .$/.test(token.text) &&
      !context.declaredNames.has(token.name)
    ) {
      const mark = quote(token.text[0]);
      const fix = replaceFix(
        'Make the quote marks terminals',
        token.span,
        mark + token.text.slice(1, -1) + mark,
      );
      findings.doubt(`${token.text} is read as one terminal, blanks and all.`, token.span, [fix]);
    } else if (
      token.kind === 'bar' &&
      token.gap &&
      next &&
      isMark(next, '=', '>') &&
      !next.gap &&
      (body[index - 1]?.kind === 'bar' || (body.at(index + 2)?.gap && body[index + 2].kind !== 'bar'))
    ) {
      const span = spanOf([token, next]);
      findings.doubt(
        `"|${next.text}" is read as a bar, then an alternative that starts with ${cite(next.text)}.`,
        span,
        [
          replaceFix('Quote it to make it one terminal', span, quote(`|${next.text}`)),
          insertFix('Put a space after the bar', token.span.end, ' '),
        ],
      );
    } else if (
      isMark(token, '\\') &&
      context.isUnsettled(token) &&
      next &&
      !next.gap &&
      /^[()[\]{}]$/.test(next.text)
    ) {
      findings.note(
        `This backslash is read as a terminal of its own, before ${cite(next.text)}.`,
        token.span,
        [replaceFix('Remove it', token.span, ''), context.tokenFix(token)],
      );
    } else if (token.kind === 'mark' && token.text.endsWith('\\') && next?.kind === 'quoted' && !next.gap) {
      findings.doubt(
        `Outside quotes, a backslash escapes nothing, so this quote opens a terminal. To use the mark itself, write ${quote(next.text[0])}.`,
        spanOf([token, next]),
      );
    } else if (
      token.kind === 'mark' &&
      token.text.endsWith('\\') &&
      context.isUnsettled(token) &&
      next?.kind === 'word' &&
      !next.gap
    ) {
      const escape = `\\${next.text}`;
      const span = { start: token.span.end - 1, end: next.span.end };
      findings.note(
        `${cite(escape)} is read as a backslash and another symbol. Quote it if it is one terminal, or write ε if it means empty.`,
        span,
        [
          replaceFix('Quote it', span, ` ${quote(escape)} `),
          replaceFix('Change to ε', span, ' ε '),
          context.tokenFix(token),
        ],
      );
    } else if (token.text === 'r' && context.isUnsettled(token) && next?.kind === 'quoted' && !next.gap) {
      findings.doubt(
        'This "r" marks no regular expression: it is read as a terminal of its own.',
        token.span,
        [replaceFix('Remove it', token.span, ''), context.tokenFix(token)],
      );
    } else if (isMark(token, '$$') && isMark(body.at(index - 1), '{')) {
      findings.doubt(
        'This looks like a Bison action, but it is read as terminals. A Bison file has a "%%" line before its rules.',
        token.span,
        [
          insertFix(
            'Read the file as Bison does: add %%',
            context.rules[0].span.start,
            `%%${context.style.newline}`,
          ),
        ],
      );
    }
  });
}

/** Names what is left of a letter when a file is opened in the wrong encoding, or copied from a font of symbols. */
function doubtDamagedCharacters({ rules, findings }: TextbookContext): void {
  const isDamaged = (token: Lexeme): boolean =>
    token.kind !== 'quoted' && /[\ufffd\p{Co}\p{Cc}]/u.test(token.text);
  for (const { head, body } of rules) {
    const token = isDamaged(head) ? head : body.find(isDamaged);
    if (!token) continue;
    findings.damage(
      'A character here is damaged or cannot be shown. Type it again, or reopen the file in the encoding in which it was saved.',
      token.span,
    );
  }
}

/** Names the punctuation that may be meant another way. */
export function doubtPunctuation({ context, productions, comments, prose }: Evidence): void {
  for (const rule of context.rules) doubtTokens(context, rule);
  if (comments.length > 0) doubtSlashComments(context, comments);
  doubtDamagedCharacters(context);
  const dollar = productions
    .map(({ symbols }) => symbols)
    .find((symbols) => symbols.length > 1 && isMark(last(symbols), '$'))
    ?.at(-1);
  if (dollar && context.isUnsettled(dollar)) {
    const message =
      'This "$" is read as a terminal of its own. It is the end marker only at the end of the one production of a start symbol that no rule uses.';
    context.findings.doubt(message, dollar.span, [
      replaceFix('Remove it: the end marker is added for you', dollar.span, ''),
      context.tokenFix(dollar),
    ]);
  }
  for (const token of doubtHashes(context, prose)) prose.add(token);
}
