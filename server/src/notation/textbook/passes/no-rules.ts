import type { Span } from '../../../text/problem';
import { cite, type Findings } from '../../common/findings';
import type { OpenedLine } from '../scan/arrows';
import { BROKEN_ARROW } from '../scan/layout';
import { arrowAt, isWeak } from '../scan/openings';
import { hasBar, isMark, last, type Lexeme, type Line, spanOf } from '../scan/tokens';
import { arrowAfterOddHead, reportBrokenRule, TEXTBOOK_RULE_EXAMPLE } from './broken-rules';
import type { TextbookContext } from './context';
import { MIN_HABIT, reportCommentedRules, reportOtherArrow } from './other-notation';

function withoutBraces(tokens: Lexeme[]): Lexeme[] {
  return tokens.length > 2 && isMark(tokens[0], '{') && isMark(last(tokens), '}')
    ? tokens.slice(1, -1)
    : tokens;
}

/** An arrow is the best sign of a rule, then something like one after the first name, then a bar. */
function likeness({ tokens: written }: Line): number {
  const tokens = withoutBraces(written);
  if (tokens.some((token) => !isWeak(arrowAt(token) ?? '='))) return 4;
  if (tokens.length > 2 && BROKEN_ARROW.test(tokens[1].text)) return 3;
  if (hasBar(tokens)) return 2;
  return tokens.length > 1 ? 1 : 0;
}

function reportBraces({ tokens }: OpenedLine, findings: Findings): void {
  findings.error(
    `This line is not a rule: leave out the braces around it, and write the arrow as "->", not ${cite(tokens[2].text)}. ${TEXTBOOK_RULE_EXAMPLE}`,
    spanOf(tokens),
  );
}

/** Reports a file that writes its nonterminals as `[name]`. */
function reportSquareNames(lines: readonly Line[], findings: Findings): boolean {
  const nameAt = (tokens: readonly Lexeme[], at: number): Lexeme[] | undefined =>
    isMark(tokens[at], '[') && tokens.at(at + 1)?.kind === 'word' && isMark(tokens.at(at + 2), ']')
      ? tokens.slice(at, at + 3)
      : undefined;
  const heads = lines.flatMap(({ tokens }) => (nameAt(tokens, 0) && arrowAt(tokens.at(3)) ? tokens[1] : []));
  if (heads.length < MIN_HABIT) return false;
  const names = new Set(heads.map(({ name }) => name));
  const written = lines
    .flatMap(({ tokens }) => tokens.map((_, at) => nameAt(tokens, at) ?? []))
    .filter((name) => name.length > 0 && names.has(name[1].name));
  const edits = written.map((name) => ({ span: spanOf(name), text: `<${name[1].text}>` }));
  findings.error(
    `Square brackets make no nonterminal: write <${heads[0].text}>, not [${heads[0].text}].`,
    edits[0].span,
    [{ title: 'Change every such name to angle brackets', edits }],
  );
  return true;
}

/** Reports a file that has each head on a line of its own, and a bar in place of the arrow below it. */
function reportBarsAsArrows(lines: readonly Line[], findings: Findings): boolean {
  const isName = ({ tokens }: Line): boolean =>
    ['word', 'angle'].includes(tokens[0].kind) && tokens.slice(1).every(({ gap }) => !gap);
  const bars = lines.flatMap(({ tokens: [first] }, at) =>
    at > 0 && first.kind === 'bar' && isName(lines[at - 1]) ? first : [],
  );
  if (bars.length < MIN_HABIT) return false;
  findings.error(
    'These rules have no arrows. Write "->" in place of the first "|" under each name.',
    bars[0].span,
    [{ title: 'Change each first "|" to ->', edits: bars.map(({ span }) => ({ span, text: '->' })) }],
  );
  return true;
}

/** Points at the line that looks most like a rule, and says what keeps it from being one. */
export function reportNoRule(context: TextbookContext, comments: readonly Span[]): void {
  const { layout, style, findings } = context;
  const { directives } = layout;
  const headers = [...layout.headers, ...layout.remarks];
  if ([reportSquareNames, reportBarsAsArrows, reportOtherArrow].some((report) => report(headers, findings)))
    return;
  if (headers.length === 0) {
    if (reportCommentedRules(context, comments)) return;
    const span = directives.length > 0 ? spanOf(directives[0].tokens) : { start: 0, end: 0 };
    findings.error(`There is no rule yet. ${TEXTBOOK_RULE_EXAMPLE}`, span);
    return;
  }
  const line = headers.reduce((best, other) => (likeness(other) > likeness(best) ? other : best));
  if (withoutBraces(line.tokens) !== line.tokens && BROKEN_ARROW.test(line.tokens[2].text))
    reportBraces(line, findings);
  else if (headers.length > 1 && likeness(line) <= 1 && !line.tokens.some((token) => arrowAt(token)))
    findings.error(
      `No line of this text is a rule: none has an arrow. ${TEXTBOOK_RULE_EXAMPLE}`,
      spanOf(line.tokens),
    );
  else {
    // No rule has shown the file's arrow, so one that follows an odd head is taken for it.
    const own = [':=', '=', ':'].find((arrow) => arrowAfterOddHead(line.tokens, arrow) > 0);
    reportBrokenRule(context, { tokens: line.tokens, indent: 0 }, own ?? style.arrow, () => true);
  }
}
