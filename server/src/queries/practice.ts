import * as v from 'valibot';
import type { Analysis } from '../core/grammar/analysis';
import type { CellName } from '../core/grammar/table';
import { shortestSentences } from '../core/language/list';
import { LARGEST_SEED } from '../core/language/random';
import type { Trace } from '../core/machines/common/trace';
import { CLASSES, type ClassId, isLrClassId } from '../core/methods/common/classes';
import { LimitError, withinLimits } from '../core/util/limit';
import { type Exercise, EXERCISE_KINDS, mark, type Question, remark } from '../course/exercise';
import { inventGrammar } from '../course/invent/invent';
import { itemsExercise } from '../course/items';
import { movesExercise } from '../course/moves';
import { setsExercise } from '../course/sets';
import { tableExercise } from '../course/tables';
import type { AnalysedDocument } from '../document/document';
import { readInput } from '../document/input';
import { traceInput } from '../document/parses';
import { printSentence } from '../notation/common/sentence';
import { cellName, classId, index, query, Refusal } from './query';
import { existingLrTable, existingTable } from './tables';

/** The very shortest sentences make too few moves to learn from. */
const SUGGESTED_SENTENCE = 4;

const exerciseId = v.object({
  kind: v.picklist(EXERCISE_KINDS),
  method: v.optional(classId, 'slr'),
  /** For `moves`; left blank, a sentence of the language is chosen. */
  sentence: v.optional(v.string(), ''),
});

function suggestedSentence(analysis: Analysis): string {
  const { definition, names } = analysis.grammar;
  const tokens = shortestSentences(analysis, SUGGESTED_SENTENCE).at(-1) ?? [];
  return printSentence(
    definition,
    tokens.map((token) => names[token]),
  );
}

export function practisedTrace(document: AnalysedDocument, method: ClassId, sentence: string): Trace {
  const { analysis } = document;
  const input = readInput(document, sentence.trim() || suggestedSentence(analysis), 'either');
  const { result: trace } = traceInput(analysis, method, input);
  if (!('step' in trace)) throw new Refusal(trace.message);
  return trace;
}

function build(
  document: AnalysedDocument,
  { kind, method, sentence }: v.InferOutput<typeof exerciseId>,
): Exercise {
  const { analysis } = document;
  const { grammar } = analysis;
  if (kind === 'table') return tableExercise(grammar, method, existingTable(analysis, { method }));
  if (kind === 'items') return itemsExercise(existingLrTable(analysis, isLrClassId(method) ? method : 'lr0'));
  if (kind !== 'moves') return setsExercise(grammar, kind);
  return movesExercise(grammar, practisedTrace(document, method, sentence), CLASSES[method].family === 'll');
}

export function exerciseOf(document: AnalysedDocument, id: v.InferOutput<typeof exerciseId>): Exercise {
  const exercise = withinLimits(() => build(document, id));
  if (exercise instanceof LimitError) throw new Refusal(exercise.message);
  return exercise;
}

function keyOf({ row, column }: CellName): string {
  return JSON.stringify([row, column]);
}

function questionAt({ questions }: Exercise, cell: CellName): Question | undefined {
  return questions.find(({ name }) => name.row === cell.row && name.column === cell.column);
}

export const practiceQueries = {
  /** The questions without their answers. A table's are its cells, which the panel gets as for any table. */
  exercise: query(exerciseId, (document, id) => {
    const { instructions, columns, questions } = exerciseOf(document, id);
    return {
      instructions,
      columns,
      questions:
        id.kind === 'table' ? [] : questions.map(({ name, prompt, symbol }) => ({ name, prompt, symbol })),
      columnNames: [...new Set(questions.map(({ name }) => name.column))],
    };
  }),

  /** A mark for each entry, but none for a blank that is rightly blank. */
  practiceMarks: query(
    v.object({ exercise: exerciseId, answers: v.array(v.object({ ...cellName.entries, text: v.string() })) }),
    (document, { exercise, answers }) => {
      const texts = new Map(answers.map((answer) => [keyOf(answer), answer.text]));
      const totals = { right: 0, wrong: 0, missing: 0 };
      const marks = exerciseOf(document, exercise).questions.flatMap((question) => {
        const text = texts.get(keyOf(question.name)) ?? '';
        const marking = mark(question, text);
        if (marking.mark === 'right' && text.trim() === '' && exercise.kind === 'table') return [];
        totals[marking.mark]++;
        return { ...question.name, text, mark: marking.mark, unreadable: marking.unreadable };
      });
      return { marks, totals };
    },
  ),

  practiceHint: query(
    v.object({ exercise: exerciseId, cell: cellName, text: v.string() }),
    (document, params) => {
      const question = questionAt(exerciseOf(document, params.exercise), params.cell);
      if (!question) return [];
      const marking = mark(question, params.text);
      if (marking.mark === 'right') return [remark('This entry is right as it is.')];
      return marking.unreadable ? [remark(marking.unreadable)] : question.hint(marking);
    },
  ),

  newGrammar: query(
    v.object({ target: classId, outside: v.boolean(), seed: v.pipe(index, v.maxValue(LARGEST_SEED)) }),
    ({ analysis }, wish) => inventGrammar(wish, analysis.checkpoint),
  ),

  practiceSolution: query(
    v.object({ exercise: exerciseId, cell: cellName }),
    (document, { exercise, cell }) => questionAt(exerciseOf(document, exercise), cell)?.solution() ?? null,
  ),
};
