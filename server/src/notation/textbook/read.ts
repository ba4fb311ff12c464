import { blankReading } from '../common/blank-reading';
import { CleanText } from '../common/clean-text';
import { cite, Findings } from '../common/findings';
import { doubtMisdecoded } from '../common/misdecoded';
import type { Reading } from '../common/reading';
import { DOUBTS } from './doubts/all';
import { gatherEvidence } from './doubts/evidence';
import { assemble } from './passes/assemble';
import { takeAugmentation } from './passes/augmentation';
import { type Pass, TextbookContext } from './passes/context';
import { readDirectives } from './passes/directives';
import { detectEbnf } from './passes/ebnf';
import { readHeaders } from './passes/headers';
import { joinHyphenatedNames, joinKnownNames } from './passes/names';
import { reportNoRule } from './passes/no-rules';
import { areConnected, reportOtherNotation } from './passes/other-notation';
import { draftProductions } from './passes/productions';
import { joinRanges } from './passes/ranges';
import { reportStrays } from './passes/strays';
import { dropTerminators, TERMINATORS } from './passes/terminators';
import { cutIfUnspaced } from './passes/unspaced';
import { readLayout } from './scan/layout';
import { familyOf } from './scan/openings';
import { HASH_BEFORE_RULE, scan } from './scan/scan';
import { alternativesOf, type Lexeme } from './scan/tokens';

export function blankTextbookReading(text: string): Reading {
  return blankReading(text, 'textbook', { arrow: '->', empty: 'ε' });
}

/** How far back the indentation of the first line is looked for. */
const MAX_INDENT = 80;

/** Sorts the lines into rules, directives and the rest, taking `#` for a comment after the given marks. */
function readLines(
  source: CleanText,
  terminators: readonly string[],
  hashIsBullet = false,
): { context: TextbookContext; reading: Reading } {
  const reading = blankTextbookReading(source.original);
  const findings = new Findings();
  const { lines, comments, unclosedComments, marksBeforeComments } = scan(source, terminators, hashIsBullet);
  const layout = readLayout(source, lines);
  const declared = readDirectives(source, layout.directives, reading, findings);
  const declaredNames = new Set(declared.terminals.map(({ name }) => name));
  const { rules, terminator } = dropTerminators(layout, declaredNames, findings);
  // Whether "; #" starts a comment depends on whether ";" ends rules, which is known only now.
  if ([...marksBeforeComments].some((mark) => mark !== terminator))
    return readLines(source, terminators.length > 1 && terminator ? [terminator] : [], hashIsBullet);

  for (const span of unclosedComments)
    findings.error(
      '"/*" starts a comment, and its "*/" is missing. If "/" and "*" are symbols, put a blank between them.',
      span,
    );
  const usual = rules.find(({ arrow }) => familyOf(arrow.text) === layout.family) ?? rules.at(0);
  const style = {
    ...reading.style,
    ...(usual && { arrow: usual.arrow.text }),
    ...(terminator !== undefined && { terminator }),
  };
  const first = lines.at(0)?.tokens[0].span.start ?? 0;
  const before = source.original.slice(Math.max(0, first - MAX_INDENT), first);
  const top = first - (/(?<=^|[\r\n])[ \t]*$/.exec(before)?.[0].length ?? 0);
  return {
    context: new TextbookContext({ source, layout, declared, rules, style, findings, top }),
    reading: { ...reading, comments, style },
  };
}

function chooseStart(
  { declared, heads, rules, findings }: TextbookContext,
  named: Lexeme | undefined,
): Lexeme {
  if (declared.start && heads.has(declared.start.name)) return declared.start;
  if (declared.start)
    findings.error(
      `${cite(declared.start.text)} cannot be the start symbol: it heads no rule.`,
      declared.start.span,
    );
  return named ?? rules[0].head;
}

function adoptWrittenEmpty(context: TextbookContext): TextbookContext {
  for (const rule of context.rules) {
    const empty = alternativesOf(rule).find(
      ({ tokens }) => tokens.length === 1 && context.isEmpty(tokens[0]),
    );
    if (empty) return context.withStyle({ empty: empty.tokens[0].text });
  }
  return context;
}

/** These passes settle what the symbols of each right side are. Each works on the result of the one before. */
const PASSES: readonly Pass[] = [
  joinKnownNames,
  joinRanges,
  cutIfUnspaced,
  joinHyphenatedNames,
  detectEbnf,
  adoptWrittenEmpty,
];

function readRules(sorted: TextbookContext, reading: Reading): Reading {
  const context = PASSES.reduce((result, pass) => pass(result), sorted);
  const { style, declared, heads } = context;
  const header = readHeaders(context);
  const drafts = draftProductions(context);
  const start = chooseStart(context, header.start);
  const augmentation = takeAugmentation(context, drafts, start.name);
  const assembled = assemble(context, augmentation, [
    ...header.mentions,
    ...declared.nonterminals.filter(({ name }) => heads.has(name)),
    ...(start === declared.start ? [start] : []),
  ]);

  const { strays } = header;
  reportStrays(context, strays);
  const { productions } = augmentation;
  const evidence = gatherEvidence({ context, productions, comments: reading.comments, strays });
  for (const doubt of DOUBTS) doubt(evidence);
  return { ...reading, ...assembled, style };
}

/** Where no line is a rule as it stands, a `#` before a rule is a bullet and starts no comment. */
function readHashedLines(source: CleanText): ReturnType<typeof readLines> | undefined {
  const hash = new RegExp(`^[ \\t]*${HASH_BEFORE_RULE.source}`, 'm').exec(source.text);
  if (!hash) return undefined;
  const result = readLines(source, TERMINATORS, true);
  // Beside more lines that are no comments, these are remarks on them.
  const { layout, rules } = result.context;
  if (
    layout.headers.length + layout.strays.length + layout.remarks.length > rules.length &&
    !areConnected(result.context)
  )
    return undefined;
  const message = 'The "#" before each rule is skipped. It would start a comment, and leave no rule at all.';
  result.context.findings.note(message, source.span(hash.index, hash.index + hash[0].trimEnd().length));
  return result;
}

/** Reads rules as books, slides and homework write them. */
export function readTextbook(text: string): Reading {
  const source = new CleanText(text);
  const plain = readLines(source, TERMINATORS);
  const { context, reading: blank } =
    plain.context.rules.length > 0 ? plain : (readHashedLines(source) ?? plain);
  if (reportOtherNotation(context, blank.comments))
    return { ...blank, problems: context.findings.inSourceOrder() };
  if (context.rules.length === 0) reportNoRule(context, blank.comments);
  doubtMisdecoded(text, blank.comments, context.findings);
  const reading = context.rules.length > 0 ? readRules(context, blank) : blank;
  return { ...reading, problems: context.findings.inSourceOrder() };
}
