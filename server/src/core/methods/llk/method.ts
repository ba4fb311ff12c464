import type { Analysis } from '../../grammar/analysis';
import { usefulLeftRecursion } from '../../grammar/recursion';
import { labelsOf } from '../../grammar/show';
import { countAndFirst, listed } from '../../util/words';
import { type LlkClassId, tokensSeen } from '../common/classes';
import type { Method, Verdict } from '../common/method';
import { ll1Table } from '../ll/table';
import { llkFindings } from './conflicts';
import { type LlkConflict, llkConflicts, strongConflicts } from './contexts';
import { quotedTokens } from './strings';
import { directorsView, fullView, setsView, strongView } from './views';

/** The first two answers need no table, and so are given for a grammar of any size. */
function verdict(analysis: Analysis, k: number): Verdict & { strong: boolean } {
  const { grammar } = analysis;
  if (ll1Table(grammar).conflictCount === 0)
    return { member: true, strong: true, reason: 'It is LL(1): one token already decides.' };
  const recursive = labelsOf(grammar, usefulLeftRecursion(grammar).nonterminals);
  if (recursive.length > 0) {
    const subject = `${listed(recursive, 'and', 4)} ${recursive.length > 1 ? 'are' : 'is'}`;
    return { member: false, strong: false, reason: `${subject} left-recursive, so no lookahead is enough.` };
  }
  const undecided = ({ nonterminal, lookahead }: LlkConflict): string =>
    `${quotedTokens(grammar, lookahead)} does not decide how to expand ${grammar.labels[nonterminal]}`;
  const cell = strongConflicts(analysis, k).at(0);
  if (!cell)
    return { member: true, strong: true, reason: `${k} tokens always decide which production to use.` };
  const real = llkConflicts(analysis, k);
  if (real.length > 0)
    return {
      member: false,
      strong: false,
      reason: countAndFirst(real.length, 'conflict', undecided(real[0])),
    };
  const reason = `It is not strong LL(${k}), so the table is not enough: ${undecided(cell)} without the rest of the stack.`;
  return { member: true, strong: false, reason };
}

export function llkMethod(id: LlkClassId): Method {
  const k = tokensSeen(id);
  return {
    id,
    verdict: (analysis) => verdict(analysis, k),
    conflicts: (analysis, most) => llkFindings(analysis, k, most),
    conflictCount: (analysis) => llkConflicts(analysis, k).length,
    tables: [
      { id: 'table', title: 'Table', build: (analysis) => strongView(analysis, k) },
      { id: 'sets', title: `FIRST${k} and FOLLOW${k}`, build: (analysis) => setsView(analysis, k) },
      { id: 'directors', title: 'Director sets', build: (analysis) => directorsView(analysis, k) },
      { id: 'full', title: 'With local follow sets', build: (analysis) => fullView(analysis, k) },
    ],
  };
}
