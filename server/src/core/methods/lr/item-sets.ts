// Closure and goto of any set of items, as a book does them by hand: each item knows what brought it.
import { nullableRests } from '../../grammar/deriving';
import type { Grammar } from '../../grammar/grammar';
import { firstSets, type SetsBySymbol, usefulFirstSets } from '../../grammar/sets';
import { usefulPart } from '../../grammar/useful';
import { leadingItems } from '../../grammar/uses';
import { BitSet } from '../../util/bit-set';
import { cached } from '../../util/maps';
import type { LrTable } from './table';

/** In one set, all the items have lookaheads or none has. */
export interface SetItem {
  item: number;
  lookaheads?: BitSet;
}

/** For `A → α • B β`, the closure adds each `B → • γ`. */
export interface Prediction {
  /** The item `A → α • B β`. */
  by: number;
  /** The new lookaheads that are in FIRST(β). */
  first: number[];
  /** The new lookaheads that are that item's own, since β derives ε. */
  inherited: number[];
}

export interface ClosedItem extends SetItem {
  /** It was in the set before the closure was taken. */
  isSeed: boolean;
  /** Those that added it, or a lookahead of it. */
  predictions: Prediction[];
}

/** The productions that a closure may add: the useful ones, as in the tables, or all. */
export type Rules = 'useful' | 'all';

function firstAfter(grammar: Grammar, item: number, first: SetsBySymbol): BitSet {
  const set = BitSet.empty(grammar.terminalCount);
  for (const leading of leadingItems(grammar, item + 1)) {
    const symbol = grammar.itemSymbol[leading];
    if (grammar.isTerminal(symbol)) set.add(symbol);
    else set.addAll(first(symbol));
  }
  return set;
}

/** Adds the members to a set, and gives those that are new to it. */
function addNew(into: BitSet, members: Iterable<number>): number[] {
  const added = [...members].filter((member) => !into.has(member));
  for (const member of added) into.add(member);
  return added;
}

/** The seeds, then the other items in the order added. */
export function closeItems(grammar: Grammar, seeds: readonly SetItem[], rules: Rules): ClosedItem[] {
  const { productionsOf } = rules === 'all' ? grammar : usefulPart(grammar);
  const first = (rules === 'all' ? firstSets : usefulFirstSets)(grammar);
  const noLookaheads = (): BitSet => BitSet.empty(grammar.terminalCount);
  const closed = new Map<number, ClosedItem>();
  const entryOf = (item: number, isSeed: boolean): ClosedItem =>
    cached(closed, item, () => ({
      item,
      lookaheads: seeds[0].lookaheads && noLookaheads(),
      isSeed,
      predictions: [],
    }));
  for (const { item, lookaheads = noLookaheads() } of seeds)
    entryOf(item, true).lookaheads?.addAll(lookaheads);

  /** By nonterminal that has been expanded: the lookaheads that its items have been given. */
  const given = new Map<number, BitSet>();
  // An item that gains a lookahead after its turn joins the end of the set, and so has another turn.
  const waiting = new Set(closed.values());
  for (const from of waiting) {
    waiting.delete(from);
    const symbol = grammar.itemSymbol[from.item];
    if (symbol < grammar.terminalCount || (!from.lookaheads && given.has(symbol))) continue;
    const known = cached(given, symbol, noLookaheads);
    const fromFirst = from.lookaheads ? addNew(known, firstAfter(grammar, from.item, first)) : [];
    const passesOn = nullableRests(grammar)[from.item + 1];
    const inherited = from.lookaheads && passesOn ? addNew(known, from.lookaheads) : [];
    if (from.lookaheads && fromFirst.length + inherited.length === 0) continue;
    for (const production of productionsOf[symbol]) {
      const isNew = !closed.has(grammar.firstItem[production]);
      const entry = entryOf(grammar.firstItem[production], false);
      const gain = (members: number[]): number[] =>
        entry.lookaheads ? addNew(entry.lookaheads, members) : [];
      const prediction = { by: from.item, first: gain(fromFirst), inherited: gain(inherited) };
      if (!isNew && prediction.first.length + prediction.inherited.length === 0) continue;
      entry.predictions.push(prediction);
      waiting.add(entry);
    }
  }
  return [...closed.values()];
}

/** The items that have the symbol after the dot, with the dot moved over it. Their closure is the goto. */
export function moveDot(grammar: Grammar, items: readonly SetItem[], symbol: number): SetItem[] {
  return items
    .filter(({ item }) => grammar.itemSymbol[item] === symbol)
    .map(({ item, lookaheads }) => ({ item: item + 1, lookaheads }));
}

/** The valid items of ε, and of each longer beginning of a string as far as it is a viable prefix. */
export function setsAlong(
  grammar: Grammar,
  symbols: readonly number[],
  rules: Rules,
  withLookaheads: boolean,
): ClosedItem[][] {
  const lookaheads = withLookaheads ? BitSet.empty(grammar.terminalCount) : undefined;
  lookaheads?.add(grammar.end);
  const sets = [closeItems(grammar, [{ item: grammar.firstItem[0], lookaheads }], rules)];
  for (const symbol of symbols) {
    const moved = moveDot(grammar, sets[sets.length - 1], symbol);
    if (moved.length === 0) break;
    sets.push(closeItems(grammar, moved, rules));
  }
  return sets;
}

/** The same text for the same items in any order. */
export function coreKey(items: Iterable<number>): string {
  return Int32Array.from(items).sort().join();
}

/** The states that have just these items, lookaheads aside. */
export function statesWithCore(table: LrTable, items: readonly SetItem[]): number[] {
  const { grammar } = table;
  const core = items.map(({ item }) => item);
  const kernel = core.filter((item) => item === grammar.firstItem[0] || grammar.dot(item) > 0);
  const [kernelKey, key] = [coreKey(kernel), coreKey(core)];
  return [...table.origin.keys()].filter(
    (state) =>
      table.kernel(state).length === kernel.length &&
      coreKey(table.kernel(state)) === kernelKey &&
      coreKey(table.items(state).map(({ item }) => item)) === key,
  );
}
