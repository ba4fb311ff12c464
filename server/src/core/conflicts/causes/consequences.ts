import { Analysis } from '../../grammar/analysis';
import { llkParser } from '../../machines/ll/llk-parser';
import { isLlkClassId, isLrClassId, isPrecedenceClassId } from '../../methods/common/classes';
import { neverReduced } from '../../methods/lr/audit';
import { runTable } from '../../methods/lr/recognise';
import { lrTable } from '../../methods/lr/table';
import type { ConflictAction } from '../examples/counterexample';
import { lrCellOf } from './cells';
import type { Cause } from './grouping';
import { explanationOf } from './nature';
import { acceptsByFirstChoice, canAccept, sentencesUsing } from './sentences';

/** What the parser does if a cause is left as it is. */
export interface Consequence {
  /** The first action of the cell, which a parser takes unless it is told otherwise. */
  taken?: ConflictAction;
  /** A sentence of the language that it then rejects. */
  rejected?: number[];
  neverReduced: number[];
}

const MOST_SENTENCES_TRIED = 100;

export function consequenceOf(analysis: Analysis, cause: Cause): Consequence {
  const { method } = cause;
  if (isPrecedenceClassId(method) || cause.recursive) return { neverReduced: [] };
  const { grammar } = analysis;
  const { actions, examples } = explanationOf(analysis, cause);
  const table = isLrClassId(method) ? lrTable(analysis, method) : undefined;
  const { state, terminal } = lrCellOf(cause.conflicts[0]);
  const cells = new Set(cause.conflicts.map(({ cell, token }) => `${cell.row} ${token}`));
  // Other conflicts and the declarations can make it reject too, so a sentence counts only if this cause is to blame.
  const isLost = (tokens: readonly number[]): boolean => {
    if (isLlkClassId(method)) return llkParser(method).run(analysis, tokens).verdict === 'rejected';
    if (!table) return !acceptsByFirstChoice(grammar, tokens);
    const run = runTable(table, tokens);
    const last = run.guesses.at(-1) ?? { state, terminal };
    return (
      !run.tree &&
      run.guesses.length > 0 &&
      cells.has(`${last.state} ${last.terminal}`) &&
      canAccept(table, tokens) === true
    );
  };
  const own = examples.filter(({ artefact }) => !artefact).map(({ terminals }) => terminals);
  const others = table ? sentencesUsing(analysis, cause.productions, MOST_SENTENCES_TRIED) : [];
  return {
    taken: actions.at(0),
    rejected: [...own, ...others]
      .filter(isLost)
      .sort((a, b) => a.length - b.length)
      .at(0),
    neverReduced: table
      ? neverReduced(table).filter((production) => cause.productions.includes(production))
      : [],
  };
}
