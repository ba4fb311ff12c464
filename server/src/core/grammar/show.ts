import { abridged, inQuotes, listed } from '../util/words';
import type { Grammar } from './grammar';

export const EPSILON = 'ε';

export const RULES_LEFT_OUT = 'The text has errors, so some of its rules were left out or misread.';

/** The subject of a sentence that gives a verdict in passing. */
export function theGrammar({ definition }: Grammar): string {
  return definition.isPartial ? 'What could be read of the grammar' : 'The grammar';
}

/** Longer right sides lose their middle, so that one huge rule cannot make every message huge. */
const MOST_SYMBOLS = 60;

export function labelsOf(grammar: Grammar, symbols: Iterable<number>): string[] {
  return [...symbols].map((symbol) => grammar.labels[symbol]);
}

/** `E + T`, or `ε`. */
export function showSymbols(grammar: Grammar, symbols: readonly number[]): string {
  return symbols.length === 0 ? EPSILON : abridged(labelsOf(grammar, symbols), MOST_SYMBOLS).join(' ');
}

/** `E → E + T`. */
export function showProduction(grammar: Grammar, production: number): string {
  const { lhs, rhs } = grammar.productions[production];
  return `${grammar.labels[lhs]} → ${showSymbols(grammar, rhs)}`;
}

/** `1. E → E + T`. */
export function showNumbered(grammar: Grammar, production: number): string {
  return `${production}. ${showProduction(grammar, production)}`;
}

/** `E → E • + T`. */
export function showItem(grammar: Grammar, item: number): string {
  const { lhs, rhs } = grammar.productions[grammar.itemProduction[item]];
  const dot = grammar.dot(item);
  const [before, after] = [rhs.slice(0, dot), rhs.slice(dot)].map((part) =>
    abridged(labelsOf(grammar, part), MOST_SYMBOLS),
  );
  return [grammar.labels[lhs], '→', ...before, '•', ...after].join(' ');
}

/** `{ (, id }`. A comma or brace that is a member is quoted, to tell it from the set's own. */
export function showSet(members: readonly string[]): string {
  if (members.length === 0) return '{ }';
  return `{ ${members.map((member) => (/^[,{}]$/.test(member) ? `'${member}'` : member)).join(', ')} }`;
}

/** A symbol inside a sentence of prose: `"+"`. */
export function quoted(grammar: Grammar, symbol: number): string {
  return inQuotes(grammar.labels[symbol]);
}

/** Lookahead tokens inside a sentence of prose: `"+", ")" or "$"`. */
export function quotedList(grammar: Grammar, symbols: Iterable<number>, conjunction: 'and' | 'or'): string {
  return listed(
    Array.from(symbols, (symbol) => quoted(grammar, symbol)),
    conjunction,
  );
}

/** A set as JSON has it. */
export function sortedNames(grammar: Grammar, symbols: Iterable<number>): string[] {
  return Array.from(symbols, (symbol) => grammar.names[symbol]).sort();
}
