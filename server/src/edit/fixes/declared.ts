import { type Cause, causesOf } from '../../core/conflicts/causes/grouping';
import { type Answers, declaringFor } from '../../core/conflicts/fixes/declaring';
import { namesText } from '../../core/transform/wording';
import { type FixMove } from '../../core/conflicts/fixes/move';
import { type MeaningQuestion, questionsOf } from '../../core/conflicts/fixes/questions';
import { EPSILON, labelsOf } from '../../core/grammar/show';
import { METHODS } from '../../core/methods/registry';
import { transform } from '../../core/transform';
import { signUses, spellOutSigns } from '../../core/transform/levels';
import { CannotRepair, Rewriting } from '../../core/transform/rewriting';
import { abridged, listed } from '../../core/util/words';
import type { AnalysedDocument } from '../../document/document';
import { handwritingOf } from '../../notation/registry';
import { declarationEdits, declarationLines } from '../rules/declarations';
import { namingOf } from '../rules/spelling';
import { writerOf } from '../rules/writer';
import { declarationsByHand } from './by-hand';
import { type CheckedFix, edited, gain, withExpectations } from './fix';
import { movesAsEdits } from './rewritten';

export interface DeclaredFix {
  fix?: CheckedFix;
  questions: MeaningQuestion[];
  /** Why declarations are not offered, where they would have removed the conflicts. */
  withheld?: string;
}

const MOST_ASSUMPTIONS = 8;

function assumptions(questions: readonly MeaningQuestion[]): string[] {
  const trees = questions.filter(({ isAnswered }) => !isAnswered).map(({ trees, taken }) => trees[taken]);
  return trees.length === 0
    ? []
    : [`It assumes this grouping: ${abridged(trees, MOST_ASSUMPTIONS).join('; ')}.`];
}

/** Precedence declarations for a cause that is a proved ambiguity. */
export function declaredFix(document: AnalysedDocument, cause: Cause, answers: Answers): DeclaredFix {
  const { reading, analysis } = document;
  const { grammar } = analysis;
  const { method } = cause;
  const declaring = declaringFor(analysis, cause, answers);
  if (!declaring) return { questions: [] };
  const questions = questionsOf(analysis, declaring);
  if (!('levels' in declaring)) {
    const lost = labelsOf(grammar, declaring.lost ?? []).join(' ');
    return {
      questions,
      withheld: `Precedence declarations would make the parser reject ${lost || EPSILON}, so they are not offered. If you need no such sentence, leave the conflict or declare by hand.`,
    };
  }
  const lines = declarationLines(reading, declaring)
    .filter((line) => line !== undefined)
    // In a title, the terminator of CUP or Lemon would run into the commas.
    .map((line) => line.replace(/(?<=\w)[;.]$/, ''));
  const marks = [...new Set(declaring.precs.values())].map((name) => handwritingOf(reading).mark(name));
  const removed = METHODS[method].conflictCount(analysis) - declaring.total;
  const left = Math.max(0, cause.count - removed);
  const fix = {
    ...gain(`Declare ${listed([...lines, ...marks], 'and', 4)}`, removed, left),
    notes: assumptions(questions),
  };
  try {
    writerOf(reading);
    const after = edited(document, declarationEdits(reading, grammar.definition, declaring));
    if (!after || METHODS[method].conflictCount(after.analysis) !== declaring.total) return { questions };
    const { result, notes } = withExpectations(document, after, method);
    return { questions, fix: { ...fix, result, notes: [...fix.notes, ...notes] } };
  } catch (error) {
    if (!(error instanceof CannotRepair)) throw error;
    const byHand = { reason: error.message, ...declarationsByHand(document, declaring) };
    return { questions, fix: { ...fix, byHand } };
  }
}

/** Where a nonterminal lists the operators, no declaration can reach them until they are written out. */
export function declaredAfterSigns(
  document: AnalysedDocument,
  cause: Cause,
  answers: Answers,
): DeclaredFix | undefined {
  const { analysis, reading } = document;
  const { method } = cause;
  const rules = new Rewriting(analysis, namingOf(reading));
  const heads = [
    ...new Set((cause.operators ?? []).map((production) => rules.alternativeOf(production).name)),
  ];
  const signs = heads
    .flatMap((name) => signUses(rules, name))
    .filter(({ name, alternative }) => alternative.rhs.at(-1) === name)
    .map(({ alternative, index }) => alternative.rhs[index]);
  if (signs.length === 0) return undefined;
  const move: FixMove = {
    title: `Inline ${namesText(rules, signs)}`,
    apply: (each) => heads.forEach((name) => spellOutSigns(each, name)),
    keepsValues: true,
  };
  try {
    transform(rules, { title: move.title, run: (each) => move.apply(each) });
    const written = movesAsEdits(document, rules, [move]);
    const between = edited(document, written.edits);
    if (!between) return undefined;
    const isOwn = ({ at }: Cause): boolean =>
      heads.includes(between.analysis.grammar.definition.productions[at.production - 1].lhs);
    const next = causesOf(between.analysis, method).causes.find((each) => each.operators && isOwn(each));
    const declared = next && declaredFix(between, next, answers);
    const result = declared?.fix?.result ?? between;
    const removed = METHODS[method].conflictCount(analysis) - METHODS[method].conflictCount(result.analysis);
    if (removed < cause.count) return undefined;
    const action = declared ? `${move.title}, then declare precedence` : move.title;
    const notes = [...(declared?.fix?.notes ?? []), ...written.notes];
    return { questions: declared?.questions ?? [], fix: { ...gain(action, removed, 0), notes, result } };
  } catch (error) {
    if (error instanceof CannotRepair) return undefined;
    throw error;
  }
}
