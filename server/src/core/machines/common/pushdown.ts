import type { Grammar } from '../../grammar/grammar';
import { labelsOf, showSet } from '../../grammar/show';
import type { ProgramLine } from './trace';

interface Tuple {
  /** The first is the initial one. */
  states: readonly string[];
  terminals: readonly number[];
  nonterminals: readonly number[];
  /** The first content of the stack. */
  bottom: string;
  finals: readonly string[];
  /** When it accepts, to follow "it accepts". */
  accepts: string;
}

/** The lines of a pushdown automaton's transition function come after this many. */
export const TUPLE_LINES = 8;

/** All of a pushdown automaton but its transition function f. */
export function tupleLines(grammar: Grammar, tuple: Tuple): ProgramLine[] {
  const { states, terminals, nonterminals, bottom, finals, accepts } = tuple;
  return [
    'AP = ⟨Q, Σ, Γ, f, q₀, z₀, F⟩',
    `Q = ${showSet(states)}`,
    `Σ = ${showSet(labelsOf(grammar, terminals))}`,
    `Γ = ${showSet(labelsOf(grammar, [...nonterminals, ...terminals]))}`,
    `q₀ = ${states[0]}`,
    `z₀ = ${bottom}`,
    `F = ${finals.length === 0 ? '∅' : showSet(finals)}  it accepts ${accepts}`,
    '',
  ].map((text) => ({ text }));
}

/** The tuple of an automaton with one state, which uses every rule and does not read the end marker. */
export function oneStateTuple(grammar: Grammar, bottom: string): ProgramLine[] {
  return tupleLines(grammar, {
    states: ['q'],
    terminals: Array.from({ length: grammar.end }, (_, terminal) => terminal),
    nonterminals: grammar.nonterminals,
    bottom,
    finals: [],
    accepts: 'by an empty stack',
  });
}
