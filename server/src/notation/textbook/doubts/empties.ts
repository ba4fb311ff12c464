import { cite, insertFix, likeOthers } from '../../common/findings';
import { alternativesOf, isMark } from '../scan/tokens';
import type { Evidence } from './evidence';
import { noteOddities } from './oddities';

/** Each is held against every problem so far. */
const MOST_EMPTIES = 200;
/** A comment this near says that the empty alternative is meant. */
const MAX_GAP_TO_COMMENT = 40;

/** Where a file writes ε, or is EBNF and has `[ ]`, an alternative with nothing in it is more likely left over. */
function noteEmptyAlternatives({ context }: Evidence): void {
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

/** `( | a | b )` has a bar before each choice for the looks of it. */
function noteEmptyChoices(evidence: Evidence): void {
  const { context } = evidence;
  const bars = context.rules.flatMap(({ body }) =>
    body.filter(
      ({ kind }, at) =>
        kind === 'bar' && (isMark(body[at - 1], '(', '[', '{') || isMark(body[at + 1], ')', ']', '}')),
    ),
  );
  noteOddities(
    evidence,
    bars.map((bar) => ({ kind: '|', tokens: [bar] })),
    (places) => ({
      reading: 'Nothing stands between this bar and the bracket, so one of the choices is empty',
      advice: 'If the bar is only layout, remove it.',
      fixes: [{ title: 'Remove each such bar', edits: places.map(([{ span }]) => ({ span, text: ' ' })) }],
    }),
  );
}

/** Names the empty alternatives that no ε shows. */
export function noteUnwrittenEmpties(evidence: Evidence): void {
  noteEmptyAlternatives(evidence);
  if (evidence.context.style.ebnf) noteEmptyChoices(evidence);
}
