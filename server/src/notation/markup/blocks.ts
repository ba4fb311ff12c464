import { CleanText } from '../common/clean-text';
import { isLetterName } from '../textbook/passes/unspaced';
import { chooseArrow, type OpenedLine } from '../textbook/scan/arrows';
import { headerForm } from '../textbook/scan/header-forms';
import {
  arrowAt,
  familyOf,
  hasArrow,
  isWeak,
  joinLoneHeads,
  openingAt,
  skipPrefix,
} from '../textbook/scan/openings';
import { MAX_TOKENS_BEFORE_ARROW } from '../textbook/scan/remarks';
import { scan } from '../textbook/scan/scan';
import { hasBar, isMark, last, textOf } from '../textbook/scan/tokens';
import { TRUE_ARROW } from './signs';
import { BREAK } from './stripping';
import { TracedText } from './traced-text';

/** In code that is a grammar, at least one in this many lines at the margin starts a rule. */
const MOST_LINES_PER_RULE = 3;
const MIN_ODD_RULES = 3;

interface ScannedLine extends OpenedLine {
  /** The line may stand among rules without being one: a header, a brace, a directive or a continuation. */
  isFormal: boolean;
  /** The line is numbered like this. */
  number?: number;
}

/** A paragraph, or a block of code. */
interface Passage {
  text: TracedText;
  isCode: boolean;
  lines: ScannedLine[];
  /** It is an item of a list, or stands under a label, so its rules may be another grammar's. */
  standsApart?: boolean;
}

/** Rules with no prose between them. */
export interface RuleBlock {
  text: TracedText;
  isCode: boolean;
  heads: string[];
  uses: Set<string>;
  /** These are the numbers of its rules, where they have any. */
  numbers: number[];
  /** The block has a formal definition of its own, as with `P = {`. */
  hasHeader: boolean;
}

function passageOf(text: TracedText, isCode: boolean): Passage {
  const source = new CleanText(text.text);
  const lines = joinLoneHeads(scan(source, []).lines).map((line): ScannedLine => {
    const { index } = skipPrefix(source, line.tokens, 0);
    const rest = line.tokens.slice(index);
    const isFormal =
      headerForm(line) !== undefined ||
      (rest.length === 1 && /^(?:\p{Lu}\w?'*|<.*>)$/u.test(rest[0].text)) ||
      rest.at(0)?.kind === 'keyword' ||
      rest.every((token) => isMark(token, '}', ';', '.', ',')) ||
      rest.some(
        (token, at) =>
          token.kind === 'bar' || (at <= MAX_TOKENS_BEFORE_ARROW && !isWeak(arrowAt(token) ?? '=')),
      );
    const digits = /^\W*(\d+)\W*$/.exec(textOf(line.tokens.slice(0, index)))?.[1];
    return {
      ...line,
      opening: openingAt(source, line.tokens),
      isFormal,
      number: digits === undefined ? undefined : Number(digits),
    };
  });
  return { text, isCode, lines };
}

const BULLET = /^[ \t]*[-*•▶►] /;
/** `After:` and `Grammar 2:`, where the rules have true arrows. */
const LABEL = /^[ \t]*(?:[-*•▶►] +)*\p{L}[\p{L}\d ]{2,60}:\s*$/u;

/** Cuts a text at its labels, and before each bullet that has several rules to itself. */
function partsOf(text: TracedText, isCode: boolean): Passage[] {
  const lines = [...text.text.matchAll(/.+/g)];
  const isRuleLine = (at: number): boolean => at >= 0 && TRUE_ARROW.test(lines.at(at)?.[0] ?? '');
  const isUnbulletedRule = (at: number): boolean => isRuleLine(at) && !BULLET.test(lines[at][0]);
  const parts = [{ start: 0, end: text.text.length }];
  lines.forEach(({ 0: line, index }, at) => {
    const isLabel = LABEL.test(line) && isRuleLine(at + 1) && (at === 0 || isRuleLine(at - 1));
    const isItem =
      isRuleLine(at) && BULLET.test(line) && (isUnbulletedRule(at - 1) || isUnbulletedRule(at + 1));
    if (
      !isItem &&
      (!isLabel ||
        headerForm(passageOf(text.slice({ start: index, end: index + line.length }), isCode).lines[0]))
    )
      return;
    parts[parts.length - 1].end = Math.max(0, index - 1);
    parts.push({ start: isLabel ? lines[at + 1].index : index, end: text.text.length });
  });
  return parts
    .map((span, at) => ({ ...passageOf(text.slice(span), isCode), standsApart: at > 0 }))
    .filter((passage) => parts.length === 1 || passage.lines.length > 0);
}

function paragraphsOf(text: TracedText): Passage[] {
  return [...text.text.matchAll(/^(?=.*\S).*(?:\r?\n(?=.*\S).*)*/gm)].flatMap(({ 0: paragraph, index }) =>
    partsOf(text.slice({ start: index, end: index + paragraph.length }), false),
  );
}

function isHeader(line: OpenedLine): boolean {
  return ['terminals', 'nonterminals', 'block', 'tuple'].includes(headerForm(line) ?? '');
}

/** A line that numbers its rules may hold several. */
function headsOn({ tokens, opening }: OpenedLine): string[] {
  const later = opening?.isNumbered
    ? tokens.filter((_, at) => at > opening.arrowIndex && tokens.at(at + 1)?.text === opening.arrow)
    : [];
  return [opening?.head ?? [], later].flat().map(({ name }) => name);
}

function namesAfterArrow({ tokens, opening }: OpenedLine, mayBeUnspaced: boolean): string[] {
  // In unspaced rules, each capital may be a name.
  return tokens
    .slice(opening?.arrowIndex ?? 0)
    .filter(({ kind }) => kind !== 'quoted')
    .flatMap(({ name }) => [name, ...(mayBeUnspaced ? (name.match(/\p{Lu}(?:_?\d+)?'*/gu) ?? []) : [])]);
}

/** Gives the test for a line that starts a rule of this document, and not a label, a derivation or an item. */
function ruleTest(passages: readonly Passage[]): (line: OpenedLine) => boolean {
  const isDerivation = ({ opening }: OpenedLine): boolean => /^[⇒⟹]|^=+>/.test(opening?.arrow ?? '');
  // `aab → Bab → S` is a chain of reductions, unless it is like `T → T → T` or has alternatives.
  const isChain = ({ tokens, opening }: OpenedLine): boolean =>
    tokens.filter(({ text }) => text === '→').length > 1 &&
    !/^(?:\p{Lu}|<)/u.test(opening?.head.text ?? '') &&
    !hasBar(tokens);
  const all = passages.flatMap(({ lines }) => lines);
  const hasOtherArrows = all.some(
    (line) => line.opening && !isWeak(line.opening.arrow) && !isDerivation(line),
  );
  const isCandidate = (line: OpenedLine): boolean =>
    !(hasOtherArrows && isDerivation(line)) &&
    !isChain(line) &&
    !line.tokens
      .slice(line.opening?.arrowIndex)
      .some(({ kind, text }) => kind === 'mark' && /[•∈]/.test(text));
  const { family } = chooseArrow(all.filter(isCandidate));
  return (line) =>
    line.opening !== undefined &&
    // Only a grammar has `::=`, whatever the arrow of the rules for its tokens.
    (familyOf(line.opening.arrow) === family || line.opening.arrow === '::=') &&
    isCandidate(line) &&
    (!isWeak(family) || !isHeader(line));
}

/** Neighbouring paragraphs that hold rules, or what stands among rules. */
function runsOf(paragraphs: readonly Passage[], isRule: (line: OpenedLine) => boolean): Passage[][] {
  const runs: Passage[][] = [[]];
  let [hasRules, hasNumbers, isOpened, isAwaited] = [false, false, false, false];
  for (const paragraph of paragraphs) {
    const { lines } = paragraph;
    const first = lines.find(isRule);
    // A slide may end after `P = {`, and the next one have the rules.
    if (isOpened && !hasRules && paragraph.text.text === BREAK.trim()) continue;
    const isRightSide = isAwaited && paragraph.text.text !== BREAK.trim();
    const isProse = !first && !isRightSide && !lines.every(({ isFormal }) => isFormal);
    // A head and its arrow that stand by themselves go on in the next paragraph. After other rules, they are an empty one.
    isAwaited =
      lines.length === 1 &&
      first?.opening?.arrowIndex === lines[0].tokens.length - 1 &&
      hasArrow(last(lines[0].tokens));
    const opens = lines.some((line) => headerForm(line) === 'block');
    const startsAnew =
      (hasNumbers && (first?.number ?? Infinity) <= 1) ||
      (hasRules && (opens || paragraph.standsApart === true));
    if (isProse || startsAnew) {
      runs.push([]);
      [hasRules, hasNumbers, isOpened] = [false, false, false];
    }
    if (!isProse) runs[runs.length - 1].push(paragraph);
    isOpened ||= opens && !isProse;
    hasRules ||= first !== undefined;
    hasNumbers ||= first?.number !== undefined;
  }
  return runs;
}

/** Whether a line would be a rule, but for how its head is written: `<<expr>> -> ...`. */
function hasOddHead({ tokens, opening }: OpenedLine): boolean {
  const arrow = tokens.findIndex(hasArrow);
  const head = tokens.slice(0, Math.max(0, arrow));
  return (
    !opening &&
    head.length > 1 &&
    arrow < tokens.length - 1 &&
    head.slice(1).every(({ gap }) => !gap) &&
    head.some(({ kind, text }) => kind !== 'mark' && text.length > 2) &&
    !tokens.some(({ text }) => /[•∈⇒]/.test(text))
  );
}

/** The blocks of a document that hold rules, in the order of the text. */
export function ruleBlocks(prose: TracedText, code: readonly TracedText[]): RuleBlock[] {
  const paragraphs = paragraphsOf(prose);
  const listings = code.flatMap((text) => partsOf(text, true));
  const isRule = ruleTest([...paragraphs, ...listings]);
  const isMostlyRules = ({ lines }: Passage): boolean =>
    lines.filter((line) => isRule(line) || hasOddHead(line)).length * MOST_LINES_PER_RULE >=
    lines.filter((line) => isRule(line) || (line.indent === 0 && !line.isFormal)).length;
  // Beside a grammar in code, prose with chains of arrows shows derivations.
  const inCode = new Set(listings.flatMap(({ lines }) => lines.filter(isRule).flatMap(headsOn)));
  const isDerivations = (run: readonly Passage[]): boolean => {
    const rules = run.flatMap(({ lines }) => lines.filter(isRule));
    return (
      rules.flatMap(headsOn).every((head) => inCode.has(head)) &&
      rules.some(({ tokens }) => tokens.filter(hasArrow).length > 1)
    );
  };
  const runs = [
    ...runsOf(paragraphs, isRule).filter((run) => !isDerivations(run)),
    ...listings.filter(isMostlyRules).map((listing) => [listing]),
  ];
  const blocks = runs.flatMap((run) => {
    const lines = run.flatMap((passage) => passage.lines);
    const rules = lines.filter(isRule);
    // The reader says what is wrong with such lines, so that they do not pass for prose.
    if (rules.length === 0 && lines.filter(hasOddHead).length < MIN_ODD_RULES) return [];
    const heads = rules.flatMap(headsOn);
    const isSure = !isWeak(rules.at(0)?.opening?.arrow ?? '') || lines.some(({ tokens }) => hasBar(tokens));
    const uses = new Set(
      lines.flatMap((line) =>
        line.opening && !isRule(line) ? [] : namesAfterArrow(line, heads.every(isLetterName)),
      ),
    );
    return {
      text: TracedText.joined(run.map(({ text }) => text)),
      isCode: run[0].isCode,
      heads,
      uses,
      numbers: rules.flatMap(({ number }) => number ?? []),
      hasHeader: lines.some(isHeader),
      isSure,
    };
  });
  // With ":" or "=" for an arrow, `Note: read this` looks like a rule, but has nothing to do with any other.
  const sure = blocks.filter(({ isSure }) => isSure);
  const related =
    sure.length > 0
      ? blocks.filter((block) => block.isSure || sure.some(({ isCode }) => isCode === block.isCode))
      : blocks;
  const [heads, uses] = [
    new Set(related.flatMap((block) => block.heads)),
    new Set(related.flatMap((block) => [...block.uses])),
  ];
  return related
    .filter(
      (block) =>
        block.isSure ||
        block.heads.some((head) => uses.has(head)) ||
        [...block.uses].some((use) => heads.has(use)),
    )
    .sort((a, b) => a.text.extent.start - b.text.extent.start);
}
