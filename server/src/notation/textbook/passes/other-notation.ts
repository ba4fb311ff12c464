import type { Span } from '../../../text/problem';
import { cite, type Findings } from '../../common/findings';
import type { OpenedLine } from '../scan/arrows';
import { headerForm } from '../scan/header-forms';
import { BROKEN_ARROW } from '../scan/layout';
import { hasArrow, isWeak, skipPrefix } from '../scan/openings';
import { scan } from '../scan/scan';
import { hasBar, type Lexeme, type Line, spanOf, textOf } from '../scan/tokens';
import { TEXTBOOK_RULE_EXAMPLE } from './broken-rules';
import type { TextbookContext } from './context';

/** One line that starts with a symbol may be a title. Two are how the file writes its rules. */
export const MIN_HABIT = 2;
/** With so many unread lines for each, the few that have `:` or `=` are no more rules than the others. */
const MIN_STRAYS_PER_RULE = 5;
const MIN_LINES_PER_LONE_NAME = 5;
/** A file shows in so many lines whether they use each other. */
const MOST_LINES = 50;

const COMMENTED_RULE = /^[ \t]{0,40}[/*#]{0,9}[ \t]{0,40}[\w<][^\s:]{0,80}[ \t]{0,40}(?:-+>|→|::=)/m;

/** Reports a file whose rules are all in comments, as when they are copied from a program. */
export function reportCommentedRules(
  { source, findings }: TextbookContext,
  comments: readonly Span[],
): boolean {
  const rules = comments.filter((span) => COMMENTED_RULE.test(source.slice(span)));
  if (rules.length < MIN_HABIT && !rules.some((span) => /^\/\*/.test(source.slice(span)))) return false;
  const edits = comments
    .filter((span) => COMMENTED_RULE.test(source.slice(span)) || /^\/\/\s*\|/.test(source.slice(span)))
    .map((span) => ({
      span,
      text: source.slice(span).replace(/^\/[/*]+|\*\/$|(?<=\n[ \t]{0,40})(?:\*(?=\s)|#)/g, ''),
    }));
  findings.error('These rules are in comments, so they are not read.', rules[0], [
    { title: 'Take the rules out of the comments', edits },
  ]);
  return true;
}

/** Reports a file in which most lines have one mark after their first name, as in `S ~ a S`. */
export function reportOtherArrow(lines: readonly Line[], findings: Findings): boolean {
  const marks = lines.flatMap(({ tokens }) =>
    tokens.length > 1 && ['word', 'angle'].includes(tokens[0].kind) && tokens[1].kind === 'mark'
      ? tokens[1]
      : [],
  );
  // The right side may begin with a mark too, so the shortest is the arrow.
  const arrow = marks.map(({ text }) => text).sort((a, b) => a.length - b.length)[0] as string | undefined;
  if (arrow === undefined || /^[.([{]/.test(arrow)) return false;
  const spans = marks
    .filter(({ text }) => text.startsWith(arrow))
    .map(({ span }) => ({ start: span.start, end: Math.min(span.end, span.start + arrow.length) }));
  if (spans.length < MIN_HABIT || spans.length * 2 <= lines.length) return false;
  findings.error(`These lines are not rules: write the arrow as "->", not ${cite(arrow)}.`, spans[0], [
    { title: 'Change it to -> in every line', edits: spans.map((span) => ({ span, text: ' -> ' })) },
  ]);
  return true;
}

/** The tokens of a line after its number or weight. */
function unnumbered({ source }: TextbookContext, { tokens }: Line): Lexeme[] {
  return tokens.slice(Math.min(skipPrefix(source, tokens, 0).index, tokens.length - 1));
}

/** Most lines start with a word that other lines use, and go on without an arrow. */
function reportMissingArrows(context: TextbookContext, unread: readonly OpenedLine[]): boolean {
  const { rules, findings } = context;
  const lines = unread
    .filter(({ opening }) => !opening)
    .map((line) => unnumbered(context, line))
    .filter(
      (tokens) =>
        tokens.length > 1 &&
        tokens[0].kind === 'word' &&
        !BROKEN_ARROW.test(tokens[1].text) &&
        !tokens.some(hasArrow),
    );
  if (lines.length <= rules.length) return false;
  const used = new Set(
    [...lines.map((tokens) => tokens.slice(1)), ...rules.map(({ body }) => body)]
      .flat()
      .map(({ name }) => name),
  );
  const defining = lines.filter(([first]) => used.has(first.name));
  if (defining.length < Math.max(MIN_HABIT, lines.length / 2)) return false;
  const heads = [...lines.map(([first]) => first), ...rules.map(({ head }) => head)];
  const edits = heads.map(({ span }) => ({ span: { start: span.end, end: span.end }, text: ' ->' }));
  // A name alone on its line may be a head with its alternatives below it.
  const isOneALine =
    unread.filter(({ tokens }) => tokens.length === 1 && used.has(tokens[0].name)).length *
      MIN_LINES_PER_LONE_NAME <
    lines.length;
  findings.error(
    `These rules have no arrows. ${TEXTBOOK_RULE_EXAMPLE}`,
    spanOf(lines[0]),
    isOneALine ? [{ title: 'Insert -> after the first word of every line', edits }] : [],
  );
  return true;
}

/** Rules use each other. Lines that only happen to have `:` or `=` after their first word do not. */
export function areConnected({ rules, heads }: TextbookContext): boolean {
  const used = new Set(
    rules.flatMap(({ head, body }) =>
      body.flatMap(({ name }) => (name !== head.name && heads.has(name) ? name : [])),
    ),
  );
  return used.size >= MIN_HABIT && used.size * 2 >= heads.size;
}

function useEachOther(lines: readonly Line[]): boolean {
  const rightSides = lines.map(({ tokens }) => textOf(tokens.slice(1))).join(' ');
  return (
    lines.filter(({ tokens: [first] }) => first.kind !== 'mark' && rightSides.includes(first.text)).length >=
    MIN_HABIT
  );
}

/**
 * Reports a file whose rules are written with no arrow or an unknown one, so that the few lines in which
 * a terminal `:` or `=` comes second are not taken for its grammar.
 */
export function reportOtherNotation(context: TextbookContext, comments: readonly Span[]): boolean {
  const { layout, rules, findings, source } = context;
  const unread = [...layout.headers, ...layout.strays, ...layout.remarks]
    .filter((line) => !headerForm(line))
    .sort((a, b) => a.tokens[0].at - b.tokens[0].at);
  if (
    unread.length <= rules.length ||
    rules.some(({ arrow }) => !isWeak(arrow.text)) ||
    areConnected(context)
  )
    return false;
  if (reportMissingArrows(context, unread)) return true;
  if (rules.length === 0 || rules.some(({ body }) => hasBar(body))) return false;
  // With "-" for an arrow, `X-i=E` has passed for a rule of "X-i", so the lines are taken as they are written.
  const written = (): Line[] =>
    scan(source, []).lines.filter(({ tokens }) => !tokens.at(1)?.text.startsWith(layout.family));
  if (useEachOther(unread.slice(0, MOST_LINES)) && reportOtherArrow(written(), findings)) return true;
  if (layout.strays.length < rules.length * MIN_STRAYS_PER_RULE) return false;
  if (reportCommentedRules(context, comments)) return true;
  const message = `Hardly any line of this text is a rule: most have no arrow. ${TEXTBOOK_RULE_EXAMPLE}`;
  findings.error(message, spanOf(unread[0].tokens));
  return true;
}
