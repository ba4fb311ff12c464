import { cite } from '../../common/findings';
import type { TextbookContext } from '../passes/context';
import { ELLIPSES, spellOutFix } from '../passes/ranges';
import { isMark, type Lexeme, type RawRule, spanOf, textOf } from '../scan/tokens';
import { accountFor, type Evidence } from './evidence';

const RANGE_ENDS = /^(?:a[fz]|A[FZ]|[01][79]|0[fF])$/;
const ANY_ENDS = /^(?:[a-z]{2}|[A-Z]{2}|\d{2})$/;

/** `a | ... | z` and `0-9` are written for readers: to a parser they are a few terminals. */
function doubtRange(evidence: Evidence, body: readonly Lexeme[], index: number): void {
  const { context } = evidence;
  const token = body[index];
  const isAlone = body[index - 1].kind === 'bar' && body[index + 1].kind === 'bar';
  const isEllipsis = isAlone && isMark(token, '...', '…');
  const range = isAlone ? body.slice(Math.max(0, index - 2), index + 3) : body.slice(index - 1, index + 2);
  const [first, last] = [range[0], range[range.length - 1]];
  const ends = first.name + last.name;
  // Two dots and a dash are operators too, so they count only between the usual ends.
  const isRange = isMark(token, '...', '…')
    ? ANY_ENDS.test(ends) && first.name < last.name
    : RANGE_ENDS.test(ends);
  if (!isEllipsis && !isRange) return;
  if (!context.isUnsettled(token) || (!isEllipsis && context.isNonterminal(first))) return;
  const from = body.indexOf(first, Math.max(0, index - 2));
  const fixes = [...spellOutFix(body, from, from + range.length - 1), context.tokenFix(token)];
  const message = `${cite(textOf(range))} is not a range: ${cite(token.text)} is read as a terminal. Write out every alternative, or use one terminal for them all.`;
  context.findings.doubt(message, token.span, fixes);
  if (isRange) accountFor(evidence, [range]);
}

/** Pascal and ISO EBNF write comments as `(* ... *)`. */
function doubtStarComment(context: TextbookContext, { body }: RawRule): void {
  const isPair = (index: number, first: string, second: string): boolean =>
    isMark(body[index], first) && isMark(body.at(index + 1), second) && !body[index + 1].gap;
  const open = body.findIndex((_, index) => isPair(index, '(', '*') && !isPair(index + 1, '*', ')'));
  const close = open < 0 ? -1 : body.findIndex((_, index) => index > open + 1 && isPair(index, '*', ')'));
  if (close < 0 || !context.isUnsettled(body[open])) return;
  const edits = [
    { span: body[open].span, text: '/' },
    { span: body[close + 1].span, text: '/' },
  ];
  const message = '"(* ... *)" is no comment here: it is read as symbols. Write /* ... */ for a comment.';
  context.findings.add('maybe-comment', 'warning', message, spanOf([body[open], body[close + 1]]), [
    { title: 'Make it a comment with /* */', edits },
    context.tokenFix(body[open]),
  ]);
}

/** Names the shorthands of other notations, which would otherwise pass for terminals. */
export function doubtShorthands(evidence: Evidence): void {
  const { context } = evidence;
  for (const rule of context.rules) {
    doubtStarComment(context, rule);
    for (let index = 1; index < rule.body.length - 1; index++) {
      const token = rule.body[index];
      if (isMark(token, '-', ...ELLIPSES) || token.text === 'to') doubtRange(evidence, rule.body, index);
    }
  }
}
