import { CLASS_TITLES, type ClassId } from '../../core/methods/common/classes';
import { type ConflictKind, type Finding, notIn } from '../../core/methods/common/method';
import { conflictsOf, expectableCounts, METHODS } from '../../core/methods/registry';
import { counted } from '../../core/util/words';
import { type AnalysedDocument, spanOfPlace } from '../../document/document';
import { EXPECTATIONS } from '../../notation/common/expectations';
import type { Reading } from '../../notation/common/reading';
import type { Problem } from '../../text/problem';
import { MOST_OF_A_KIND, withCount } from './capped';
import type { Diagnosis } from './diagnosis';

/** A note on a method that nobody asked about lists this many of its conflicts. */
const MOST_IN_SUMMARY = 12;

function toProblem(reading: Reading, id: ClassId, { statement, at, related }: Finding): Diagnosis {
  return {
    code: `${id}-conflict`,
    severity: 'warning',
    message: notIn(id, statement),
    span: spanOfPlace(reading, at),
    related: related
      .slice(0, MOST_OF_A_KIND)
      .map((each) => ({ message: each.message, span: spanOfPlace(reading, each.at) })),
  };
}

/** The kinds of conflict whose number the file foretells, and a warning for each number that is wrong. */
export function checkExpectations(
  { reading, analysis }: AnalysedDocument,
  id: ClassId,
): [Set<ConflictKind>, Problem[]] {
  const counts = expectableCounts(analysis, id);
  const met = new Set<ConflictKind>();
  const problems: Problem[] = [];
  for (const { kind, field, directive, noun } of EXPECTATIONS) {
    const expected = reading[field];
    if (!expected || !counts) continue;
    if (expected.count === counts[kind]) met.add(kind);
    // For the method of the file's own generator, a wrong number is an error, which its notation reports.
    else if (!reading.program || id !== reading.defaultTarget) {
      const message = `${directive} says ${expected.count}, but the ${CLASS_TITLES[id]} table has ${counted(counts[kind], noun)}.`;
      problems.push({ code: `${id}-conflict`, severity: 'warning', span: expected.span, message });
    }
  }
  return [met, problems];
}

/** Whether the method has conflicts, and `%expect` and `%expect-rr` give the number of each kind that it has. */
export function areConflictsExpected({ reading, analysis }: AnalysedDocument, id: ClassId): boolean {
  if (!reading.expectedShiftReduce && !reading.expectedReduceReduce) return false;
  const counts = expectableCounts(analysis, id);
  return EXPECTATIONS.every(({ kind, field }) => counts?.[kind] === (reading[field]?.count ?? 0));
}

/** The problems, and a count of the conflicts left out. It warns if a kind that is not expected may be among those. */
export function withUnlistedConflicts(
  { analysis }: AnalysedDocument,
  id: ClassId,
  problems: Problem[],
  omitted: number,
  expected: ReadonlySet<ConflictKind>,
): Problem[] {
  const listed = withCount(problems, omitted, `${CLASS_TITLES[id]} conflict`);
  if (listed.length === problems.length) return listed;
  const counts = expectableCounts(analysis, id);
  if (EXPECTATIONS.some(({ kind }) => counts && counts[kind] > 0 && !expected.has(kind)))
    listed[problems.length].severity = 'warning';
  return listed;
}

/** A warning for each conflict of a method that matters; information where `%expect` foretells it. */
export function conflictWarnings(document: AnalysedDocument, id: ClassId): Problem[] {
  const { reading, analysis } = document;
  const { findings, omitted } = conflictsOf(analysis, id);
  const [expected, wrongCounts] = checkExpectations(document, id);
  const problems = findings.map((finding): Problem => {
    const problem = toProblem(reading, id, finding);
    if (!finding.kinds?.every((kind) => expected.has(kind))) return problem;
    return {
      ...problem,
      severity: 'information',
      message: `${problem.message} The file expects this conflict.`,
    };
  });
  return [...withUnlistedConflicts(document, id, problems, omitted, expected), ...wrongCounts];
}

/**
 * One note for a method that nobody asked about, with its conflicts as related locations. The editor
 * leaves it out: wherever it stood, it would pile onto the hover of a symbol.
 */
export function conflictSummary({ reading, analysis }: AnalysedDocument, id: ClassId): Diagnosis[] {
  const { findings, omitted } = METHODS[id].conflicts(analysis, MOST_IN_SUMMARY);
  if (findings.length === 0) return [];
  const more = findings.length - 1 + omitted;
  return [
    {
      code: `${id}-conflict`,
      severity: 'information',
      span: reading.productions[0].separator,
      message:
        notIn(id, findings[0].statement) + (more === 0 ? '' : ` (And ${counted(more, 'more conflict')}.)`),
      related: findings.map(({ statement, at }, index) => ({
        message: index === 0 ? 'The first conflict is here.' : statement,
        span: spanOfPlace(reading, at),
      })),
    },
  ];
}
