import type { Analysis } from '../../grammar/analysis';
import type { Grammar } from '../../grammar/grammar';
import { precedenceReason } from '../../grammar/precedence';
import { quoted, showItem, showProduction } from '../../grammar/show';
import {
  type Cell,
  EMPTY_CELL,
  type Heading,
  type Reason,
  type Source,
  symbolHeadings,
  type Table,
} from '../../grammar/table';
import { usefulPart } from '../../grammar/useful';
import { CLASS_TITLES, type LrClassId } from '../common/classes';
import type { Resolution } from './resolve';
import { type LrAction, type LrTable, lrTable } from './table';

/** `s5`, `r2` or `acc`. */
export function showAction(action: LrAction): string {
  if (action.kind === 'shift') return `s${action.state}`;
  return action.kind === 'reduce' ? `r${action.production}` : 'acc';
}

/** Why the method reduces by a production on a terminal: `"+" is in FOLLOW(E)`. */
export function reduceReason({ id, grammar }: LrTable, production: number, terminal: number): string {
  if (id === 'lr0') return 'LR(0) reduces whatever token comes next';
  const head = grammar.labels[grammar.productions[production].lhs];
  return `${quoted(grammar, terminal)} is ${id === 'slr' ? `in FOLLOW(${head})` : 'a lookahead of the complete item'}`;
}

/** How a state was first reached: `goto(I1, +)`, or `closure(E' → • E)` for state 0. */
export function stateOrigin(table: LrTable, state: number): string {
  const { grammar } = table;
  if (state === 0) return `closure(${showItem(grammar, grammar.firstItem[0])})`;
  return `goto(I${table.parent(state)}, ${grammar.labels[table.accessSymbol(state)]})`;
}

export function itemSources(grammar: Grammar, items: readonly number[]): Source[] {
  return items.map((item) => ({ text: showItem(grammar, item), production: grammar.itemProduction[item] }));
}

function actionReason(table: LrTable, state: number, terminal: number, action: LrAction): Reason {
  const { grammar } = table;
  const entry = showAction(action);
  if (action.kind === 'shift') {
    const text = `Shift and go to state ${action.state}, because ${quoted(grammar, terminal)} stands after the dot.`;
    const hint = `${quoted(grammar, terminal)} stands after the dot. Which state has these items with the dot moved on?`;
    return { entry, text, hint, sources: itemSources(grammar, table.itemsBefore(state, terminal)) };
  }
  const production = action.kind === 'reduce' ? action.production : 0;
  const text =
    action.kind === 'reduce'
      ? `Reduce by production ${production}, because ${reduceReason(table, production, terminal)}.`
      : 'Accept, because the start symbol is complete and the input has ended.';
  const hint =
    action.kind === 'reduce'
      ? `State ${state} has a complete item, and ${reduceReason(table, production, terminal)}.`
      : 'The start symbol is complete, and the input has ended.';
  return { entry, text, hint, sources: itemSources(grammar, [grammar.completeItem(production)]) };
}

function resolutionReason(
  table: LrTable,
  state: number,
  { terminal, production, outcome, rival }: Resolution,
): Reason {
  const { grammar } = table;
  const reducing = `reducing by ${production} (${showProduction(grammar, production)})`;
  const decision = {
    shift: `${rival === undefined ? 'shifting' : `reducing by ${rival}`} wins over ${reducing}`,
    reduce: `${reducing} wins over shifting`,
    error: `neither shifting nor ${reducing} is allowed`,
  }[outcome];
  const other = rival === undefined ? terminal : grammar.productions[rival].precedenceOf;
  const because = precedenceReason(grammar, grammar.productions[production].precedenceOf, other);
  return {
    text: `Resolved by precedence: ${decision}, because ${because}.`,
    hint: `Precedence declarations decide here: ${because}.`,
    sources: itemSources(grammar, [
      ...(outcome === 'shift' ? [] : table.itemsBefore(state, terminal)),
      ...(outcome === 'reduce' ? [] : [grammar.completeItem(production)]),
    ]),
  };
}

function actionCell(table: LrTable, state: number, terminal: number): Cell {
  const cell: Cell = { entries: table.actions(state, terminal).map(showAction) };
  if (cell.entries.length > 1) cell.conflict = true;
  const resolutions = table.resolutions(state, terminal);
  if (resolutions.length > 0) {
    cell.overruled = [
      ...(resolutions.some(({ outcome }) => outcome !== 'shift') ? ['s'] : []),
      ...resolutions.filter(({ outcome }) => outcome !== 'reduce').map(({ production }) => `r${production}`),
    ];
  }
  return cell;
}

function actionReasons(table: LrTable, state: number, terminal: number): Reason[] {
  const reasons = [
    ...table.actions(state, terminal).map((action) => actionReason(table, state, terminal, action)),
    ...table.resolutions(state, terminal).map((resolution) => resolutionReason(table, state, resolution)),
  ];
  if (reasons.length > 0) return reasons;
  const kernel = table.items(state).flatMap(({ item, kernel }) => (kernel ? [item] : []));
  const text = `Error: no item of state ${state} shifts ${quoted(table.grammar, terminal)} or reduces on it.`;
  return [{ text, sources: itemSources(table.grammar, kernel) }];
}

function gotoCell(table: LrTable, state: number, symbol: number): Cell {
  const target = table.target(state, symbol);
  return target < 0 ? EMPTY_CELL : { entries: [String(target)] };
}

function gotoReasons(table: LrTable, state: number, symbol: number): Reason[] {
  const { grammar } = table;
  const target = table.target(state, symbol);
  const label = grammar.labels[symbol];
  if (target < 0) return [{ text: `No item of state ${state} has ${label} after the dot.`, sources: [] }];
  const text = `Go to state ${target}, which holds these items with the dot moved over ${label}.`;
  const hint = `${label} stands after the dot. Which state has these items with the dot moved on?`;
  return [
    { entry: String(target), text, hint, sources: itemSources(grammar, table.itemsBefore(state, symbol)) },
  ];
}

export function stateHeadings({ stateCount }: LrTable): Heading[] {
  return Array.from({ length: stateCount }, (_, state) => ({ name: String(state), label: String(state) }));
}

export function lrView(analysis: Analysis, id: LrClassId): Table {
  const { grammar } = analysis;
  const table = lrTable(analysis, id);
  const { terminals, nonterminals } = usefulPart(grammar);
  const symbols = [...terminals, ...nonterminals];
  return {
    title: `${CLASS_TITLES[id]} table`,
    layout: 'grid',
    corner: 'State',
    legend: 'sN: shift and go to state N. rN: reduce by production N. acc: accept.',
    rows: stateHeadings(table),
    columns: [
      ...symbolHeadings(grammar, terminals, 'ACTION'),
      ...symbolHeadings(grammar, nonterminals, 'GOTO'),
    ],
    cell: (state, column) =>
      (column < terminals.length ? actionCell : gotoCell)(table, state, symbols[column]),
    reasons: (state, column) =>
      (column < terminals.length ? actionReasons : gotoReasons)(table, state, symbols[column]),
    conflictCount: table.conflictCount,
    *conflicts() {
      const columnOf = new Map(terminals.map((symbol, column) => [symbol, column]));
      for (const { state, terminal } of table.conflicts()) yield [state, columnOf.get(terminal) ?? 0];
    },
  };
}

/** What a state does, whatever the token. */
function stateActions(table: LrTable, state: number): Reason[] {
  const { grammar } = table;
  const shifted = table.successors(state).map((target) => table.accessSymbol(target));
  const shiftItems = shifted.flatMap((symbol) =>
    grammar.isTerminal(symbol) ? table.itemsBefore(state, symbol) : [],
  );
  const reasons = table
    .reductions(state)
    .map((production) => actionReason(table, state, grammar.end, { kind: 'reduce', production }));
  if (state === table.acceptState)
    reasons.unshift(actionReason(table, state, grammar.end, { kind: 'accept' }));
  if (shiftItems.length > 0) {
    const text = 'Shift, because a terminal stands after the dot.';
    reasons.unshift({ entry: 's', text, sources: itemSources(grammar, shiftItems) });
  }
  return reasons;
}

/** LR(0) with one action for each state, and a goto column for every symbol. */
export function lr0ViewWithOneAction(analysis: Analysis): Table {
  const { grammar } = analysis;
  const table = lrTable(analysis, 'lr0');
  const { terminals, nonterminals } = usefulPart(grammar);
  const symbols = [...nonterminals, ...terminals.slice(0, -1)];
  return {
    title: 'LR(0) table with one action column',
    layout: 'grid',
    corner: 'State',
    legend: 's: shift. rN: reduce by production N. acc: accept, at the end of the input only.',
    rows: stateHeadings(table),
    // The end marker has no column here, so its name cannot clash with a symbol's.
    columns: [
      { name: grammar.names[grammar.end], label: 'action', group: 'ACTION' },
      ...symbolHeadings(grammar, symbols, 'GOTO'),
    ],
    cell(state, column) {
      if (column > 0) return gotoCell(table, state, symbols[column - 1]);
      const entries = stateActions(table, state).map(({ entry }) => entry ?? '');
      return table.conflictTerminals.has(state) ? { entries, conflict: true } : { entries };
    },
    reasons: (state, column) =>
      column > 0 ? gotoReasons(table, state, symbols[column - 1]) : stateActions(table, state),
    conflictCount: table.conflictTerminals.size,
    conflicts: () => Array.from(table.conflictTerminals.keys(), (state) => [state, 0]),
  };
}
