import type { Cause } from '../../core/conflicts/causes/grouping';
import { natureOf } from '../../core/conflicts/causes/nature';
import type { Answers } from '../../core/conflicts/fixes/declaring';
import type { MeaningQuestion } from '../../core/conflicts/fixes/questions';
import { FixSearch, type Rewrite } from '../../core/conflicts/fixes/search';
import { METHODS } from '../../core/methods/registry';
import { unlessTooCostly } from '../../core/util/limit';
import { cached } from '../../core/util/maps';
import { memoised } from '../../core/util/memoised';
import { counted, listed } from '../../core/util/words';
import type { AnalysedDocument } from '../../document/document';
import { notationOf } from '../../notation/registry';
import { declaredAfterSigns, declaredFix } from './declared';
import { type CheckedFix, edited, gain, withExpectations } from './fix';
import { rewriteAsFix, settingOf } from './rewritten';

export interface FixOptions {
  answers?: Answers;
  /** Stop at the first fix that removes the whole cause and can be applied. */
  firstOnly?: boolean;
  /** The method was asked for by name, so choosing a stronger one is no fix. */
  keepsMethod?: boolean;
  /** How much of its budget the search for rewrites may use. */
  share?: number;
  /** The fixes that rewrite rules keep their working. */
  recordsSteps?: boolean;
}

export interface FoundFixes {
  /** The best first. */
  fixes: CheckedFix[];
  /** The choices of meaning behind the declarations. */
  questions: MeaningQuestion[];
  /** What was held back, and where no fix is whole, what was tried. */
  remarks: string[];
}

const MOST_FIXES = 3;
/** Once a fix is found, the search goes on for rivals with this share of its budget, or so many candidates. */
const SHARE_FOR_RIVALS = 0.05;
const MOST_RIVALS = 6;
/** After a fix that can only be applied by hand, it goes on for one that keeps the actions with this share. */
const SHARE_AFTER_BY_HAND = 0.3;

function isWhole({ result, left }: CheckedFix): boolean {
  return result !== undefined && left === 0;
}

/** For merged states: the directive that makes the generator split them. */
function strongerMethodFix(document: AnalysedDocument, cause: Cause): CheckedFix | undefined {
  const { reading, analysis } = document;
  const directive = notationOf(reading).writer?.splitStates?.(reading);
  const after =
    directive && cause.method === reading.defaultTarget ? edited(document, [directive]) : undefined;
  const method = after?.reading.defaultTarget;
  if (!directive || !after || !method) return undefined;
  const total = unlessTooCostly(() => METHODS[method].conflictCount(after.analysis)) ?? Infinity;
  const removed = METHODS[cause.method].conflictCount(analysis) - total;
  if (removed < cause.count) return undefined;
  const { result, notes } = withExpectations({ ...document, targets: [method] }, after, method);
  return { ...gain(`Add ${directive.text.trim()}`, removed, 0), notes, result };
}

function triedRemark({ candidates, tried, progress, shortfalls }: FixSearch, share: number): string {
  if (shortfalls.length > 0) return shortfalls.join(' ');
  if (candidates === 0) return 'No rewrite that Lookahead knows applies to these rules.';
  const moves = listed(
    [...new Set(tried)].map((title) => `“${title}”`),
    'and',
    4,
  );
  const end = progress >= share ? ' The search stopped at its limit (lookahead.limits.search).' : '';
  return `None of ${counted(candidates, 'rewrite')} removes the whole cause without bringing another conflict. They began with ${moves}.${end}`;
}

export function findFixes(document: AnalysedDocument, cause: Cause, options: FixOptions = {}): FoundFixes {
  const { analysis } = document;
  const { answers = {}, firstOnly, keepsMethod, share = 1, recordsSteps } = options;
  const nature = natureOf(analysis, cause, 'full');
  const declared = declaredAfterSigns(document, cause, answers) ?? declaredFix(document, cause, answers);
  const stronger = nature.kind === 'merged' && !keepsMethod ? strongerMethodFix(document, cause) : undefined;
  const fixes = [declared.fix, stronger].filter((fix) => fix !== undefined);
  const remarks = declared.withheld === undefined ? [] : [declared.withheld];
  const { questions } = declared;
  // A rewrite would choose the customary meaning, whatever the user has answered.
  if (questions.some(({ isAnswered }) => isAnswered) || (firstOnly && fixes.some(isWhole)))
    return { fixes, questions, remarks };

  const search = new FixSearch(analysis, cause, { ...settingOf(document), recordsSteps });
  const deadline = { progress: share, candidates: Infinity };
  const hurry = (more: number, candidates: number): void => {
    deadline.progress = Math.min(deadline.progress, search.progress + more);
    deadline.candidates = Math.min(deadline.candidates, search.candidates + candidates);
  };
  if (fixes.some(isWhole)) hurry(SHARE_FOR_RIVALS, nature.kind === 'operators' ? 1 : MOST_RIVALS);
  let partial: Rewrite | undefined;
  for (const rewrite of search.rewrites()) {
    if (rewrite && rewrite.left > 0 && rewrite.left < (partial?.left ?? Infinity)) partial = rewrite;
    const fix = rewrite?.left === 0 ? rewriteAsFix(document, cause, rewrite) : undefined;
    if (fix && !fixes.some(({ title }) => title === fix.title)) fixes.push(fix);
    if (fix?.result) hurry(firstOnly ? 0 : SHARE_FOR_RIVALS, MOST_RIVALS);
    else if (fix) hurry(SHARE_AFTER_BY_HAND, Infinity);
    if (search.progress >= deadline.progress || search.candidates >= deadline.candidates) break;
  }
  if (!fixes.some(({ left }) => left === 0)) {
    const fix = partial && rewriteAsFix(document, cause, partial);
    if (fix) fixes.push(fix);
    remarks.push(triedRemark(search, share));
  }
  fixes.sort((a, b) => a.left - b.left || Number(!a.result) - Number(!b.result));
  return { fixes: fixes.slice(0, MOST_FIXES), questions, remarks };
}

const known = memoised<AnalysedDocument, Map<Cause, Map<string, FoundFixes>>>(() => new Map());

/** The same, kept with the document. */
export function fixesOf(document: AnalysedDocument, cause: Cause, answers: Answers = {}): FoundFixes {
  const byAnswers = cached(known(document), cause, () => new Map<string, FoundFixes>());
  return cached(byAnswers, JSON.stringify(answers), () => findFixes(document, cause, { answers }));
}
