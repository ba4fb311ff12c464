// Marks students' grammars against a teacher's. Every answer gets the same small budgets, so that none holds up the rest.
import { Analysis, type Checkpoint } from '../../core/grammar/analysis';
import { DEFAULT_LIMITS, type Limits } from '../../core/grammar/limits';
import { usefulPart } from '../../core/grammar/useful';
import { compareGrammars } from '../../core/language/compare';
import type { ClassId } from '../../core/methods/common/classes';
import { LimitError } from '../../core/util/limit';
import { counted } from '../../core/util/words';
import type { AnswerFile } from '../../course/answer-file';
import { type AnalysedDocument, type GrammarDocument, openDocument } from '../../document/document';
import { comparable } from '../comparison';
import { classFeedback, languageFeedback, readingFeedback } from './feedback';
import type { MarkRow } from './rows';

const ANSWER_LIMITS: Partial<Limits> = { states: 3000, steps: 100_000, search: 20_000 };
/** The reference alone must fit in this share of the budget, which leaves room for an answer that is written another way. */
const REFERENCE_SHARE = 1 / 4;
/** An answer may have this many symbols in its rules, or so many times as many as the reference. */
const MOST_SYMBOLS = 2000;
const TIMES_THE_REFERENCE = 5;
/** The budgets do not bound all the work for every class. An ordinary answer needs a hundredth of this. */
const MOST_SECONDS_FOR_CLASSES = 3;
/** A sentence or a name can be as long as its file. */
const LONGEST_REMARK = 400;

export interface MarkingOptions {
  /** An answer must be in all of these classes. */
  targets: readonly ClassId[];
  maxLength?: number;
  notation?: string;
}

/** A budget that the user has changed stays as it is. */
function answerLimits(limits: Limits): Limits {
  const untouched = Object.entries(ANSWER_LIMITS).filter(
    ([name]) => limits[name as keyof Limits] === DEFAULT_LIMITS[name as keyof Limits],
  );
  return { ...limits, ...Object.fromEntries(untouched) };
}

/** The usual length of a comparison, or less if the reference itself is too costly for it. */
function affordableLength({ grammar, limits, checkpoint }: Analysis): number {
  const frugal = new Analysis(grammar, { ...limits, search: limits.search * REFERENCE_SHARE }, checkpoint);
  const found = compareGrammars(frugal, frugal);
  return found.differ ? 0 : found.checkedLength;
}

function againstTheClock({ grammar, limits, checkpoint, symbolOrder }: Analysis): Analysis {
  const deadline = Date.now() + MOST_SECONDS_FOR_CLASSES * 1000;
  const timed: Checkpoint = (activity, done) => {
    checkpoint(activity, done);
    if (Date.now() > deadline) throw new LimitError(`it took more than ${MOST_SECONDS_FOR_CLASSES} seconds`);
  };
  return new Analysis(grammar, limits, timed, symbolOrder);
}

function feedbackOf(remarks: readonly string[]): string {
  return remarks
    .map((remark) => (remark.length > LONGEST_REMARK ? `${remark.slice(0, LONGEST_REMARK)}…` : remark))
    .join(' ');
}

/** The document if answers can be marked against it; else what is wrong with it, to follow its name. */
export function referenceOf(document: GrammarDocument): AnalysedDocument | string {
  const read = comparable(document);
  return typeof read !== 'string' && usefulPart(read.analysis.grammar).isEmpty
    ? 'derives no sentence, so it cannot be the reference.'
    : read;
}

/** Gives the row of one answer, whatever is wrong with it. */
export function markerFor(
  reference: AnalysedDocument,
  { targets, maxLength, notation }: MarkingOptions,
): (answer: AnswerFile) => MarkRow {
  const { grammar, checkpoint } = reference.analysis;
  const limits = answerLimits(reference.analysis.limits);
  const model = new Analysis(grammar, limits, checkpoint);
  const fullLength = maxLength ?? affordableLength(model);
  const mostSymbols = Math.max(MOST_SYMBOLS, TIMES_THE_REFERENCE * grammar.itemSymbol.length);

  function unmarked(file: string, readable: boolean, cause: string): MarkRow {
    return { file, readable, sameLanguage: null, inClass: null, feedback: feedbackOf([cause]) };
  }

  function markRead(file: string, read: GrammarDocument): MarkRow {
    const document = comparable(read);
    if (typeof document === 'string') return unmarked(file, false, `The file ${document}`);
    const { analysis } = document;
    if (Math.max(analysis.grammar.itemSymbol.length, analysis.grammar.symbolCount) > mostSymbols)
      return unmarked(file, true, `Not marked: the grammar has more than ${counted(mostSymbols, 'symbol')}.`);

    const found = compareGrammars(model, analysis, maxLength, fullLength);
    const language = languageFeedback(found, model, analysis, maxLength === undefined);
    const timed = { ...document, analysis: againstTheClock(analysis) };
    const classes = targets.map((target) => classFeedback(timed, target));
    const verdicts = classes.map(({ verdict }) => verdict);
    return {
      file,
      readable: true,
      sameLanguage: language.verdict,
      inClass: verdicts.includes(false)
        ? false
        : verdicts.length === 0 || verdicts.includes(null)
          ? null
          : true,
      feedback: feedbackOf([
        language.text,
        ...classes.map(({ text }) => text),
        ...readingFeedback(document, found.differ),
      ]),
      ...(!found.differ && { checkedLength: found.checkedLength }),
    };
  }

  return (answer) => {
    const { name } = answer;
    if ('error' in answer)
      return unmarked(name, false, `The file cannot be read: ${answer.error.replace(/\.?$/, '.')}`);
    const row = markRead(name, openDocument(answer.text, { fileName: name, notation, limits, checkpoint }));
    return answer.guess === undefined
      ? row
      : { ...row, feedback: `${row.feedback} It was read as ${answer.guess}.` };
  };
}
