import type { Grammar } from '../../grammar/grammar';
import { quoted } from '../../grammar/show';
import type { NoTable, Table } from '../../grammar/table';
import { capitalised, countAndFirst, counted, listed } from '../../util/words';
import { CLASS_TITLES, type PrecedenceClassId } from '../common/classes';
import type { Method, TableKind, Verdict } from '../common/method';
import { precedenceConflicts } from './conflicts';
import { describeFault, precedenceFaults, shapeFaults } from './faults';
import { type PrecedenceMatrix, precedenceMatrix } from './matrix';
import { reduceView, shiftReduceView } from './parser-functions';
import { skeletonView } from './skeleton';
import { endsView, functionsView, matrixView } from './views';
import { relationsView, suffixesView } from './working';

function verdict(grammar: Grammar, id: PrecedenceClassId): Verdict {
  const fault = precedenceFaults(grammar, id).at(0);
  if (fault) {
    const reason = `${describeFault(grammar, fault)}.`;
    return { member: false, reason: fault.kind === 'suffix' ? capitalised(reason) : reason };
  }
  const matrix = precedenceMatrix(grammar, id);
  if (matrix.conflictCount > 0) {
    const [{ left, right }] = matrix.conflicts();
    const relations = listed(matrix.relations(left, right), 'and');
    const pair = `${quoted(grammar, left)} and ${quoted(grammar, right)}`;
    return {
      member: false,
      reason: countAndFirst(matrix.conflictCount, 'conflict', `${relations} hold between ${pair}`),
    };
  }
  const reason = `At most one relation holds between any two ${id === 'operator' ? 'terminals' : 'symbols'}`;
  if (matrix.resolvedCount === 0) return { member: true, reason: `${reason}.` };
  const proviso = `with precedence declarations, which resolve ${counted(matrix.resolvedCount, 'cell')}`;
  return { member: true, withPrecedence: true, reason: `${reason} ${proviso}.` };
}

export function precedenceMethod(id: PrecedenceClassId): Method {
  const kind = (
    view: string,
    title: string,
    show: (matrix: PrecedenceMatrix) => Table | NoTable,
  ): TableKind => ({
    id: view,
    title,
    build({ grammar }) {
      const fault = shapeFaults(grammar, id).at(0);
      if (!fault) return show(precedenceMatrix(grammar, id));
      const reshape =
        id === 'operator' ? 'Bring the grammar into operator form' : 'Remove the empty productions';
      const repair = fault.kind === 'end-marker' ? 'Take it out of the rule' : reshape;
      return {
        missing: `There are no ${CLASS_TITLES[id]} relations: ${describeFault(grammar, fault)}. ${repair} first.`,
      };
    },
  });
  return {
    id,
    verdict: ({ grammar }) => verdict(grammar, id),
    conflicts: ({ grammar }, most) => precedenceConflicts(grammar, id, most),
    conflictCount: ({ grammar }) =>
      precedenceFaults(grammar, id).length +
      (shapeFaults(grammar, id).length > 0 ? 0 : precedenceMatrix(grammar, id).conflictCount),
    tables: [
      kind('table', 'Matrix', matrixView),
      kind('ends', id === 'operator' ? 'Leading and trailing terminals' : 'FIRST+ and LAST+', endsView),
      { ...kind('relations', 'Relations by production', relationsView), isWorking: true },
      ...(id === 'weak' ? [{ ...kind('suffixes', 'Suffix condition', suffixesView), isWorking: true }] : []),
      ...(id === 'operator'
        ? [kind('skeleton', 'Skeleton grammar', skeletonView)]
        : [
            kind('shift-reduce', 'Shift-reduce function f', shiftReduceView),
            kind('reduce', 'Reduce function g', reduceView),
          ]),
      kind('functions', 'Precedence functions', functionsView),
    ],
  };
}
