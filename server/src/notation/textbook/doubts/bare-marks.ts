import { cite } from '../../common/findings';
import { isEbnfNotation, quotesPunctuation } from '../passes/ebnf';
import { isBare, type Lexeme } from '../scan/tokens';
import type { Evidence } from './evidence';

/** Each is held against every problem so far. */
const MOST_MARKS = 200;

/** The last resort. Where a file quotes its punctuation, a bare mark that no other doubt has named is some notation's. */
export function noteBareMarks({ context, prose }: Evidence): void {
  const { rules, findings, style, declared } = context;
  if (declared.ebnf || !quotesPunctuation(context)) return;
  const isBareMark = (token: Lexeme): boolean =>
    isBare(token) &&
    !/[\p{L}\p{N}]/u.test(token.text) &&
    context.isUnsettled(token) &&
    !context.isEmpty(token) &&
    !prose.has(token) &&
    !(style.ebnf && isEbnfNotation(context, token));
  const marks = rules.flatMap(({ body }) => body.filter(isBareMark)).slice(0, MOST_MARKS);
  const named = new Set(marks.filter(({ span }) => findings.touches(span)).map(({ text }) => text));
  const unnamed = marks.filter(({ text }) => !named.has(text));
  if (unnamed.length === 0) return;
  const texts = [...new Set(unnamed.map(({ text }) => text))];
  const [they, are] = texts.length > 1 ? ['they', 'are terminals'] : ['it', 'is a terminal'];
  findings.note(
    `This file quotes its punctuation, but not ${cite(texts.join(' '))}. Here ${they} ${are} all the same, with no other meaning.`,
    unnamed[0].span,
    [context.quoteFix('Quote each to keep it as a terminal', unnamed)],
  );
}
