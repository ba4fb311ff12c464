import type { Analysis } from '../../grammar/analysis';
import { counted, listed } from '../../util/words';
import type { LrClassId } from '../common/classes';
import type { Counts, Method, TableKind, Verdict } from '../common/method';
import { lrConflicts } from './conflicts';
import { nfaView, subsetsView } from './item-nfa';
import { mergesView } from './merges';
import { type LrTable, lrTable } from './table';
import { lr0ViewWithOneAction, lrView } from './views';

/** `2 shift/reduce conflicts and 1 reduce/reduce conflict`. */
function showConflictCounts({ shiftReduce, reduceReduce }: Omit<Counts, 'states'>): string {
  const kinds = [
    ...(shiftReduce > 0 ? [counted(shiftReduce, 'shift/reduce conflict')] : []),
    ...(reduceReduce > 0 ? [counted(reduceReduce, 'reduce/reduce conflict')] : []),
  ];
  return listed(kinds, 'and');
}

function tableVerdict(table: LrTable): Verdict {
  const states = counted(table.stateCount, 'state');
  if (table.conflictTerminals.size > 0) {
    const where = `${table.conflictTerminals.size} of its ${states}`;
    return { member: false, reason: `${showConflictCounts(table)}, in ${where}.` };
  }
  if (table.resolvedCount === 0) return { member: true, reason: `No conflict in its ${states}.` };
  const resolved = `which resolve ${counted(table.resolvedCount, 'cell')}`;
  const reason = `No conflict in its ${states} with precedence declarations, ${resolved}.`;
  return { member: true, withPrecedence: true, reason };
}

/** Whether the LR(1) table, whose cells are subsets of this one's, must be free of conflicts as well. */
function provesLr1(lalr: LrTable): boolean {
  if (lalr.conflictTerminals.size > 0) return false;
  if (!lalr.removesShifts) return true;
  // A split state could keep a shift that is removed here, and so reach a dropped state or meet a rival.
  return lalr.stateCount === lalr.collection.stateCount && !lalr.removesShiftsBesideOtherReductions;
}

/** The LR(1) automaton can have millions of states, so it is built only where LALR(1) does not decide. */
function lr1Verdict(analysis: Analysis): Verdict {
  const lalr = lrTable(analysis, 'lalr');
  if (provesLr1(lalr)) {
    const withPrecedence = lalr.resolvedCount > 0;
    const proviso = withPrecedence ? ' with precedence declarations' : '';
    return { member: true, withPrecedence, reason: `It is LALR(1)${proviso}, and so LR(1) too.` };
  }
  if (lalr.shiftReduce > 0 && !lalr.removesShifts) {
    return {
      member: false,
      reason: 'It has a shift/reduce conflict in LALR(1), which splitting states cannot remove.',
    };
  }
  return tableVerdict(lrTable(analysis, 'lr1'));
}

const OTHER_VIEWS: Partial<Record<LrClassId, TableKind[]>> = {
  lr0: [
    { id: 'one-action', title: 'With one action column', build: lr0ViewWithOneAction },
    { id: 'nfa', title: 'NFA of items', build: nfaView },
    { id: 'subsets', title: 'Subset construction', build: subsetsView },
  ],
  lalr: [{ id: 'merges', title: 'Merged states', build: mergesView }],
};

export function lrMethod(id: LrClassId): Method {
  return {
    id,
    verdict: (analysis) => (id === 'lr1' ? lr1Verdict(analysis) : tableVerdict(lrTable(analysis, id))),
    conflicts: (analysis, most) => lrConflicts(analysis, id, most),
    conflictCount: (analysis) => lrTable(analysis, id).shiftReduce + lrTable(analysis, id).reduceReduce,
    counts(analysis) {
      const { stateCount, shiftReduce, reduceReduce } = lrTable(analysis, id);
      return { states: stateCount, shiftReduce, reduceReduce };
    },
    tables: [
      { id: 'table', title: 'Table', build: (analysis) => lrView(analysis, id) },
      ...(OTHER_VIEWS[id] ?? []),
    ],
  };
}
