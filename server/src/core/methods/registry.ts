import type { Analysis } from '../grammar/analysis';
import { RULES_LEFT_OUT } from '../grammar/show';
import type { NoTable, Table } from '../grammar/table';
import { usefulPart } from '../grammar/useful';
import { LimitError, withinLimits } from '../util/limit';
import { memoisedBy } from '../util/memoised';
import { CLASSES, type ClassId } from './common/classes';
import type { Counts, Method, MethodFindings, TableKind, Verdict } from './common/method';
import { ll1Method } from './ll/method';
import { llkMethod } from './llk/method';
import { lrMethod } from './lr/method';
import { precedenceMethod } from './precedence/method';

/** The registry. Commands, tabs, command-line choices and diagnostics all derive from it. */
export const METHODS: Record<ClassId, Method> = {
  ll1: ll1Method,
  ll2: llkMethod('ll2'),
  ll3: llkMethod('ll3'),
  lr0: lrMethod('lr0'),
  slr: lrMethod('slr'),
  lalr: lrMethod('lalr'),
  ielr: lrMethod('ielr'),
  lr1: lrMethod('lr1'),
  operator: precedenceMethod('operator'),
  simple: precedenceMethod('simple'),
  weak: precedenceMethod('weak'),
};

/** The sentence that says so, if the language is empty. */
export function emptyLanguage({ grammar }: Analysis): string | undefined {
  if (!usefulPart(grammar).isEmpty) return undefined;
  const start = grammar.labels[grammar.start];
  return `The language is empty: ${start} derives no sentence. Add an alternative that ends the recursion.`;
}

function decide(analysis: Analysis, id: ClassId): Verdict {
  const empty = emptyLanguage(analysis);
  if (empty) return { member: false, reason: empty };
  const verdict = withinLimits(() => METHODS[id].verdict(analysis));
  return verdict instanceof LimitError
    ? { member: null, reason: `Not decided: ${verdict.message}.` }
    : verdict;
}

export const verdictOf = memoisedBy((analysis: Analysis, id: ClassId): Verdict => {
  const verdict = decide(analysis, id);
  if (!analysis.grammar.definition.isPartial) return verdict;
  return { ...verdict, partial: true, reason: `${verdict.reason} ${RULES_LEFT_OUT}` };
});

/** Past this many findings of a method, the rest are only counted. */
const MOST_FINDINGS = 100;

/** A method's conflicts, of which an empty language has none. It may throw a LimitError. */
export const conflictsOf = memoisedBy((analysis: Analysis, id: ClassId): MethodFindings =>
  emptyLanguage(analysis) ? { findings: [], omitted: 0 } : METHODS[id].conflicts(analysis, MOST_FINDINGS),
);

/** The counts that `%expect` and `%expect-rr` speak of, for a method that heeds declarations. */
export function expectableCounts(analysis: Analysis, id: ClassId): Counts | undefined {
  return CLASSES[id].takesDeclarations ? METHODS[id].counts?.(analysis) : undefined;
}

const tablesByKind = memoisedBy((analysis: Analysis, kind: TableKind): Table | NoTable => {
  const empty = emptyLanguage(analysis);
  if (empty) return { missing: empty };
  const table = withinLimits(() => kind.build(analysis));
  return table instanceof LimitError ? { missing: `The table was not built: ${table.message}.` } : table;
});

/** A method's parsing table, or one of its supporting views. */
export function tableOf(analysis: Analysis, id: ClassId, view = 'table'): Table | NoTable {
  const { tables } = METHODS[id];
  const kind = tables.find((each) => each.id === view);
  if (kind) return tablesByKind(analysis, kind);
  return { missing: `${id} has no view "${view}". It has: ${tables.map((each) => each.id).join(', ')}.` };
}
