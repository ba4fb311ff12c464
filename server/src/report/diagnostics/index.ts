import { usefulPart } from '../../core/grammar/useful';
import {
  CLASS_IDS,
  CLASS_TITLES,
  CLASSES,
  type ClassId,
  isLrClassId,
  WARNING_BY_DEFAULT,
} from '../../core/methods/common/classes';
import { LimitError, withinLimits } from '../../core/util/limit';
import { append } from '../../core/util/maps';
import { memoisedBy } from '../../core/util/memoised';
import { listed } from '../../core/util/words';
import {
  type AnalysedDocument,
  type GrammarDocument,
  isAnalysed,
  spanOfPlace,
} from '../../document/document';
import { notationOf } from '../../notation/registry';
import type { Problem, Severity } from '../../text/problem';
import { causeWarnings, lostSentenceWarnings } from './causes';
import { conflictSummary, conflictWarnings } from './conflicts';
import type { Diagnosis } from './diagnosis';
import { exampleProblems } from './examples';
import { patternProblems } from './patterns';
import { cycleProblems, leftRecursionProblems } from './recursion';
import { duplicateProblems, unproductiveProblems, unreachableProblems } from './useless';

/** Where nobody names a target, these methods get one note each. */
const NOTED_BY_DEFAULT = CLASS_IDS.filter((id) => CLASSES[id].byDefault === 'note');

/** The methods each of whose conflicts is a diagnostic. */
export function warningMethods({ targets }: GrammarDocument): readonly ClassId[] {
  return targets ? [...new Set(targets)] : WARNING_BY_DEFAULT;
}

/** Programs get a diagnostic for each conflict, and people one for each cause. The editor has no room for notes. */
type Audience = 'program' | 'reader' | 'editor';

/** Checks each method on its own, so that one past its budget does not take the others' results with it. */
function methodProblems(document: AnalysedDocument, audience: Audience): Problem[] {
  if (usefulPart(document.analysis.grammar).isEmpty) return [];
  const warning = warningMethods(document);
  const lastLr = warning.findLast((id) => isLrClassId(id) && CLASSES[id].takesDeclarations);
  const undecided = new Map<string, ClassId[]>();
  const problems = [
    ...warning,
    ...(document.targets || audience === 'editor' ? [] : NOTED_BY_DEFAULT),
  ].flatMap((id) => {
    const found = withinLimits(() =>
      warning.includes(id)
        ? [
            ...(audience === 'program' ? conflictWarnings : causeWarnings)(document, id),
            ...(id === lastLr ? lostSentenceWarnings(document, id) : []),
          ]
        : conflictSummary(document, id),
    );
    if (!(found instanceof LimitError)) return found;
    append(undecided, found.message, id);
    return [];
  });
  for (const [cause, ids] of undecided) {
    const severity: Severity = ids.some((id) => warning.includes(id)) ? 'warning' : 'information';
    const titles = ids.map((id) => CLASS_TITLES[id]);
    const message = `Not decided whether the grammar is ${listed(titles, 'or')}: ${cause}.`;
    problems.push({
      code: 'limit',
      severity,
      message,
      span: spanOfPlace(document.reading, { production: 0 }),
    });
  }
  return problems;
}

function analysisProblems(document: AnalysedDocument, audience: Audience): Problem[] {
  return [
    ...(notationOf(document.reading).check?.(document.reading, document.analysis) ?? []),
    ...unproductiveProblems(document),
    ...unreachableProblems(document),
    ...duplicateProblems(document),
    ...cycleProblems(document),
    ...(warningMethods(document).some((id) => CLASSES[id].family === 'll')
      ? leftRecursionProblems(document)
      : []),
    ...methodProblems(document, audience),
    ...patternProblems(document),
    ...exampleProblems(document),
  ];
}

/** Every diagnostic of a document, in the order of the text. */
export const diagnoseFor = memoisedBy((document: GrammarDocument, audience: Audience): Diagnosis[] =>
  [...document.reading.problems, ...(isAnalysed(document) ? analysisProblems(document, audience) : [])].sort(
    (a, b) => a.span.start - b.span.start,
  ),
);

export function diagnose(document: GrammarDocument): Problem[] {
  return diagnoseFor(document, 'program');
}
