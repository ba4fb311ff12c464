import * as v from 'valibot';
import { MACHINES } from '../core/machines/registry';
import {
  CLASS_TITLES,
  CLASSES,
  type ClassId,
  hasItemLookaheads,
  isLrClassId,
  tokensSeen,
} from '../core/methods/common/classes';
import { verdictOf } from '../core/methods/registry';
import { EXERCISE_KINDS, type Exercise, type ExerciseKind } from '../course/exercise';
import type { AnalysedDocument } from '../document/document';
import {
  itemsTask,
  movesTask,
  setsTask,
  type SolvedTask,
  stringSetsTask,
  tableTask,
  type Worksheet,
  worksheet,
} from '../report/views/worksheet';
import { exerciseOf, practisedTrace } from './practice';
import { classId } from './query';
import { existingTable } from './tables';

export const worksheetId = v.object({
  /** Without a list, all that lead to the method's parser. */
  exercises: v.optional(v.pipe(v.array(v.picklist(EXERCISE_KINDS)), v.nonEmpty())),
  method: classId,
  /** For `moves`; left blank, a sentence of the language is chosen. */
  sentence: v.optional(v.string()),
  isKey: v.boolean(),
});
export type WorksheetId = v.InferOutput<typeof worksheetId>;

const SET_KINDS = ['nullable', 'first', 'follow'] as const;

/** With conflicts there is more than one right trace, so it is left out unless a sentence asks for it. */
function usualExercises({ analysis }: AnalysedDocument, method: ClassId, sentence: string): ExerciseKind[] {
  const { family, lookaheads } = CLASSES[method];
  const needsFollow = family === 'll' || lookaheads === 'follow';
  return [
    ...(needsFollow || hasItemLookaheads(method) ? (['nullable', 'first'] as const) : []),
    ...(needsFollow ? (['follow'] as const) : []),
    ...(isLrClassId(method) ? (['items'] as const) : []),
    'table',
    ...(sentence.trim() !== '' || verdictOf(analysis, method).member ? (['moves'] as const) : []),
  ];
}

export function worksheetOf(
  document: AnalysedDocument,
  { exercises, method, sentence = '', isKey }: WorksheetId,
): Worksheet {
  const { analysis } = document;
  const kinds = exercises ?? usualExercises(document, method, sentence);
  const exercise = (kind: ExerciseKind): Exercise => exerciseOf(document, { kind, method, sentence });
  const sets = SET_KINDS.filter((kind) => kinds.includes(kind));
  const tasks: SolvedTask[] = [];
  if (sets.length > 0)
    tasks.push(
      tokensSeen(method) > 1 && exercises === undefined
        ? stringSetsTask(existingTable(analysis, { method, view: 'sets' }))
        : setsTask(analysis.grammar, sets, exercise),
    );
  if (kinds.includes('items'))
    tasks.push(
      itemsTask(`${CLASS_TITLES[hasItemLookaheads(method) ? method : 'lr0']} item sets`, exercise('items')),
    );
  if (kinds.includes('table')) tasks.push(tableTask(existingTable(analysis, { method }), exercise('table')));
  if (kinds.includes('moves')) {
    // It refuses a trace that is too long to be done by hand.
    exercise('moves');
    tasks.push(movesTask(`${MACHINES[method].title}: trace`, practisedTrace(document, method, sentence)));
  }
  return worksheet(analysis.grammar, tasks, isKey);
}
