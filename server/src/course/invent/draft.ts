import type { Dice } from '../../core/util/dice';
import { INNER_SHAPES, TOP_SHAPES } from './shapes';

/** The alternatives of each nonterminal, the start symbol first. The empty one has no symbols. */
export type Draft = Map<string, string[][]>;

const START = 'S';
const NONTERMINALS = 'ABCDEFGHIJKLMNOP';
/** Some books write e for the empty string. */
const LETTERS = 'abcdfghijklmnopqrstuvwxyz';
const OPERATORS = ['+', '*', '-', '=', '/', '^'];
/** A part this far below the start symbol is a terminal. */
const DEEPEST = 3;
/** One letter in so many is one that is already in use, which is where most conflicts come from. */
const REUSE_ODDS = 5;

function pick<T>(roll: Dice, choices: readonly T[]): T {
  return choices[roll(choices.length)];
}

/** Puts shapes into each other's parts. Whether the result makes an exercise is for the caller to judge. */
export function draftGrammar(roll: Dice): Draft {
  const rules: Draft = new Map([[START, []]]);
  const operators = [...OPERATORS];
  let letterCount = 0;

  const letter = (): string =>
    LETTERS[letterCount > 0 && roll(REUSE_ODDS) === 0 ? roll(letterCount) : letterCount++ % LETTERS.length];

  function nonterminal(): string {
    const name = NONTERMINALS[rules.size - 1];
    rules.set(name, []);
    return name;
  }

  function define(head: string, shape: string, depth: number): void {
    const meanings = new Map([['X', head]]);
    const parts: string[] = [];
    const newMeaning = (slot: string): string => {
      if (/[YZ]/.test(slot)) return nonterminal();
      if (/[a-z]/.test(slot)) return letter();
      if (/[+*]/.test(slot))
        return operators.splice(roll(Math.min(3, operators.length)), 1).at(0) ?? letter();
      if (!/\d/.test(slot)) return slot;
      if (roll(DEEPEST) < depth) return letter();
      return parts[parts.push(nonterminal()) - 1];
    };
    const meaning = (slot: string): string => {
      const symbol = meanings.get(slot) ?? newMeaning(slot);
      meanings.set(slot, symbol);
      return symbol;
    };
    for (const rule of shape.split('; ')) {
      const [left, right] = rule.split(' -> ');
      rules.set(
        meaning(left),
        right
          .split(' | ')
          .map((alternative) => (alternative === 'ε' ? [] : alternative.split(' ').map(meaning))),
      );
    }
    for (const part of parts) define(part, pick(roll, INNER_SHAPES), depth + 1);
  }

  define(START, pick(roll, pick(roll, TOP_SHAPES)), 1);
  return rules;
}

export function draftText(rules: Draft): string {
  return Array.from(
    rules,
    ([head, alternatives]) =>
      `${head} -> ${alternatives.map((symbols) => symbols.join(' ') || 'ε').join(' | ')}\n`,
  ).join('');
}
