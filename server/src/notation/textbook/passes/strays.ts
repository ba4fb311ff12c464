import type { Fix } from '../../../text/problem';
import { cite, insertBefore, insertFix, likeOthers } from '../../common/findings';
import type { OpenedLine } from '../scan/arrows';
import { BROKEN_ARROW } from '../scan/layout';
import { looksLikeCodeLine, looksLikeRegex } from '../scan/looks';
import { hasArrow } from '../scan/openings';
import { isTitle } from '../scan/remarks';
import { isMark, last, type Line, lineCommentEdits, spanOf } from '../scan/tokens';
import { arrowAfterOddHead, reportBrokenRule, TEXTBOOK_RULE_EXAMPLE } from './broken-rules';
import type { TextbookContext } from './context';

/** So many lines of one kind are a habit of the file, and get one message. */
const MIN_HABIT = 3;
/** A head and half an arrow. */
const MAX_BEGUN_TOKENS = 2;
const MIN_NAMES_PER_KNOWN = 3;

/** What a line that was hardly meant as a rule looks like, and what to do about it. */
const LOOKS = {
  code: ['looks like program code', 'Put code in /* */.'],
  regex: [
    'looks like a regular expression',
    'Define a token as %pattern NAME /regex/, or start the line with //.',
  ],
  title: ['looks like a title', 'Start it with //, or give it an arrow if it is a rule.'],
  sequel: [
    'looks like more of the rule above',
    'Indent it further than that rule, after a "|" if it is an alternative. If it is a remark, start it with //.',
  ],
  other: ['has no arrow', `If it is a remark or an example, start it with //. ${TEXTBOOK_RULE_EXAMPLE}`],
} as const;

type Look = keyof typeof LOOKS;

/**
 * Whether a line has nothing to do with the rules. Then whatever might be said of it as a rule would be wrong,
 * and nothing is lost with it.
 */
function isStranger(
  context: TextbookContext,
  { tokens, opening }: OpenedLine,
  isSymbol: (name: string) => boolean,
): boolean {
  const [first] = tokens;
  const { arrow } = context.style;
  // A row of a table ends with a bar too.
  const isAlternative = first.kind === 'bar' && last(tokens).kind !== 'bar';
  if (isAlternative || tokens.some((token) => context.isNonterminal(token))) return false;
  const names = tokens.filter(({ kind }) => kind !== 'mark' && kind !== 'bar');
  const known = names.filter(({ kind, name }) => kind !== 'word' || isSymbol(name));
  // A rule that is being typed, or has a slip in its head or its arrow, may have no known symbol yet.
  const isBegun =
    (first.kind === 'word' || first.kind === 'angle') &&
    (tokens.length <= MAX_BEGUN_TOKENS ||
      known.includes(first) ||
      (tokens[1].gap && BROKEN_ARROW.test(tokens[1].text)) ||
      (opening !== undefined && tokens[opening.arrowIndex].gap) ||
      tokens.some((token) => isMark(token, arrow, '<-', '←') || hasArrow(token)));
  const hasOwnArrow = first.kind !== 'bar' && tokens.some(({ text, gap }) => text === arrow && gap);
  return !isBegun && !hasOwnArrow && known.length * MIN_NAMES_PER_KNOWN < names.length;
}

/** The lines that go on with these become comments too, or they would join the rule above. */
function commentLines({ layout }: TextbookContext, lines: readonly Line[]): Fix {
  const all = lines.flatMap((line) => [line, ...(layout.followers.get(line) ?? [])]);
  const title = all.length === 1 ? 'Make the line a comment' : 'Make the lines comments';
  return { title, edits: lineCommentEdits(all.map(({ tokens }) => tokens)) };
}

function noteStrangers(context: TextbookContext, lines: readonly Line[]): void {
  if (lines.length === 0) return;
  context.findings.note(
    `This line is no rule, so it is skipped${likeOthers(lines.length)}. ${TEXTBOOK_RULE_EXAMPLE}`,
    spanOf(lines[0].tokens),
    [commentLines(context, lines)],
  );
}

/** The lines that go on with one that is left out would otherwise go without a word. */
function noteFollowers({ findings, layout }: TextbookContext, lines: readonly Line[]): void {
  const followers = lines.flatMap((line) => layout.followers.get(line) ?? []);
  if (followers.length > 0)
    findings.note(
      `This line goes on with one that is no rule, so it is left out too${likeOthers(followers.length)}.`,
      spanOf(followers[0].tokens),
    );
}

/** Gives nothing for a rule with a slip in it. */
function lookOf(
  context: TextbookContext,
  { tokens }: Line,
  isSymbol: (name: string) => boolean,
  { followsRule, isAwaited }: { followsRule: boolean; isAwaited: boolean },
): Look | undefined {
  const [first] = tokens;
  if (first.kind === 'bar' || tokens.some(hasArrow) || isMark(tokens.at(1), '<-', '←')) return undefined;
  if (isAwaited && !tokens.slice(0, 2).some(({ text }) => BROKEN_ARROW.test(text) && text !== '-'))
    return 'sequel';
  if (isTitle(tokens, isSymbol)) return 'title';
  if (!isSymbol(first.name) && isMark(last(tokens), '{', '[')) return 'code';
  const hasRule = context.isNonterminal(first);
  const mayBeHead = first.kind === 'angle' || (first.kind === 'word' && isSymbol(first.name));
  if (!mayBeHead && looksLikeRegex(tokens)) return 'regex';
  const hasOddHead = arrowAfterOddHead(tokens, context.style.arrow) > 0;
  if (hasOddHead && isMark(last(tokens), context.style.terminator ?? '')) return undefined;
  if (!tokens.some((token) => context.isNonterminal(token)) && looksLikeCodeLine(tokens)) return 'code';
  if (hasOddHead) return undefined;
  const isHeadLike = mayBeHead || first.kind === 'word';
  if (
    isHeadLike &&
    tokens
      .slice(1)
      .some(({ text }, at) => (at === 0 && BROKEN_ARROW.test(text)) || text === context.style.arrow)
  )
    return undefined;
  if (followsRule && (hasRule || !isHeadLike) && tokens.some((token) => context.isNonterminal(token)))
    return hasRule && tokens.length === 1 ? undefined : 'sequel';
  return mayBeHead || (isHeadLike && tokens.length === 1) ? undefined : 'other';
}

function reportLook(context: TextbookContext, look: Look, lines: readonly Line[]): void {
  const { findings, style } = context;
  const [cause, advice] = LOOKS[look];
  const { tokens } = lines[0];
  const firsts = lines.map((line) => line.tokens[0]);
  const isOne = lines.length === 1;
  const fixes = [commentLines(context, lines)];
  if (look === 'sequel')
    fixes.unshift({ title: 'Add to the rule above as an alternative', edits: insertBefore(firsts, '| ') });
  if (isOne && tokens[0].kind === 'word' && look !== 'code' && look !== 'regex')
    fixes.push(
      insertFix(`Insert ${style.arrow} after ${cite(tokens[0].text)}`, tokens[0].span.end, ` ${style.arrow}`),
    );
  const others = isOne ? '' : `, as are ${lines.length - 1} more like it`;
  findings.error(`This line ${cause}, so it is left out${others}. ${advice}`, spanOf(tokens), fixes);
}

/** Reports the lines among the rules that could not be read, by what they look like. */
export function reportStrays(context: TextbookContext, strays: readonly OpenedLine[]): void {
  if (strays.length === 0) return;
  const { rules, style } = context;
  const symbols = new Set(
    rules.flatMap(({ head, body }) => [head, ...body].flatMap(({ name }) => [name, ...name.split('-')])),
  );
  const isSymbol = (name: string): boolean => symbols.has(name);
  const ends = new Set(rules.map(({ arrow, body }) => (body.at(-1) ?? arrow).line));
  // After an arrow or a bar, the next line is awaited.
  const awaiting = new Set(rules.flatMap(({ arrow, body }) => (body.length === 0 ? arrow.line : [])));
  const strangers: Line[] = [];
  const byLook = new Map<Look, Line[]>();
  for (const line of strays) {
    const { line: number } = line.tokens[0];
    // The bracket that closes a block of code is part of it.
    if (byLook.has('code') && line.tokens.every((token) => isMark(token, '}', ']', ')', ';'))) continue;
    const look = lookOf(context, line, isSymbol, {
      followsRule: ends.has(number - 1),
      isAwaited: ends.has(number - 1) && awaiting.has(number - 1),
    });
    if (last(line.tokens).kind === 'bar') awaiting.add(number);
    if (look === 'sequel') ends.add(number);
    if (look !== 'sequel' && look !== 'regex' && look !== 'code' && isStranger(context, line, isSymbol))
      strangers.push(line);
    else if (look === undefined) reportBrokenRule(context, line, style.arrow, isSymbol);
    else if (byLook.has(look)) byLook.get(look)?.push(line);
    else byLook.set(look, [line]);
  }
  for (const [look, lines] of byLook)
    for (const group of lines.length < MIN_HABIT ? lines.map((line) => [line]) : [lines])
      reportLook(context, look, group);
  noteStrangers(context, strangers);
  // What goes on with a broken rule or with code is plainly a part of it.
  const plain = [...byLook].flatMap(([look, lines]) => (look === 'code' ? [] : lines));
  noteFollowers(
    context,
    [...strangers, ...plain].sort((a, b) => a.tokens[0].at - b.tokens[0].at),
  );
}
