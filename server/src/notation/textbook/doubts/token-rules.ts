import { cite } from '../../common/findings';
import { last, spanOf } from '../scan/tokens';
import type { Evidence } from './evidence';

/** A repeated class or `\d`, which no plain rule has. */
const REGEX_SIGN = /(?:\[\^|\[[^\]]{0,80}(?:a-[f-z]|A-[F-Z]|[01]-9))[^\]]{0,80}\][*+]|\\[dws][*+]/;
const MAX_REGEX_LENGTH = 300;

/** `ID -> [a-z]+` defines a token. Outside EBNF, each of its marks would be a terminal. */
export function doubtTokenRules({ context, prose }: Evidence): void {
  const { rules, style, source, findings } = context;
  if (style.ebnf || !/[\]dws][*+]/.test(source.text)) return;
  for (const { head, body } of rules) {
    if (body.length < 2 || body.some((token) => context.isNonterminal(token))) continue;
    const span = spanOf([body[0], last(body)]);
    const written = span.end - span.start > MAX_REGEX_LENGTH ? '' : source.slice(span);
    if (/\s/.test(written) || !REGEX_SIGN.test(written)) continue;
    findings.doubt(
      `This regular expression is read as a row of terminals. If ${cite(head.text)} is a token, remove its rule, or write %pattern ${head.text} /${written}/.`,
      span,
    );
    for (const token of body) prose.add(token);
  }
}
