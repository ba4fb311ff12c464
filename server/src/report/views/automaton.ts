import { labelsOf, showItem } from '../../core/grammar/show';
import type { LrTable } from '../../core/methods/lr/table';
import { stateOrigin } from '../../core/methods/lr/views';

export interface ItemView {
  text: string;
  production: number;
  kernel: boolean;
  lookaheads?: string[];
  /** The state that moving its dot leads to, or -1. */
  target: number;
  /** The item takes part in one of the state's conflicts. */
  conflict: boolean;
}

export interface StateView {
  state: number;
  /** `goto(I1, +)`, or `closure(E' → • E)` for state 0. */
  origin: string;
  items: ItemView[];
  /** The transitions are in the order of the items. */
  transitions: { label: string; target: number }[];
  /** The terminals on which it has a conflict. */
  conflicts: { name: string; label: string }[];
}

export function stateView(table: LrTable, state: number): StateView {
  const { grammar } = table;
  const items = table.items(state);
  const clashing = [...(table.conflictTerminals.get(state) ?? [])];
  const inConflict = new Set(
    clashing.flatMap((terminal) =>
      table.actions(state, terminal).flatMap((action) => {
        if (action.kind === 'shift') return table.itemsBefore(state, terminal);
        return grammar.completeItem(action.kind === 'reduce' ? action.production : 0);
      }),
    ),
  );
  const symbols = [...new Set(items.map(({ item }) => grammar.itemSymbol[item]))];
  return {
    state,
    origin: stateOrigin(table, state),
    items: items.map(({ item, kernel, lookaheads }) => ({
      text: showItem(grammar, item),
      production: grammar.itemProduction[item],
      kernel,
      lookaheads: lookaheads && labelsOf(grammar, lookaheads),
      target: table.target(state, grammar.itemSymbol[item]),
      conflict: inConflict.has(item),
    })),
    transitions: symbols
      .map((symbol) => ({ label: grammar.labels[symbol], target: table.target(state, symbol) }))
      .filter(({ target }) => target >= 0),
    conflicts: clashing.map((terminal) => ({
      name: grammar.names[terminal],
      label: grammar.labels[terminal],
    })),
  };
}
