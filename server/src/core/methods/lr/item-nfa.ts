import type { Analysis } from '../../grammar/analysis';
import { type Grammar, NO_SYMBOL } from '../../grammar/grammar';
import { EPSILON, showItem } from '../../grammar/show';
import { type Heading, plainHeadings, type Table } from '../../grammar/table';
import { usefulPart } from '../../grammar/useful';
import { memoised } from '../../util/memoised';
import { type LrTable, lrTable } from './table';
import { stateHeadings } from './views';

/** The NFA whose states are the items of the useful productions, numbered in order from 0. */
export interface ItemNfa {
  /** By state: its item. Moving the dot leads to the next state. */
  items: readonly number[];
  stateOf(item: number): number;
  /** `A → α • B β` goes on ε to each `B → • γ`. */
  onEpsilon(state: number): number[];
}

export const itemNfa = memoised((grammar: Grammar): ItemNfa => {
  const useful = usefulPart(grammar);
  const items = [...grammar.itemProduction.keys()].filter((item) =>
    useful.hasProduction(grammar.itemProduction[item]),
  );
  const states = new Int32Array(grammar.itemProduction.length);
  items.forEach((item, state) => (states[item] = state));
  return {
    items,
    stateOf: (item) => states[item],
    onEpsilon(state) {
      const symbol = grammar.itemSymbol[items[state]];
      if (symbol === NO_SYMBOL) return [];
      return useful.productionsOf[symbol].map((production) => states[grammar.firstItem[production]]);
    },
  };
});

function columnOf(label: string, form?: 'plain' | 'lines'): Heading {
  return { name: label, label, ...(form && { [form]: true }) };
}

export function nfaView({ grammar }: Analysis): Table {
  const nfa = itemNfa(grammar);
  return {
    title: 'NFA of items',
    layout: 'list',
    corner: 'State',
    legend:
      'State 0 is the start, and every state accepts: the NFA takes just the viable prefixes. An item goes on the symbol after its dot to the next, and on ε to the first item of each production of that symbol.',
    rows: plainHeadings(nfa.items.map((_, state) => String(state))),
    columns: [
      columnOf('Item', 'lines'),
      columnOf('On', 'lines'),
      columnOf('Go to', 'plain'),
      columnOf(`On ${EPSILON}`),
    ],
    cell(state, column) {
      const item = nfa.items[state];
      const symbol = grammar.itemSymbol[item];
      if (column === 0) return { entries: [showItem(grammar, item)] };
      if (column === 3) return { entries: nfa.onEpsilon(state).map(String) };
      return {
        entries: symbol === NO_SYMBOL ? [] : [column === 1 ? grammar.labels[symbol] : String(state + 1)],
      };
    },
  };
}

/** The closure of items is the ε-closure of their states, so the subsets are the states of the LR(0) table. */
export function subsetOf(
  table: LrTable,
  state: number,
): { origin: string; moved: number[]; closure: number[] } {
  const { grammar } = table;
  const statesOf = (items: Iterable<number>): number[] =>
    Array.from(items, (item) => itemNfa(grammar).stateOf(item)).sort((a, b) => a - b);
  return {
    origin:
      state === 0
        ? 'the start'
        : `move(I${table.parent(state)}, ${grammar.labels[table.accessSymbol(state)]})`,
    moved: statesOf(table.kernel(state)),
    closure: statesOf(table.items(state).map(({ item }) => item)),
  };
}

export function subsetsView(analysis: Analysis): Table {
  const { grammar } = analysis;
  const table = lrTable(analysis, 'lr0');
  const columns: ((state: number) => string[])[] = [
    (state) => [subsetOf(table, state).origin],
    (state) => subsetOf(table, state).moved.map(String),
    (state) => subsetOf(table, state).closure.map(String),
    (state) =>
      [...new Set(table.items(state).map(({ item }) => grammar.itemSymbol[item]))]
        .filter((symbol) => symbol !== NO_SYMBOL && table.target(state, symbol) >= 0)
        .map((symbol) => `${grammar.labels[symbol]} → I${table.target(state, symbol)}`),
  ];
  return {
    title: 'Subset construction',
    layout: 'list',
    corner: 'DFA',
    legend:
      'The numbers are states of the NFA of items. The ε-closure of a set of them is the closure of their items, so the subsets are the LR(0) item sets.',
    rows: stateHeadings(table).map(({ name }) => ({ name, label: `I${name}` })),
    columns: [
      columnOf('From', 'lines'),
      columnOf('NFA states'),
      columnOf(`Their ${EPSILON}-closure`),
      columnOf('Transitions', 'lines'),
    ],
    cell: (state, column) => ({ entries: columns[column](state) }),
  };
}
