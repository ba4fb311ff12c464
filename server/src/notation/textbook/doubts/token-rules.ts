import { cite } from '../../common/findings';
import type { TextbookContext } from '../passes/context';
import { isEbnfNotation } from '../passes/ebnf';
import { looksLikeRegex } from '../scan/looks';
import { type RawRule, spanOf } from '../scan/tokens';
import { accountFor, type Evidence } from './evidence';

const MAX_REGEX_LENGTH = 300;

/** EBNF reads classes and their repetition, but no escape and no dot. */
function isMisreadRegex(context: TextbookContext, { body }: RawRule): boolean {
  if (body.length < 2 || body.some((token) => context.isNonterminal(token))) return false;
  const hasOddMark = body.some(
    (token) =>
      token.unclosed ??
      (token.kind === 'mark' &&
        context.isUnsettled(token) &&
        !(context.style.ebnf && isEbnfNotation(context, token))),
  );
  return hasOddMark && looksLikeRegex(body);
}

/** Completes "It is read ...". */
export function piecewise({ style }: TextbookContext): string {
  return style.ebnf ? 'piece by piece, as terminals and operators of EBNF' : 'as a row of terminals';
}

/** `ID -> [a-z]+` defines a token, but each of its marks would be a terminal. */
export function doubtTokenRules(evidence: Evidence): void {
  const { context } = evidence;
  const { rules, source, findings } = context;
  if (!/[\]dwsS.][*+{]|\(\?/.test(source.text)) return;
  for (const rule of rules) {
    if (!isMisreadRegex(context, rule)) continue;
    const { head, body } = rule;
    const span = spanOf(body);
    const written = span.end - span.start > MAX_REGEX_LENGTH ? ' ' : source.slice(span);
    const pattern = /\s|^\/|\.\.|^\w{3}/.test(written) ? 'regex' : written;
    findings.doubt(
      `This regular expression is read ${piecewise(context)}. If ${cite(head.text)} is a token, remove its rule, or write %pattern ${head.text} /${pattern}/.`,
      span,
    );
    accountFor(evidence, [body]);
  }
}
