import type { Fix } from '../../../text/problem';
import { CLOSERS } from '../../common/ebnf';
import { cite, type Findings, insertFix, likeOthers, replaceFix } from '../../common/findings';
import { spellsEmpty } from '../../common/spellings';
import type { Layout } from '../scan/layout';
import { hasBar, isMark, isQuotedMark, last, type Lexeme, quoteEdit, type RawRule } from '../scan/tokens';

/** One rule may end with a mark by chance. Two that do so begin to show a habit. */
const MIN_PATTERN = 2;
/** Few languages end three kinds of phrase with a full stop, while three kinds of statement with ";" are common. */
const MIN_FULL_STOPS = 3;
const MIN_SEMICOLONS = 4;

export const TERMINATORS = [';', '.'];

function endsWith(rule: RawRule, mark: string): boolean {
  return isMark(rule.body.at(-1), mark);
}

function withoutEnding(rule: RawRule, mark: string): RawRule {
  return endsWith(rule, mark) ? { ...rule, body: rule.body.slice(0, -1) } : rule;
}

function innerMarks(rule: RawRule, mark: string): Lexeme[] {
  return rule.body.slice(0, -1).filter((token) => isMark(token, mark));
}

function hasBarePunctuation(rules: readonly RawRule[], mark: string): boolean {
  const isNotation = (text: string): boolean =>
    text === mark || CLOSERS.has(text) || /^(?:[)\]}*+?,…]|\.{2,3})$/.test(text);
  return rules.some((rule) => rule.body.some((token) => token.kind === 'mark' && !isNotation(token.text)));
}

/** Whether the rules that end with the mark could hardly mean it as a terminal. */
function isPlainlyTerminator(ended: readonly RawRule[], mark: string, firstRule: RawRule): boolean {
  const endsNoSymbol = ({ body }: RawRule): boolean => {
    const before = body.at(-2);
    if (!before) return false;
    // C has an empty statement, but no language has a lone full stop.
    return (
      before.line !== last(body).line || spellsEmpty(before.text) || (mark === '.' && before.kind === 'bar')
    );
  };
  if (ended.some(endsNoSymbol)) return true;
  const quotes = ended.some(
    (rule) => rule.arrow.text === ':' || rule.body.some((token) => token.kind === 'quoted'),
  );
  if (ended.length >= MIN_PATTERN && quotes && !hasBarePunctuation(ended, mark)) return true;
  // A start rule without it, above statements that end with it, is how a terminal looks.
  if (!endsWith(firstRule, mark)) return false;
  const withBars = ended.filter((rule) => hasBar(rule.body));
  return ended.length >= (mark === '.' ? MIN_FULL_STOPS : MIN_SEMICOLONS) || withBars.length >= MIN_PATTERN;
}

/** Whether a rule looks as if it were being typed: it stops short, or nothing uses it yet. */
function isUnfinished(rule: RawRule, rules: readonly RawRule[]): boolean {
  if (rule.body.length === 0 || last(rule.body).kind === 'bar') return true;
  const mentions = (other: RawRule): boolean =>
    other !== rule &&
    (other.head.name === rule.head.name || other.body.some((token) => token.name.includes(rule.head.name)));
  return rule !== rules[0] && !rules.some(mentions);
}

function quoteFix(tokens: readonly Lexeme[], mark: string): Fix {
  return {
    title: `Quote ${cite(mark)} to make it a terminal`,
    edits: tokens.map(quoteEdit),
  };
}

/** Where a rule goes against the use of the mark as a terminator, and the edit that would put that right. */
function departure(rule: RawRule, mark: string): { why: string; token: Lexeme; fix: Fix } {
  const inner = innerMarks(rule, mark);
  const name = cite(rule.head.text);
  if (inner.length === 0) {
    const fix = insertFix(`End the rule with ${cite(mark)}`, rule.span.end, ` ${mark}`);
    return { why: `the rule for ${name} does not end with it`, token: rule.body.at(-1) ?? rule.arrow, fix };
  }
  const [token] = inner;
  const endsEarly = rule.body[rule.body.indexOf(token) + 1].kind === 'bar';
  const fix = endsEarly ? replaceFix(`Remove this ${cite(mark)}`, token.span, '') : quoteFix(inner, mark);
  return { why: `the rule for ${name} goes on after it`, token, fix };
}

function isTerminator(rules: readonly RawRule[], mark: string, findings: Findings): boolean {
  const ended = rules.filter((rule) => endsWith(rule, mark));
  if (ended.length === 0) return false;
  const odd = rules.filter((rule) => !endsWith(rule, mark) || innerMarks(rule, mark).length > 0);
  const regular = ended.filter((rule) => innerMarks(rule, mark).length === 0);
  const isPlain = isPlainlyTerminator(regular, mark, rules[0]);
  if (odd.length === 0) {
    if (!isPlain && hasBarePunctuation(rules, mark) && !rules.some((rule) => rule.sharesLine)) {
      const marks = rules.map((rule) => last(rule.body));
      const message = `${cite(mark)} is read as the end of a rule, not as a terminal, because every rule ends with it.`;
      findings.note(message, marks[0].span, [quoteFix(marks, mark)]);
    }
    return true;
  }
  const { why, token, fix } = departure(odd[0], mark);
  const marks = rules.flatMap((rule) => rule.body.filter((one) => isMark(one, mark)));
  const fixes = [fix, { ...quoteFix(marks, mark), title: `Quote every ${cite(mark)} to make it a terminal` }];
  // One rule that is being typed must not turn the terminator of all the others into a terminal.
  if (odd.length === 1 && (isPlain || (regular.length >= MIN_PATTERN && isUnfinished(odd[0], rules)))) {
    findings.error(`${cite(mark)} ends the rules of this file, but ${why}.`, token.span, fixes);
    return true;
  }
  // Whoever quotes all other punctuation does not mean this bare, however many rules depart from it.
  const quotesMarks = regular.filter(({ body }) => body.some(isQuotedMark)).length >= MIN_PATTERN;
  if (isPlain && quotesMarks && regular.length >= odd.length && !hasBarePunctuation(regular, mark)) {
    const departures = odd.map((rule) => departure(rule, mark));
    // A terminator that is only missing leaves no doubt about the rule.
    const severity = odd.some((rule) => innerMarks(rule, mark).length > 0) ? 'error' : 'warning';
    findings.add(
      'syntax',
      severity,
      `${cite(mark)} ends the rules of this file, but ${why}${likeOthers(odd.length)}.`,
      token.span,
      [
        {
          title: `End each rule with one ${cite(mark)}`,
          edits: departures.flatMap((each) => each.fix.edits),
        },
        fixes[1],
      ],
    );
    return true;
  }
  if (regular.length > odd.length || (isPlain && regular.length * 2 > Math.min(odd.length, MIN_PATTERN))) {
    const message = `${cite(mark)} is read as a terminal, not as the end of a rule, because ${why}.`;
    const severity = isPlain && regular.length * 2 > odd.length ? 'warning' : 'information';
    findings.add('reading', severity, message, token.span, fixes);
  }
  return false;
}

/** Drops the comma after each rule of a set of productions. */
function dropCommas({ rules, inBlock }: Layout, findings: Findings): RawRule[] {
  const ended = rules.filter((rule) => endsWith(rule, ',') && rule.body.length > 1);
  if (ended.length === 0) return rules;
  const missing = rules.slice(0, -1).filter((rule) => !endsWith(rule, ',')).length;
  const comma = last(ended[0].body);
  const isList = inBlock
    ? missing <= ended.length
    : (missing === 0 && (ended.length > 1 || !comma.gap)) || (missing === 1 && ended.length > MIN_PATTERN);
  if (!isList || rules.length === 1) return rules;
  if (!inBlock) {
    const marks = ended.map((rule) => last(rule.body));
    findings.note('The comma after each rule is read as a separator, not as a terminal.', comma.span, [
      quoteFix(marks, ','),
    ]);
  }
  // In such a list, a comma that is all of a right side ends an empty one, unless no rule follows.
  const bare = rules.map((rule) =>
    rule.body.length > 1 || rule !== last(rules) ? withoutEnding(rule, ',') : rule,
  );
  return bare.with(-1, withoutEnding(last(bare), '.'));
}

/** Decides whether `;` or `.` ends the rules, and gives the rules without it. */
export function dropTerminators(
  layout: Layout,
  declared: ReadonlySet<string>,
  findings: Findings,
): { rules: RawRule[]; terminator?: string } {
  const rules = declared.has(',') ? layout.rules : dropCommas(layout, findings);
  const terminator = TERMINATORS.find((mark) => !declared.has(mark) && isTerminator(rules, mark, findings));
  if (terminator === undefined) return { rules };
  return { rules: rules.map((rule) => withoutEnding(rule, terminator)), terminator };
}
