import type { Grammar } from '../../grammar/grammar';
import { EPSILON, labelsOf, quoted, showProduction } from '../../grammar/show';
import { sizeOf, type Stack, topmost } from './stack';
import type { Column, Move } from './trace';

export const STATE: Column = { title: 'State', keep: 'start' };
export const POSITION: Column = { title: 'Position', keep: 'start' };
export const INPUT: Column = { title: 'Input', keep: 'start', isDrawn: true };
export const OUTPUT: Column = { title: 'Output', keep: 'end', isOutput: true };
export const HISTORY: Column = { title: 'History', keep: 'end' };
export const STACK_TOP_LEFT: Column = { title: 'Stack', keep: 'start', isDrawn: true };
export const STACK_TOP_RIGHT: Column = { title: 'Stack', keep: 'end', isDrawn: true };

interface StackLook<T> {
  most: number;
  label: (member: T) => string;
  top: 'left' | 'right';
  /** What stands under the first member. */
  bottom?: string;
}

/** The part near the top, at a cost that does not depend on the size of the stack. */
export function showStack<T>(stack: Stack<T>, { most, label, top, bottom }: StackLook<T>): string {
  const words = topmost(stack, most).map((member) => label(member));
  const under = sizeOf(stack) > most ? '…' : bottom;
  if (under !== undefined) words.unshift(under);
  return (top === 'left' ? words.reverse() : words).join(' ') || EPSILON;
}

export function showOutput(output: Stack<number>, most: number): string {
  return showStack(output, { most, label: String, top: 'right' });
}

/** The tokens from a position on, and by default the end marker. */
export function showInput(
  grammar: Grammar,
  tokens: readonly number[],
  position: number,
  most: number,
  withEnd = true,
): string {
  const words = labelsOf(grammar, tokens.slice(position, position + most));
  if (tokens.length - position > most) words.push('…');
  else if (withEnd) words.push(grammar.labels[grammar.end]);
  return words.join(' ') || EPSILON;
}

/** `2 (E → T)`. */
export function numbered(grammar: Grammar, production: number): string {
  return `${production} (${showProduction(grammar, production)})`;
}

/** `reduce 2: E → T`, `shift`. */
export function showMove(grammar: Grammar, { kind, production }: Move): string {
  return production === undefined ? kind : `${kind} ${production}: ${showProduction(grammar, production)}`;
}

/** A token inside a sentence of prose. */
export function tokenInProse(grammar: Grammar, terminal: number): string {
  return terminal === grammar.end ? 'the end of the input' : quoted(grammar, terminal);
}
