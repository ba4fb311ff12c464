import { clashIn, lrCellOf } from '../../core/conflicts/causes/cells';
import { type Cause, causesOf, findingOf } from '../../core/conflicts/causes/grouping';
import { silencedConflicts, silencedText } from '../../core/conflicts/causes/silenced';
import { Analysis } from '../../core/grammar/analysis';
import { type ClassId, isLrClassId } from '../../core/methods/common/classes';
import { type ConflictKind, notIn } from '../../core/methods/common/method';
import { lrTable } from '../../core/methods/lr/table';
import { counted } from '../../core/util/words';
import { type AnalysedDocument, spanOfPlace } from '../../document/document';
import { neverReducedWarnings } from '../../notation/common/never-reduced';
import { notationOf } from '../../notation/registry';
import { causeView, withActionLabels } from '../views/causes';
import { MOST_OF_A_KIND } from './capped';
import { checkExpectations, withUnlistedConflicts } from './conflicts';
import type { Diagnosis } from './diagnosis';

/** The causes after so many get only the words that take no search. */
const MOST_LOOKED_INTO = 12;

/** A warning for each cause of a method's conflicts; information where `%expect` foretells them. */
export function causeWarnings(document: AnalysedDocument, id: ClassId): Diagnosis[] {
  const { reading, analysis } = document;
  const { causes, omitted } = causesOf(analysis, id);
  const [expected, wrongCounts] = checkExpectations(document, id);
  const problemOf = (cause: Cause, index: number): Diagnosis => {
    const { kinds, related } = findingOf(analysis, cause.conflicts[0]);
    const isExpected =
      expected.size > 0 &&
      kinds !== undefined &&
      kindsOf(analysis, cause).every((kind) => expected.has(kind));
    const { summary, span } = causeView(
      document,
      cause,
      isExpected || index >= MOST_LOOKED_INTO ? 'shape' : 'quick',
    );
    const count = counted(cause.count, isExpected ? 'expected conflict' : 'conflict');
    return {
      code: `${id}-conflict`,
      severity: isExpected ? 'information' : 'warning',
      message: notIn(id, `${summary} (${count})`),
      span,
      related: related.slice(0, MOST_OF_A_KIND).map(({ message, at }) => ({
        message: withActionLabels(reading, message),
        span: spanOfPlace(reading, at),
      })),
      cause,
    };
  };
  // The warning of a left recursion stands for the conflicts that it causes.
  const own = causes.filter(({ recursive }) => !recursive);
  const problems = own.slice(0, MOST_OF_A_KIND).map(problemOf);
  const unlisted = own.slice(MOST_OF_A_KIND).reduce((sum, { count }) => sum + count, omitted);
  return [...withUnlistedConflicts(document, id, problems, unlisted, expected), ...wrongCounts];
}

function kindsOf(analysis: Analysis, { method, conflicts }: Cause): ConflictKind[] {
  if (!isLrClassId(method)) return [];
  return conflicts.flatMap((conflict): ConflictKind[] => {
    const { reductions, weight } = clashIn(lrTable(analysis, method), lrCellOf(conflict));
    return [
      ...(weight >= reductions.length ? (['shiftReduce'] as const) : []),
      ...(reductions.length > 1 ? (['reduceReduce'] as const) : []),
    ];
  });
}

/** Finding the sentences that declarations lose takes the automaton a second time, which a larger one cannot afford on every edit. */
const MOST_STATES_FOR_LOSSES = 1000;

export function lostSentenceWarnings({ reading, analysis }: AnalysedDocument, id: ClassId): Diagnosis[] {
  if (!isLrClassId(id) || lrTable(analysis, id).stateCount > MOST_STATES_FOR_LOSSES) return [];
  const losses = silencedConflicts(analysis, id).map((silenced): Diagnosis => ({
    code: 'lost-sentence',
    severity: 'warning',
    message: silencedText(analysis.grammar, silenced),
    span: spanOfPlace(reading, silenced),
    silenced,
  }));
  const table = lrTable(analysis, id);
  // A notation that has its generator's checks reports these among them.
  const isSettled = analysis.grammar.definition.precedence.length > 0 && table.conflictCount === 0;
  if (losses.length > 0 || !isSettled || notationOf(reading).check) return losses;
  return neverReducedWarnings(reading, table);
}
