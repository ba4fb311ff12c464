import { usefulLeftRecursion } from '../../grammar/recursion';
import { labelsOf, quoted } from '../../grammar/show';
import { countAndFirst, counted, listed } from '../../util/words';
import type { Method } from '../common/method';
import { ll1Conflicts } from './conflicts';
import { disjointSetsView } from './disjoint';
import { ll1Table } from './table';
import { directorSetsView, ll1View, ll1ViewWithPopRows, ll1ViewWithSynch } from './views';

export const ll1Method: Method = {
  id: 'll1',
  verdict({ grammar }) {
    const table = ll1Table(grammar);
    if (table.conflictCount === 0)
      return { member: true, reason: 'One token always decides which production to use.' };
    const recursive = labelsOf(grammar, usefulLeftRecursion(grammar).nonterminals);
    const [{ nonterminal, terminal }] = table.conflicts();
    const first = `${quoted(grammar, terminal)} does not decide how to expand ${grammar.labels[nonterminal]}`;
    const recursion = `${listed(recursive, 'and', 4)} ${recursive.length > 1 ? 'are' : 'is'} left-recursive`;
    const reason =
      recursive.length > 0
        ? `${recursion}, and the table has ${counted(table.conflictCount, 'conflict')}.`
        : countAndFirst(table.conflictCount, 'conflict', first);
    return { member: false, reason };
  },
  conflicts: ll1Conflicts,
  conflictCount: ({ grammar }) => ll1Table(grammar).conflictCount,
  tables: [
    { id: 'table', title: 'Table', build: ll1View },
    { id: 'pop-rows', title: 'With pop and accept rows', build: ll1ViewWithPopRows },
    { id: 'synch', title: 'With synch entries', build: ll1ViewWithSynch },
    { id: 'directors', title: 'Director sets', build: directorSetsView },
    { id: 'disjoint', title: 'Disjoint director sets', isWorking: true, build: disjointSetsView },
  ],
};
