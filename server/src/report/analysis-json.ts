import type { Analysis } from '../core/grammar/analysis';
import { nullableSymbols } from '../core/grammar/deriving';
import type { Grammar } from '../core/grammar/grammar';
import { leftRecursion } from '../core/grammar/recursion';
import { firstSets, followSets, type SetsBySymbol } from '../core/grammar/sets';
import { sortedNames } from '../core/grammar/show';
import { usefulPart } from '../core/grammar/useful';
import type { ClassId } from '../core/methods/common/classes';
import type { Counts, Verdict } from '../core/methods/common/method';
import { METHODS, tableOf, verdictOf } from '../core/methods/registry';
import { LimitError, withinLimits } from '../core/util/limit';
import { tableJson } from './views/whole-table';

interface MethodJson extends Verdict, Partial<Counts> {
  table?: ReturnType<typeof tableJson>;
  /** Why there is no table, where one was asked for. */
  noTable?: string;
}

export interface AnalysisJson {
  start: string | null;
  productions: { lhs: string; rhs: string[] }[];
  nullable: string[];
  first: Record<string, string[]>;
  follow: Record<string, string[]>;
  leftRecursive: string[];
  methods: Partial<Record<ClassId, MethodJson>>;
}

export const NO_ANALYSIS: AnalysisJson = {
  start: null,
  productions: [],
  nullable: [],
  first: {},
  follow: {},
  leftRecursive: [],
  methods: {},
};

function setsJson(grammar: Grammar, sets: SetsBySymbol): Record<string, string[]> {
  return Object.fromEntries(
    grammar.nonterminals.map((symbol) => [grammar.names[symbol], sortedNames(grammar, sets(symbol))]),
  );
}

function methodJson(analysis: Analysis, id: ClassId, withTable: boolean): MethodJson {
  const counts = usefulPart(analysis.grammar).isEmpty
    ? undefined
    : withinLimits(() => METHODS[id].counts?.(analysis));
  const json: MethodJson = {
    ...verdictOf(analysis, id),
    ...(counts instanceof LimitError ? undefined : counts),
  };
  if (!withTable) return json;
  const table = tableOf(analysis, id);
  if ('missing' in table) return { ...json, noTable: table.missing };
  const cells = withinLimits(() => tableJson(table));
  return cells instanceof LimitError
    ? { ...json, noTable: `Not written: ${cells.message}.` }
    : { ...json, table: cells };
}

export function analysisJson(
  analysis: Analysis,
  methods: readonly ClassId[],
  withTables: boolean,
): AnalysisJson {
  const { grammar } = analysis;
  const nullable = nullableSymbols(grammar);
  return {
    start: grammar.names[grammar.start],
    productions: grammar.definition.productions.map(({ lhs, rhs }) => ({ lhs, rhs })),
    nullable: sortedNames(
      grammar,
      grammar.nonterminals.filter((symbol) => nullable[symbol]),
    ),
    first: setsJson(grammar, firstSets(grammar)),
    follow: setsJson(grammar, followSets(grammar)),
    leftRecursive: sortedNames(grammar, leftRecursion(grammar).nonterminals),
    methods: Object.fromEntries(methods.map((id) => [id, methodJson(analysis, id, withTables)])),
  };
}
