import { cite, insertBefore, insertFix, likeOthers, replaceFix } from '../../common/findings';
import type { TextbookContext } from '../passes/context';
import { isLetterName } from '../passes/unspaced';
import { isWeak } from '../scan/openings';
import { bracketPairs, hasBar, isMark, type RawRule, textOf } from '../scan/tokens';
import type { Evidence } from './evidence';

/** Nobody breaks an alternative that would fit in this many columns. */
const SHORT_LINE = 60;
/** So many rules, and this share of those with bars, show a habit. */
const MIN_LEADING_BARS = 3;
const LEADING_BAR_SHARE = 0.75;

/** `A -> a B  B -> b`: a later arrow is a terminal, but after a separator or a new name it may start a rule. */
function doubtLaterArrow(context: TextbookContext, { arrow, body }: RawRule): void {
  if (isWeak(arrow.text) || context.declaredNames.has(arrow.text)) return;
  const index = body.findIndex((token, at) => at > 1 && isMark(token, arrow.text));
  if (index < 0) return;
  const [before, head, later] = body.slice(index - 2, index + 1);
  const isSeparated = isMark(before, ',', ';', '.');
  const isNewName = context.isUnsettled(head) && (head.kind === 'angle' || /^\p{Lu}/u.test(head.name));
  const isFarApart = head.at - before.at - before.text.length > 1 && head.line === before.line;
  const followsSymbols = index > 2 && before.kind !== 'bar' && isLetterName(head.name);
  if (!isNewName && !((isSeparated || isFarApart || followsSymbols) && context.isNonterminal(head))) return;
  const gap = { start: isSeparated ? before.span.start : before.span.end, end: head.span.start };
  context.findings.doubt(
    `This ${cite(later.text)} is read as a terminal. If it starts a rule for ${cite(head.text)}, put that on its own line.`,
    later.span,
    [
      replaceFix('Start a new line', gap, context.style.newline),
      context.quoteFix('Quote it to keep it as a terminal', [later]),
    ],
  );
}

/** A line that goes on with a short one, outside any bracket, was hardly broken for its length. */
function noteShortLines({ findings, source }: TextbookContext, { body }: RawRule): void {
  const breaks = [...body.keys()].filter((at) => at > 0 && body[at].line !== body[at - 1].line);
  if (breaks.length === 0) return;
  const pairs = bracketPairs(body);
  const starts = breaks.filter((at) => {
    const [end, next] = [body[at - 1], body[at]];
    if (end.kind === 'bar' || next.kind === 'bar' || isMark(end, ',') || isMark(next, ',', ';')) return false;
    const from = Math.max(source.text.lastIndexOf('\n', end.at) + 1, end.at - SHORT_LINE);
    const rest = textOf(body.slice(at, at + SHORT_LINE).filter(({ line }) => line === next.line));
    const length = end.at + end.text.length - from;
    const isShort = length + rest.length < SHORT_LINE || length * 2 < SHORT_LINE;
    const isFar = /\n[ \t\r]*\n/.test(source.text.slice(end.at, next.at));
    return (isShort || isFar) && !pairs.some(([open, close]) => open < at && at <= close);
  });
  if (starts.length === 0) return;
  const edits = insertBefore(
    starts.map((at) => body[at]),
    '| ',
  );
  findings.note(
    'This line goes on with the alternative above it, because no "|" separates them.',
    body[starts[0]].span,
    [{ title: 'Make each such line an alternative', edits }],
  );
}

/** ML's style puts a bar before every alternative. Few grammars mean nearly all their nonterminals to be empty. */
function doubtLeadingBars({ rules, findings }: TextbookContext): boolean {
  const bars = rules.flatMap(({ body }) => (body.length > 1 && body[0].kind === 'bar' ? body[0] : []));
  const withChoices = rules.filter(({ body }) => hasBar(body));
  const isBelow = rules.some(({ arrow, body }) => body.at(0)?.kind === 'bar' && body[0].line !== arrow.line);
  const isHabit = bars.length >= Math.max(MIN_LEADING_BARS, withChoices.length * LEADING_BAR_SHARE);
  // Yacc's `list: | list item` has one more bar at most.
  const isEveryRule =
    bars.length > 1 &&
    withChoices.every(
      ({ body }) => body[0].kind === 'bar' && body.filter(({ kind }) => kind === 'bar').length > 1,
    );
  if (!isBelow || !(isHabit || isEveryRule)) return false;
  findings.add(
    'reading',
    isHabit ? 'warning' : 'information',
    `${bars.length} rules begin with a bar, so each has an empty alternative. If the bars are only layout, remove them.`,
    bars[0].span,
    [{ title: 'Remove the first bar of each rule', edits: bars.map(({ span }) => ({ span, text: ' ' })) }],
  );
  return true;
}

/** Language reports give one alternative a line, with no bars; and some tools put a bar before the first one. */
function doubtLinesAsAlternatives(
  context: TextbookContext,
  rule: RawRule,
  { areBarsNamed, areBarsUsual }: { areBarsNamed: boolean; areBarsUsual: boolean },
): void {
  const { findings, style } = context;
  const { head, arrow, body } = rule;
  const first = body.at(0);
  if (!first) return;
  // A bar right after the arrow is laid out like those below it, if the next starts a line.
  const second = first.kind === 'bar' ? body.findIndex(({ kind }, at) => at > 0 && kind === 'bar') : -1;
  const isBelow = first.line !== arrow.line || (second > 1 && body[second].line !== body[second - 1].line);
  // A rule that starts with its own head needs another alternative, so its further lines are hardly a long first one.
  const hasBars = hasBar(body);
  if ((!isBelow && first.text !== head.text) || hasBars) noteShortLines(context, rule);
  if (!isBelow && first.text !== head.text) return;
  if (first.kind === 'bar') {
    if (arrow.text === ':' || areBarsNamed) return;
    findings.note(
      `Nothing stands before this bar, so ${cite(head.text)} has an empty alternative.`,
      first.span,
      [
        replaceFix('Remove the empty alternative', first.span, ' '),
        insertFix(`Write it as ${style.empty}`, arrow.span.end, ` ${style.empty}`),
      ],
    );
    return;
  }
  const starts = body.filter(
    (token, index) =>
      index > 0 && token.line !== body[index - 1].line && !(index === body.length - 1 && isMark(token, ';')),
  );
  if (starts.length === 0 || hasBars) return;
  // Whoever writes bars in many other rules, and ends each with a mark, breaks a line only for its length.
  if (areBarsUsual && style.terminator !== undefined) {
    noteShortLines(context, rule);
    return;
  }
  const edits = insertBefore(starts, '| ');
  findings.doubt('These lines are read as one alternative, because no "|" separates them.', starts[0].span, [
    { title: 'Make each line an alternative', edits },
  ]);
}

/** A bar at the end of a line would otherwise be followed by an empty alternative. */
function noteTrailingBar({ findings, source }: TextbookContext, { head, body }: RawRule): void {
  const next = body.find(
    ({ kind, line, at }, index) =>
      kind !== 'bar' &&
      body[index - 1]?.kind === 'bar' &&
      body[index - 1].line !== line &&
      /[\r\n]/.test(source.text[at - 1]),
  );
  if (next)
    findings.note(
      `This line is read as an alternative of ${cite(head.text)}, because the line before it ends with "|".`,
      next.span,
      [insertFix('Indent it', next.span.start, '  ')],
    );
}

/** One note for each of `=`, `:` and `:=` that stands in for the file's arrow. */
function noteOtherArrows({ rules, findings, style }: TextbookContext): void {
  const arrows = rules.map(({ arrow }) => arrow).filter(({ text }) => isWeak(text) && text !== style.arrow);
  for (const text of new Set(arrows.map((arrow) => arrow.text))) {
    const edits = arrows
      .filter((arrow) => arrow.text === text)
      .map(({ span }) => ({ span, text: style.arrow }));
    findings.note(
      `${cite(text)} is read as an arrow here${likeOthers(edits.length)}, although other rules use ${cite(style.arrow)}.`,
      edits[0].span,
      [{ title: `Change to ${style.arrow}`, edits }],
    );
  }
}

/** Shows the guesses about where rules and alternatives begin. */
export function doubtLayout({ context }: Evidence): void {
  const { rules, findings, style } = context;
  const shared = rules.find((rule) => rule.sharesLine);
  if (shared && style.terminator === undefined) {
    findings.note(
      `A new rule is read from here, for ${cite(shared.head.text)}. Quote the arrow if it is a terminal.`,
      shared.arrow.span,
    );
  }
  noteOtherArrows(context);
  const areBarsNamed = doubtLeadingBars(context);
  const areBarsUsual = rules.filter(({ body }) => hasBar(body)).length >= MIN_LEADING_BARS;
  for (const rule of rules) {
    doubtLaterArrow(context, rule);
    noteTrailingBar(context, rule);
    doubtLinesAsAlternatives(context, rule, { areBarsNamed, areBarsUsual });
  }
}
