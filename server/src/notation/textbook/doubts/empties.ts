import { cite, insertFix, likeOthers } from '../../common/findings';
import { alternativesOf } from '../scan/tokens';
import type { Evidence } from './evidence';

/** Each is held against every problem so far. */
const MOST_EMPTIES = 200;
/** A comment this near says that the empty alternative is meant. */
const MAX_GAP_TO_COMMENT = 40;

/** Where a file writes ε, or is EBNF and has `[ ]`, an alternative with nothing in it is more likely left over. */
export function noteUnwrittenEmpties({ context }: Evidence): void {
  const { rules, style, findings, source } = context;
  const alternatives = rules.flatMap((rule) =>
    rule.body.length === 0 ? [] : alternativesOf(rule).map((each) => ({ ...each, head: rule.head })),
  );
  const writesEmpty = alternatives.some(({ tokens }) => tokens.length === 1 && context.isEmpty(tokens[0]));
  if (!writesEmpty && !style.ebnf) return;
  const found = alternatives
    .filter(({ tokens }) => tokens.length === 0)
    .slice(0, MOST_EMPTIES)
    .filter(({ separator: { at, text, span } }) => {
      const after = source.text.slice(at + text.length, at + MAX_GAP_TO_COMMENT);
      const near = { start: span.start, end: span.end + (/^\s*\|/.exec(after)?.[0].length ?? 0) };
      return !/^[ \t]*[/(][/*]/.test(after) && !findings.touches(near);
    });
  if (found.length === 0) return;
  const [{ separator, head }] = found;
  findings.note(
    `Nothing follows this ${cite(separator.text)}, so ${cite(head.text)} has an empty alternative${likeOthers(found.length)}.`,
    separator.span,
    [insertFix(`Write it as ${style.empty}`, separator.span.end, ` ${style.empty}`)],
  );
}
