import { adjacency, Edges } from '../util/graph';
import { memoised } from '../util/memoised';
import type { Grammar } from './grammar';

/**
 * Grows a set of symbols by the head of every production whose whole right side is in it, and gives each new
 * member with that production. Each production counts the symbols that it still waits for, so the time is linear.
 */
function closeOverProductions(grammar: Grammar, known: Uint8Array): Map<number, number> {
  const { productions, itemSymbol, itemProduction, symbolCount } = grammar;
  const added = new Map<number, number>();
  const waiting = new Int32Array(productions.length);
  const waitingFor = new Edges(symbolCount);
  const ready: number[] = [];
  for (let item = 0; item < itemSymbol.length; item++) {
    const symbol = itemSymbol[item];
    const production = itemProduction[item];
    if (symbol < 0 && waiting[production] === 0) ready.push(production);
    if (symbol < 0 || known[symbol]) continue;
    waiting[production]++;
    waitingFor.add(symbol, production);
  }
  const { start, targets: users } = adjacency(waitingFor);
  for (let next = 0; next < ready.length; next++) {
    const { lhs } = productions[ready[next]];
    if (known[lhs]) continue;
    known[lhs] = 1;
    added.set(lhs, ready[next]);
    for (let i = start[lhs]; i < start[lhs + 1]; i++) if (--waiting[users[i]] === 0) ready.push(users[i]);
  }
  return added;
}

/** By nullable nonterminal: the production at the top of its lowest tree for ε. Each comes after those it uses. */
export const vanishingProductions = memoised((grammar: Grammar) =>
  closeOverProductions(grammar, new Uint8Array(grammar.symbolCount)),
);

/** By symbol: 1 if it derives the empty string. */
export const nullableSymbols = memoised((grammar: Grammar) => {
  const nullable = new Uint8Array(grammar.symbolCount);
  for (const symbol of vanishingProductions(grammar).keys()) nullable[symbol] = 1;
  return nullable;
});

/** By symbol: 1 if it derives some string of terminals. */
export const productiveSymbols = memoised((grammar: Grammar) => {
  const productive = new Uint8Array(grammar.symbolCount).fill(1, 0, grammar.terminalCount);
  closeOverProductions(grammar, productive);
  return productive;
});

/** By item: 1 if all that stands after its dot derives the empty string. */
export const nullableRests = memoised((grammar: Grammar) => {
  const nullable = nullableSymbols(grammar);
  const rests = new Uint8Array(grammar.itemSymbol.length);
  for (let item = rests.length - 1; item >= 0; item--) {
    const symbol = grammar.itemSymbol[item];
    rests[item] = symbol < 0 ? 1 : nullable[symbol] & rests[item + 1];
  }
  return rests;
});
