import type { Analysis } from '../../grammar/analysis';
import { labelsOf, showNumbered } from '../../grammar/show';
import { type NoTable, plainHeadings, type Table } from '../../grammar/table';
import { usefulPart } from '../../grammar/useful';
import { BitSet } from '../../util/bit-set';
import { ll1Table } from './table';

/** In a rule with more alternatives than this, each is compared with all the later ones at once. */
const MOST_IN_PAIRS = 8;

/** The working behind the LL(1) verdict: the director sets of each two alternatives, and what they share. */
export function disjointSetsView({ grammar }: Analysis): Table | NoTable {
  const table = ll1Table(grammar);
  const { nonterminals, productionsOf } = usefulPart(grammar);
  // The alternative at `index` meets those from `from` up to but not including `to`.
  const meetings = nonterminals.flatMap((head) => {
    const own = productionsOf[head];
    return own
      .slice(0, -1)
      .flatMap((_, index) =>
        own.length > MOST_IN_PAIRS
          ? { own, index, from: index + 1, to: own.length }
          : own
              .slice(index + 1)
              .map((_, gap) => ({ own, index, from: index + 1 + gap, to: index + 2 + gap })),
      );
  });
  if (meetings.length === 0)
    return { missing: 'No nonterminal has two alternatives, so there are no director sets to compare.' };
  return {
    title: 'Disjoint director sets',
    layout: 'list',
    corner: 'Alternatives',
    legend:
      'The grammar is LL(1) if no two alternatives of a nonterminal have a token of their director sets in common.',
    rows: meetings.map(({ own, index, from, to }) => ({
      name: `${own[index]} ${own[from]}`,
      label: `${showNumbered(grammar, own[index])} and ${to - from > 1 ? `the ${to - from} after it` : showNumbered(grammar, own[from])}`,
    })),
    columns: plainHeadings(['One set', 'The other', 'In common']),
    cell(row, column) {
      const { own, index, from, to } = meetings[row];
      const first = table.directorSet(own[index]);
      if (column === 0) return { entries: labelsOf(grammar, first) };
      const second = BitSet.empty(grammar.terminalCount);
      for (const production of own.slice(from, to)) second.addAll(table.directorSet(production));
      if (column === 1) return { entries: labelsOf(grammar, second) };
      const entries = labelsOf(
        grammar,
        [...first].filter((terminal) => second.has(terminal)),
      );
      return entries.length > 0 ? { entries, conflict: true } : { entries };
    },
  };
}
