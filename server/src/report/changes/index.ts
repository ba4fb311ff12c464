import { isSameDefinition } from '../../core/grammar/definition';
import { usefulPart } from '../../core/grammar/useful';
import { type ClassId, isLrClassId } from '../../core/methods/common/classes';
import { LimitError, withinLimits } from '../../core/util/limit';
import { append } from '../../core/util/maps';
import { counted } from '../../core/util/words';
import { type AnalysedDocument, type GrammarDocument, isAnalysed } from '../../document/document';
import { bySpan } from '../../notation/common/findings';
import { lineEnd, lineStart, textAt } from '../../text/lines';
import type { Problem } from '../../text/problem';
import { diagnose, warningMethods } from '../diagnostics';
import { MOST_OF_A_KIND } from '../diagnostics/capped';
import { areConflictsExpected } from '../diagnostics/conflicts';
import { TableChanges } from './table-changes';
import { matchVersions } from './versions';

/** The editor shows a diagnostic's related places in its hover, above all else. */
const MOST_RELATED = 2;

function hasTables(document: GrammarDocument): document is AnalysedDocument {
  return (
    isAnalysed(document) &&
    !document.analysis.grammar.definition.isPartial &&
    !usefulPart(document.analysis.grammar).isEmpty
  );
}

/** By method that matters and that can be compared: its new conflicts, and what precedence now settles otherwise. */
function tableChanges(document: GrammarDocument, baseline: GrammarDocument): Map<ClassId, Problem[]> {
  const changes = new Map<ClassId, Problem[]>();
  if (!hasTables(document) || !hasTables(baseline)) return changes;
  const [before, after] = matchVersions(baseline, document);
  for (const id of warningMethods(document)) {
    if (id !== 'll1' && !isLrClassId(id)) continue;
    const found = withinLimits(() => {
      const table = new TableChanges(before, after, id);
      return [...table.newConflicts(), ...table.newSettlements()];
    });
    if (!(found instanceof LimitError)) changes.set(id, found);
  }
  return changes;
}

/** A conflict of one of the methods, as against the error of a wrong `%expect`, which has the same code. */
function isConflictOf(ids: Iterable<ClassId>, { code, severity }: Problem): boolean {
  return severity !== 'error' && [...ids].some((id) => code === `${id}-conflict`);
}

/** The problems that the older version has no like of, wherever they now stand. */
function unmatched(document: GrammarDocument, baseline: GrammarDocument): Problem[] {
  const keyIn = ({ reading }: GrammarDocument, { code, severity, message, span }: Problem): string =>
    [
      code,
      severity,
      message.replace(/\b(?:state|productions?|line) \d+(?: and \d+)?/gi, ''),
      textAt(reading.text, span).replace(/\s/g, ''),
    ].join('\n');
  const left = new Map<string, number>();
  const counts = new Map<string, number>();
  for (const problem of diagnose(baseline)) {
    const key = keyIn(baseline, problem);
    left.set(key, (left.get(key) ?? 0) + 1);
    counts.set(problem.code, (counts.get(problem.code) ?? 0) + 1);
  }
  const { text } = document.reading;
  return diagnose(document).filter((problem) => {
    const key = keyIn(document, problem);
    const count = left.get(key) ?? 0;
    left.set(key, count - 1);
    // Where the older list was cut off, a problem on a line that has not changed may be one that it left out.
    const { start } = problem.span;
    const mayBeOld =
      (counts.get(problem.code) ?? 0) > MOST_OF_A_KIND &&
      problem.severity !== 'error' &&
      baseline.reading.text.includes(text.slice(lineStart(text, start), lineEnd(text, start)));
    return count <= 0 && !mayBeOld;
  });
}

/** Only what an older version of the text did not have, in the order of the text. */
export function newProblems(document: GrammarDocument, older: GrammarDocument): Problem[] {
  const baseline = { ...older, targets: document.targets };
  const changes = tableChanges(document, baseline);
  const others = unmatched(document, baseline).filter((problem) => !isConflictOf(changes.keys(), problem));
  return [...[...changes.values()].flat(), ...others].sort(bySpan);
}

/** One squiggle for each edit. */
function folded(problems: readonly Problem[]): Problem[] {
  const groups = new Map<string, Problem[]>();
  for (const problem of problems)
    append(groups, `${problem.code} ${problem.severity} ${problem.span.start}`, problem);
  return Array.from(groups.values(), ([first, ...others]) => ({
    ...first,
    message:
      first.message +
      (others.length > 0 ? ` (And ${counted(others.length, 'more', 'more')} from this edit.)` : ''),
    related: first.related?.slice(0, MOST_RELATED),
  }));
}

/**
 * The editor's problems, with those that are new since the baseline. Old conflicts become notes wherever they would
 * distract: beside new ones, and where only an edit has made `%expect` wrong.
 */
export function withChanges(document: GrammarDocument, problems: readonly Problem[]): Problem[] {
  const baseline = document.baseline?.read();
  if (!baseline || !isAnalysed(baseline) || !isAnalysed(document)) return [...problems];
  if (isSameDefinition(baseline.analysis.grammar.definition, document.analysis.grammar.definition))
    return [...problems];
  const quiet: ClassId[] = [];
  const changes = [...tableChanges(document, baseline)].flatMap(([id, found]) => {
    const isNew = (problem: Problem): boolean =>
      problem.severity === 'warning' && isConflictOf([id], problem);
    if (found.some(isNew) || areConflictsExpected(baseline, id)) quiet.push(id);
    // Whoever raises %expect to the new number has seen the conflict and takes it.
    const isTaken = areConflictsExpected(document, id) && expectedCount(document) > expectedCount(baseline);
    return found.map((problem): Problem =>
      isTaken && isNew(problem) ? { ...problem, severity: 'information' } : problem,
    );
  });
  const old = problems.map((problem): Problem =>
    isConflictOf(quiet, problem) ? { ...problem, severity: 'information' } : problem,
  );
  return [...folded(changes), ...old].sort(bySpan);
}

function expectedCount({ reading }: GrammarDocument): number {
  return (reading.expectedShiftReduce?.count ?? 0) + (reading.expectedReduceReduce?.count ?? 0);
}
