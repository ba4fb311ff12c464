import { memoised } from '../util/memoised';
import { productiveSymbols } from './deriving';
import type { Grammar } from './grammar';

/** The part of a grammar that takes part in some sentence. Tables and verdicts see nothing else. */
interface UsefulPart {
  /** The language has no sentence; nothing is useful. */
  isEmpty: boolean;
  /** The useful productions in order, from production 0. */
  productions: readonly number[];
  /** By symbol. */
  productionsOf: readonly (readonly number[])[];
  /** The useful terminals in order, with the end marker last. */
  terminals: readonly number[];
  /** The useful nonterminals in order, without the augmented start. */
  nonterminals: readonly number[];
  hasSymbol(symbol: number): boolean;
  hasProduction(production: number): boolean;
}

/** By symbol: 1 if the start symbol leads to it through productions that pass the test. */
export function reachableSymbols(grammar: Grammar, passes: (production: number) => boolean): Uint8Array {
  const reached = new Uint8Array(grammar.symbolCount);
  const queue = [grammar.augmentedStart];
  reached[grammar.augmentedStart] = reached[grammar.end] = 1;
  const { productionsOf, firstItem, itemSymbol } = grammar;
  for (let next = 0; next < queue.length; next++) {
    const productions = productionsOf[queue[next]];
    for (let i = 0; i < productions.length; i++) {
      if (!passes(productions[i])) continue;
      for (let item = firstItem[productions[i]]; itemSymbol[item] >= 0; item++) {
        if (!reached[itemSymbol[item]]) queue.push(itemSymbol[item]);
        reached[itemSymbol[item]] = 1;
      }
    }
  }
  return reached;
}

/** Unproductive rules go first: removing them can make others unreachable, but not the other way round. */
export const usefulPart = memoised((grammar: Grammar): UsefulPart => {
  const productive = productiveSymbols(grammar);
  const { itemSymbol, itemProduction } = grammar;
  const finishes = new Uint8Array(grammar.productions.length).fill(1);
  if (productive.includes(0))
    itemSymbol.forEach((symbol, item) => {
      if (symbol >= 0 && !productive[symbol]) finishes[itemProduction[item]] = 0;
    });
  const reached = reachableSymbols(grammar, (production) => finishes[production] === 1);
  const hasSymbol = (symbol: number): boolean => reached[symbol] === 1;
  const hasProduction = (production: number): boolean =>
    finishes[production] === 1 && hasSymbol(grammar.productions[production].lhs);
  const productions = grammar.productions.map((_, production) => production).filter(hasProduction);
  return {
    isEmpty: !productive[grammar.start],
    productions,
    productionsOf:
      productions.length === grammar.productions.length
        ? grammar.productionsOf
        : grammar.productionsOf.map((own) => own.filter(hasProduction)),
    terminals: [...grammar.precedenceLevel.keys()].filter(hasSymbol),
    nonterminals: grammar.nonterminals.filter(hasSymbol),
    hasSymbol,
    hasProduction,
  };
});
