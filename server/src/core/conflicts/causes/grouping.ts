import { Analysis } from '../../grammar/analysis';
import { Grammar, type Place } from '../../grammar/grammar';
import { hasPrecedence } from '../../grammar/precedence';
import { usefulLeftRecursion } from '../../grammar/recursion';
import {
  CLASSES,
  type ClassId,
  isLrClassId,
  isPrecedenceClassId,
  tokensSeen,
} from '../../methods/common/classes';
import type { Finding } from '../../methods/common/method';
import { describeLl1Conflict } from '../../methods/ll/conflicts';
import { describeLlkConflict } from '../../methods/llk/conflicts';
import { describeLrConflict } from '../../methods/lr/conflicts';
import { lrTable, LrTable } from '../../methods/lr/table';
import { describePrecedenceConflict, faultFinding } from '../../methods/precedence/conflicts';
import { precedenceMatrix } from '../../methods/precedence/matrix';
import { METHODS } from '../../methods/registry';
import { leftCornerComponents } from '../../transform/left-recursion';
import { components, emptyLists } from '../../util/graph';
import { append, cached } from '../../util/maps';
import { memoisedBy } from '../../util/memoised';
import { type Conflict, conflictsIn, expansionsIn } from '../examples/conflicts';
import { clashIn, continuations, lrCellOf } from './cells';

/** Conflicts that one change would remove. They are grouped by the shape of their cells, which takes no search. */
export interface Cause {
  method: ClassId;
  /** In reading order. The first stands for them all. */
  conflicts: Conflict[];
  /** The conflicts, as the method's verdict counts them. */
  count: number;
  /** Where to make the change. */
  at: Place;
  /** The productions that compete: for an LR method, those that are reduced. */
  productions: number[];
  /** For a choice between operators: those of them that the declarations do not place. */
  operators?: number[];
  /** For left recursion: the nonterminals of the loop. */
  recursive?: number[];
}

export interface Causes {
  causes: Cause[];
  /** How many conflicts were not looked at. */
  omitted: number;
}

/** A table can have millions of conflicts. Those past so many cells, or so many actions, are only counted. */
const MOST_CELLS = 5000;
const MOST_ACTIONS = 40_000;

/** A conflict, and the things to change that it has in common with the others of its cause. */
interface Member {
  conflict: Conflict;
  keys: string[];
  count: number;
  productions: number[];
  operators?: number[];
  at?: Place;
}

function lrMember(table: LrTable, conflict: Conflict): Member {
  const { grammar } = table;
  const { state, terminal, reductions, shifts, weight } = clashIn(table, lrCellOf(conflict));
  const member = { conflict, count: weight, productions: reductions };
  const goingOn =
    shifts.length > 0 ? reductions.map((each) => continuations(table, state, each, terminal)) : [];
  // One declaration of the token would settle every cell in which only its precedence is missing.
  const lacksOnlyToken =
    shifts.length > 0 &&
    reductions.length === 1 &&
    hasPrecedence(grammar, grammar.productions[reductions[0]].precedenceOf) &&
    !hasPrecedence(grammar, terminal);
  const ofToken = lacksOnlyToken ? [`token ${terminal}`] : [];
  if (
    goingOn.length === 0 ||
    goingOn.some((each) => each.length === 0) ||
    !CLASSES[table.id].takesDeclarations
  )
    return { ...member, keys: [...reductions.map((production) => `reduce ${production}`), ...ofToken] };
  const unplaced = [
    ...reductions.filter(
      (production) => !hasPrecedence(grammar, grammar.productions[production].precedenceOf),
    ),
    ...(hasPrecedence(grammar, terminal) ? [] : goingOn[0]),
  ];
  const operators = unplaced.length > 0 ? unplaced : reductions;
  return {
    ...member,
    operators,
    keys: [...operators.map((production) => `operator ${production}`), ...ofToken],
  };
}

function llMember(grammar: Grammar, conflict: Conflict): Member {
  const nonterminal = grammar.symbol(conflict.cell.row);
  const productions = expansionsIn(grammar, conflict);
  const isRecursive = productions.some((production) => usefulLeftRecursion(grammar).steps.has(production));
  const key = isRecursive
    ? `recursion ${leftCornerComponents(grammar).componentOf[nonterminal]}`
    : `rule ${nonterminal}`;
  return { conflict, keys: [key], count: 1, productions };
}

/** What a method says of one conflict by itself. */
export function findingOf(analysis: Analysis, conflict: Conflict): Finding {
  const { grammar } = analysis;
  const { method, fault, cell, token = 0 } = conflict;
  if (fault) return faultFinding(grammar, fault);
  if (isLrClassId(method)) return describeLrConflict(analysis, method, [lrCellOf(conflict)]);
  if (conflict.llk) return describeLlkConflict(analysis, tokensSeen(method), [conflict.llk]);
  const row = grammar.symbol(cell.row);
  return isPrecedenceClassId(method)
    ? describePrecedenceConflict(precedenceMatrix(grammar, method), [{ left: row, right: token }])
    : describeLl1Conflict(grammar, [{ nonterminal: row, terminal: token }]);
}

function precedenceMember(analysis: Analysis, conflict: Conflict): Member {
  const { fault, cell } = conflict;
  const { at, related } = findingOf(analysis, conflict);
  const productions = [at, ...related.map((each) => each.at)].map(({ production }) => production);
  const keys = fault ? [`fault ${cell.column}`] : productions.map((production) => `rule ${production}`);
  return { conflict, keys, count: 1, productions, at };
}

/** The members in groups, each of which is joined by the keys that its members share. */
function joined(members: readonly Member[]): Member[][] {
  const numbers = new Map<string, number>();
  const numberOf = (key: string): number => cached(numbers, key, () => numbers.size);
  const own = members.map(({ keys }) => keys.map(numberOf));
  const links = emptyLists(numbers.size);
  for (const [first, ...others] of own)
    for (const other of others) {
      links[first].push(other);
      links[other].push(first);
    }
  const { componentOf } = components(links);
  const groups = new Map<number, Member[]>();
  members.forEach((member, index) => append(groups, componentOf[own[index][0]], member));
  return [...groups.values()];
}

function causeOf(analysis: Analysis, method: ClassId, members: readonly Member[]): Cause {
  const { grammar } = analysis;
  const distinct = (lists: readonly number[][]): number[] => [...new Set(lists.flat())].sort((a, b) => a - b);
  const [first] = members;
  const cause: Cause = {
    method,
    conflicts: members.map(({ conflict }) => conflict),
    count: members.reduce((sum, { count }) => sum + count, 0),
    productions: distinct(members.map(({ productions }) => productions)),
    at: first.at ?? { production: first.productions[first.productions.length - 1] },
  };
  if (members.some(({ operators }) => operators)) {
    const operators = distinct(members.map((member) => member.operators ?? []));
    return { ...cause, operators, at: { production: operators[0] } };
  }
  if (CLASSES[method].family !== 'll') return cause;
  const { at, recursion } = findingOf(analysis, first.conflict);
  if (recursion === undefined) return { ...cause, at };
  const { componentOf } = leftCornerComponents(grammar);
  const loop = componentOf[grammar.productions[recursion].lhs];
  return { ...cause, at, recursive: grammar.nonterminals.filter((symbol) => componentOf[symbol] === loop) };
}

/** The causes of a method's conflicts, in the order of their places. It may throw a LimitError. */
export const causesOf = memoisedBy((analysis: Analysis, method: ClassId): Causes => {
  const { grammar } = analysis;
  const members: Member[] = [];
  let actions = 0;
  for (const conflict of conflictsIn(analysis, method, Infinity)) {
    const member = isLrClassId(method)
      ? lrMember(lrTable(analysis, method), conflict)
      : isPrecedenceClassId(method)
        ? precedenceMember(analysis, conflict)
        : llMember(grammar, conflict);
    actions += member.productions.length;
    if (members.push(member) === MOST_CELLS || actions > MOST_ACTIONS) break;
  }
  const causes = joined(members).map((group) => causeOf(analysis, method, group));
  const total = members.length === 0 ? 0 : METHODS[method].conflictCount(analysis);
  return {
    causes: causes.sort((a, b) => a.at.production - b.at.production),
    omitted: total - causes.reduce((sum, { count }) => sum + count, 0),
  };
});
