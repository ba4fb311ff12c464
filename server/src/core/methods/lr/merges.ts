import type { Analysis } from '../../grammar/analysis';
import { labelsOf, showItem, showSet } from '../../grammar/show';
import { plainHeadings, type Table } from '../../grammar/table';
import { emptyLists } from '../../util/graph';
import { memoised } from '../../util/memoised';
import { counted, listed } from '../../util/words';
import { coreKey } from './item-sets';
import { type LrTable, lrTable } from './table';
import { stateHeadings } from './views';

/** By LALR(1) state: the states of the LR(1) table that have its core. It builds that table. */
export const mergedStates = memoised((analysis: Analysis): number[][] => {
  const [lalr, lr1] = [lrTable(analysis, 'lalr'), lrTable(analysis, 'lr1')];
  const merged = emptyLists(lalr.stateCount);
  const byCore = new Map(merged.map((states, state) => [coreKey(lalr.kernel(state)), states]));
  for (let state = 0; state < lr1.stateCount; state++) byCore.get(coreKey(lr1.kernel(state)))?.push(state);
  return merged;
});

/** The terminals on which an LALR(1) state has a conflict that none of its LR(1) states has. */
export function conflictsFromMerging(analysis: Analysis, state: number): number[] {
  const { conflictTerminals } = lrTable(analysis, 'lr1');
  const parts = mergedStates(analysis)[state];
  return [...(lrTable(analysis, 'lalr').conflictTerminals.get(state) ?? [])].filter(
    (terminal) => parts.length > 1 && !parts.some((part) => conflictTerminals.get(part)?.has(terminal)),
  );
}

/** The lookaheads of these kernel items in a state, one set after another. */
function kernelLookaheads(table: LrTable, state: number, kernel: Int32Array): string[] {
  const items = table.items(state);
  return Array.from(kernel, (item) =>
    showSet(labelsOf(table.grammar, items.find((each) => each.item === item)?.lookaheads ?? [])),
  );
}

function mergesRemark(analysis: Analysis): string {
  const merged = mergedStates(analysis);
  const { stateCount } = lrTable(analysis, 'lr1');
  const homeless = stateCount - merged.reduce((count, parts) => count + parts.length, 0);
  const harmed = [...merged.keys()].filter((state) => conflictsFromMerging(analysis, state).length > 0);
  const isMerged = merged.some((parts) => parts.length > 1);
  return [
    isMerged
      ? `${counted(stateCount, 'LR(1) state')} become ${counted(merged.length, 'LALR(1) state')}.`
      : 'No two LR(1) states have the same core, so none are merged.',
    ...(harmed.length > 0
      ? [
          `Merging makes a conflict in ${listed(
            harmed.map((state) => `I${state}`),
            'and',
          )}.`,
        ]
      : []),
    ...(homeless > 0 || merged.some((parts) => parts.length === 0)
      ? [
          'Precedence declarations leave some states unreachable in one of the two tables, so these have no counterpart.',
        ]
      : []),
  ].join(' ');
}

export function mergesView(analysis: Analysis): Table {
  const { grammar } = analysis;
  const [lalr, lr1] = [lrTable(analysis, 'lalr'), lrTable(analysis, 'lr1')];
  const merged = mergedStates(analysis);
  const columns: ((state: number) => string[])[] = [
    (state) => merged[state].map((part) => `I${part}`),
    (state) =>
      kernelLookaheads(lalr, state, lalr.kernel(state)).map(
        (set, at) => `${showItem(grammar, lalr.kernel(state)[at])}, ${set}`,
      ),
    (state) =>
      merged[state].map((part) => `I${part}: ${kernelLookaheads(lr1, part, lalr.kernel(state)).join(' ')}`),
  ];
  return {
    title: 'LR(1) states in each LALR(1) state',
    layout: 'list',
    corner: 'State',
    legend:
      'LR(1) states with the same core, that is the same items but for lookaheads, become one. Each has a set of lookaheads for each kernel item, and the merged item has their union.',
    remark: mergesRemark(analysis),
    rows: stateHeadings(lalr).map(({ name }) => ({ name, label: `I${name}` })),
    columns: plainHeadings(['LR(1) states', 'Merged kernel', 'Its lookaheads in each']).map(
      (heading, column) => ({
        ...heading,
        lines: column > 0,
      }),
    ),
    cell(state, column) {
      const entries = columns[column](state);
      return column === 1 && conflictsFromMerging(analysis, state).length > 0
        ? { entries, conflict: true }
        : { entries };
    },
  };
}
