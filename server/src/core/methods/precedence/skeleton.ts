import { showNumbered } from '../../grammar/show';
import type { Table } from '../../grammar/table';
import { usefulPart } from '../../grammar/useful';
import { append } from '../../util/maps';
import type { PrecedenceMatrix } from './matrix';

/** The grammar as the operator matrix sees it: with one nonterminal, and so without unit productions. */
export function skeletonView({ grammar }: PrecedenceMatrix): Table {
  const head = grammar.labels[grammar.start];
  const sources = new Map<string, number[]>();
  for (const production of usefulPart(grammar).productions) {
    const { rhs } = grammar.productions[production];
    const labels = rhs.map((symbol) => (grammar.isTerminal(symbol) ? grammar.labels[symbol] : head));
    if (rhs.some((symbol) => grammar.isTerminal(symbol)))
      append(sources, `${head} → ${labels.join(' ')}`, production);
  }
  const rows = [...sources];
  return {
    title: 'Skeleton grammar',
    layout: 'list',
    corner: 'Production',
    legend:
      `Every nonterminal is written ${head}, and unit productions are left out. The skeleton derives every sentence ` +
      'of the grammar; it may derive others too, and may be ambiguous.',
    rows: rows.map(([label]) => ({ name: label, label })),
    columns: [{ name: 'from', label: 'Stands for', plain: true }],
    cell: (row) => ({
      entries: [rows[row][1].map((production) => showNumbered(grammar, production)).join('; ')],
    }),
  };
}
