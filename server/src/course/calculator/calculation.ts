import type { LrClassId } from '../../core/methods/common/classes';
import { abridged } from '../../core/util/words';
import type { Grammar } from '../../core/grammar/grammar';
import { showSymbols } from '../../core/grammar/show';

const MOST_FORMS = 24;

/** The expression cannot be worked out. The message says why, and what to write. */
export class CalculatorError extends Error {}

export interface WorkingLine {
  /** An item, a production or a symbol. */
  text: string;
  /** The production of the text, if it has one. */
  production?: number;
  why: string;
  /** Rightmost derivations that prove the line. */
  derivations?: string[];
}

/** One application of a function. */
export interface CalculatorStep {
  /** `FIRST(A b)`, `goto(I1, +)`. */
  title: string;
  /** What it equals, where the lines do not say that: a set of terminals, or `∅`. */
  value?: string;
  /** The state of an automaton that it equals. */
  state?: { method: LrClassId; state: number };
  lines: WorkingLine[];
  notes: string[];
}

/** Fields that some functions add to the JSON. */
interface JsonDetails {
  nullable?: boolean;
  state?: number;
  /** For each handle, the index of its first symbol in the form. */
  positions?: number[];
}

export interface Calculation {
  json: { result: string[] } & JsonDetails;
  /** The answer, and then the inner calls that it rests on. */
  steps: CalculatorStep[];
}

/** `E ⇒ E + T ⇒ E + F`. */
export function showDerivation(grammar: Grammar, forms?: readonly number[][]): string {
  if (!forms) return 'The derivation is too long to show.';
  return abridged(
    forms.map((form) => showSymbols(grammar, form)),
    MOST_FORMS,
  ).join(' ⇒ ');
}
