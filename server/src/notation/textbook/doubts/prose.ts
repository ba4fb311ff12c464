import { cite, replaceFix } from '../../common/findings';
import { quote } from '../../common/quoting';
import { isCustomaryWord } from '../../common/spellings';
import type { TextbookContext } from '../passes/context';
import { isProgramLine } from '../scan/program-lines';
import { isTitle } from '../scan/remarks';
import {
  hasBar,
  last,
  type Lexeme,
  type Line,
  lineCommentEdits,
  type RawRule,
  spanOf,
  textOf,
} from '../scan/tokens';
import type { Evidence } from './evidence';

/** Words that describe a terminal, and are no keywords beside other strange words. */
const DESCRIBING =
  /^(?:any|anything|the|that|which|except|excluding|characters?|chars|sequence|followed|etc)$/i;
const SENTENCE = / (?:is|are) (?!begin)\p{Ll}/u;
const MIN_DESCRIBING_RUN = 2;
/** A phrase of keywords is seldom as long as this, while a sentence is. */
const MIN_RUN = 4;
/** It takes fewer in parentheses, or where names have angle brackets and as many keywords have quotes. */
const MIN_MARKED_RUN = 3;
/** The next nonterminal is looked for this far. */
const MAX_RULES_OF_A_HEAD = 20;

/** The runs of words that stand nowhere as symbols on purpose. */
function runsOfWords(context: TextbookContext, prose: ReadonlySet<Lexeme>): Lexeme[][] {
  const runs: Lexeme[][] = [];
  for (const { body } of context.rules) {
    let run: Lexeme[] | undefined;
    for (const token of body) {
      // After `any`, a word may well be a nonterminal, or in capitals.
      const isDescribed = run !== undefined && run.length <= MIN_DESCRIBING_RUN && /^any$/i.test(run[0].text);
      const isWord = /^\p{L}\p{Ll}*$/u.test(token.text) && context.isUnsettled(token);
      if (token.kind !== 'word' || prose.has(token) || !(isWord || isDescribed)) run = undefined;
      else if (run) run.push(token);
      else runs.push((run = [token]));
    }
  }
  return runs;
}

/** `char -> any letter except a quote` describes a terminal, and would be read as five. */
function doubtDescriptions({ context, prose }: Evidence): void {
  const { rules } = context;
  const marksSymbols =
    rules.every(({ head }) => head.kind === 'angle') &&
    rules.flatMap(({ body }) => body.filter(({ kind, name }) => kind === 'quoted' && /^\p{L}/u.test(name)))
      .length >= MIN_MARKED_RUN;
  for (const run of runsOfWords(context, prose)) {
    if (run.length < MIN_DESCRIBING_RUN) continue;
    const strange = run.filter(({ text }) => text.length > 2 && !isCustomaryWord(text));
    const describes = run.some(({ text }) => DESCRIBING.test(text)) || SENTENCE.test(textOf(run));
    // Grammars of English have such words as terminals, in short alternatives.
    const isEnglish = run.length === MIN_DESCRIBING_RUN && !/^any/i.test(run[0].text);
    const isEnclosed = context.source.text[run[0].at - 1] === '(';
    const isPhrase = isEnclosed
      ? run.length >= MIN_MARKED_RUN && strange.length > 1
      : strange.length >= (marksSymbols ? MIN_MARKED_RUN : MIN_RUN);
    if (describes ? isEnglish : !isPhrase) continue;
    const text = textOf(run);
    context.findings.note(
      `${cite(text)} is read as ${run.length} symbols, one for each word. If it describes one terminal, quote it. If it is a remark, put it in /* */.`,
      spanOf(run),
      [
        replaceFix('Quote it to make it one terminal', spanOf(run), quote(text)),
        context.tokenFix(...run.filter((word) => context.isUnsettled(word))),
      ],
    );
    for (const token of run) prose.add(token);
  }
}

/** The lines that stand between the same two rules, by the number of rules before them. */
function runsOf({ rules }: TextbookContext, lines: readonly Line[]): Map<number, Line[]> {
  const runs = new Map<number, Line[]>();
  let before = 0;
  for (const line of lines.toSorted((a, b) => a.tokens[0].at - b.tokens[0].at)) {
    while (before < rules.length && rules[before].head.at < line.tokens[0].at) before++;
    runs.set(before, runs.get(before) ?? []);
    runs.get(before)?.push(line);
  }
  return runs;
}

function noteRemarks(context: TextbookContext): void {
  const { layout, findings } = context;
  for (const lines of runsOf(context, layout.remarks).values()) {
    const edits = lineCommentEdits(lines.map(({ tokens }) => tokens));
    findings.note(
      lines.length === 1
        ? 'This line is read as a remark, and skipped.'
        : `These ${lines.length} lines are read as remarks, and skipped.`,
      spanOf([lines[0].tokens[0], last(last(lines).tokens)]),
      [{ title: 'Start each with //', edits }],
    );
  }
}

/** A new rule for a nonterminal that has one may begin another grammar, if something sets it apart. */
function doubtSecondGrammar({ context, strays, comments }: Evidence): void {
  const { rules, findings, heads, layout, source } = context;
  const titles = strays.filter(({ tokens }) => isTitle(tokens, (name) => heads.has(name)));
  const afterText = runsOf(context, [...layout.remarks, ...titles]);
  // Code belongs to the rule above it, and sets nothing apart.
  for (const [index, lines] of afterText) if (isProgramLine(lines[0])) afterText.delete(index);
  const isRepeated = ({ head }: RawRule): boolean => heads.get(head.name) !== head;
  let isInSecond = false;
  rules.forEach((rule, index) => {
    isInSecond &&= !afterText.has(index);
    if (isInSecond || !isRepeated(rule)) return;
    const { head, span } = rule;
    const gap = { start: rules[index - 1].span.end, end: span.start };
    const between = source.slice(gap);
    // A blank line or a comment shows less than a title does, so the next nonterminal must be repeated too.
    const isRestart = (): boolean => {
      if (!/\n.*\n/s.test(between)) return false;
      if (rules[index - 1].head.name === head.name)
        return /\n\s*\S/.test(between) && hasBar(rule.body) && hasBar(rules[index - 1].body);
      const next = rules
        .slice(index, index + MAX_RULES_OF_A_HEAD)
        .find((each) => each.head.name !== head.name);
      const isCommented = comments.length > 0 && /\n\s*\S/.test(between);
      const isStart = head.name === rules[0].head.name;
      // Whoever has put the start symbol's alternatives together would have put this one there too.
      const isGathered = isStart && isCommented && hasBar(rules[0].body);
      return isGathered || (next !== undefined && isRepeated(next) && (isCommented || isStart));
    };
    if (!afterText.has(index) && !isRestart()) return;
    isInSecond = true;
    findings.add(
      'reading',
      afterText.has(index) ? 'warning' : 'information',
      `${cite(head.text)} has a rule above too, and all the rules are read as one grammar. If a new grammar starts here, put each in a file of its own.`,
      head.span,
    );
  });
}

/** Names the prose among the rules, and inside them. */
export function doubtProse(evidence: Evidence): void {
  noteRemarks(evidence.context);
  doubtSecondGrammar(evidence);
  doubtDescriptions(evidence);
}
