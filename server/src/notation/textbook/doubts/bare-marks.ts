import { cite } from '../../common/findings';
import { isCustomaryOperator } from '../../common/spellings';
import type { TextbookContext } from '../passes/context';
import { isEbnfNotation, rulesQuotingMarks } from '../passes/ebnf';
import { isBare, isMark, type Lexeme } from '../scan/tokens';
import type { Evidence } from './evidence';

/** Each is held against every problem so far. */
const MOST_MARKS = 200;
/** So many rules that quote their terminals show a habit. */
const MIN_QUOTING_RULES = 3;
/** A run of marks that holds one of EBNF's operators, as `:+` does. Java has `.*`. */
const UNUSUAL_MARK = /^(?!\.\*$).+[?*+]$/;
const NAMED_PARENTHESIS =
  /^(?:tk?_?)?(?:lp|(?:l|left|o|open)_?par(?:en)?(?:thesis)?|par(?:en)?_?(?:l|left|open))$/i;

/** The marks of a kind that no problem points at, in any of their places. */
function unnamedMarks({ context, prose }: Evidence, isOfKind: (token: Lexeme) => boolean): Lexeme[] {
  const isOpen = (token: Lexeme): boolean =>
    isBare(token) &&
    isOfKind(token) &&
    context.isUnsettled(token) &&
    !context.isEmpty(token) &&
    !prose.has(token) &&
    !(context.style.ebnf && isEbnfNotation(context, token));
  const marks = context.rules.flatMap(({ body }) => body.filter(isOpen)).slice(0, MOST_MARKS);
  // A message on a construct is about all its brackets, but not about what they enclose.
  const isNamed = (mark: Lexeme): boolean =>
    isEbnfNotation(context, mark)
      ? context.findings.touches(mark.span)
      : context.findings.pointsAt(mark.span);
  const named = new Set(marks.filter(isNamed).map(({ text }) => text));
  return marks.filter(({ text }) => !named.has(text));
}

function note(context: TextbookContext, marks: readonly Lexeme[], why: (marks: string) => string): void {
  if (marks.length === 0) return;
  const texts = [...new Set(marks.map(({ text }) => text))];
  const reading = texts.length > 1 ? 'They are read as terminals' : 'It is read as a terminal';
  context.findings.note(`${why(cite(texts.join(' ')))} ${reading}, with no other meaning.`, marks[0].span, [
    context.quoteFix('Quote each to keep it as a terminal', marks),
  ]);
}

/** The last resort. A bare mark that goes against the file's way of writing terminals is probably some notation's. */
export function noteBareMarks(evidence: Evidence): void {
  const { context } = evidence;
  const { rules, style, declared } = context;
  if (declared.ebnf) return;
  const quotingWords = rules.filter(({ body }) =>
    body.some(({ kind, name }) => kind === 'quoted' && /^\p{L}{2}/u.test(name)),
  );
  if (style.ebnf || rulesQuotingMarks(rules) + quotingWords.length >= MIN_QUOTING_RULES) {
    const marks = unnamedMarks(evidence, ({ text }) => !/[\p{L}\p{N}]/u.test(text));
    note(context, marks, (texts) => `This file quotes other terminals, but not ${texts}.`);
    return;
  }
  const ellipses = unnamedMarks(evidence, (token) => isMark(token, '...', '…'));
  note(context, ellipses, (texts) => `${texts} does not stand for more symbols.`);
  const unusual = unnamedMarks(
    evidence,
    ({ kind, text }) =>
      kind === 'mark' && !style.unspaced && UNUSUAL_MARK.test(text) && !isCustomaryOperator(text),
  );
  note(context, unusual, (texts) => `${texts} is no operator of this notation.`);
  const token = rules.flatMap(({ body }) => body).find(({ text }) => NAMED_PARENTHESIS.test(text));
  const brackets = token ? unnamedMarks(evidence, (each) => isMark(each, '(', '[', '{')) : [];
  note(
    context,
    brackets,
    (texts) => `This file has tokens such as ${cite(token?.text ?? '')}, but also a bare ${texts}.`,
  );
}
