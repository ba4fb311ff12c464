import type { Analysis } from '../../grammar/analysis';
import { listed } from '../../util/words';
import { type Finding, groupConflicts, type MethodFindings } from '../common/method';
import { expansionFinding, prefixCause, recursionCause } from '../ll/conflicts';
import { advance, type LlkConflict, llkConflicts } from './contexts';
import { quotedTokens, tokensHeading } from './strings';

/** Describes cells of one row in which the same productions compete. */
export function describeLlkConflict(analysis: Analysis, k: number, cells: readonly LlkConflict[]): Finding {
  const { grammar } = analysis;
  const [{ nonterminal, lookahead, productions }] = cells;
  const needsFollowers = (production: number): boolean =>
    cells.some(
      (cell) =>
        !advance(analysis, k, cell.lookahead, grammar.productions[production].rhs).has(cell.lookahead.length),
    );
  const all = productions.length === 2 ? 'Both' : 'All';
  const short = productions.find(needsFollowers);
  const followers = short === undefined ? '' : `, counting what follows ${grammar.labels[nonterminal]}`;
  const cause = recursionCause(grammar, productions) ??
    prefixCause(grammar, productions) ?? [
      short ?? productions[productions.length - 1],
      `${all} can begin with these tokens${followers}.`,
    ];
  const on = listed(
    cells.map((cell) => quotedTokens(grammar, cell.lookahead)),
    'or',
    4,
  );
  return {
    ...expansionFinding(grammar, productions, on, cause),
    cell: { row: grammar.names[nonterminal], column: tokensHeading(grammar, lookahead).name },
  };
}

export function llkFindings(analysis: Analysis, k: number, most: number): MethodFindings {
  const cells = llkConflicts(analysis, k);
  return groupConflicts(
    { conflicts: () => cells, conflictCount: cells.length },
    ({ productions }) => productions.join(),
    most,
    (group) => describeLlkConflict(analysis, k, group),
  );
}
