import type { Tree } from '../../grammar/tree';
import type { Rejection } from '../earley/parse';
import type { Footing } from './loop-guard';
import type { Account, Column, Forest, Move } from './trace';

export interface Configuration {
  /** The index of the next token. */
  position: number;
}

/**
 * A machine on one sentence, as pure functions of its configuration. `runStepper` keeps only a few
 * configurations and makes the rest again, so none may be changed once it is made.
 */
export interface Stepper<C extends Configuration, M extends Move = Move> {
  columns: readonly Column[];
  initial: C;
  /** At least one, the default first. The run ends with an `accept` or an `error`. */
  moves(at: C): readonly M[];
  apply(at: C, move: M): C;
  cells(at: C, most: number): string[];
  account(at: C, move: M, most: number): Account;
  forest(at: C, move: M): Forest;
  output(at: C): number[];
  /** The tree, from the configuration in which it accepts; by default the root of the forest. */
  tree?(at: C): Tree;
  /** For a table parser: the moves that build a tree, and the rule by which it orders the moves of a conflict. */
  conflicts?: { plan(tree: Tree): Move[]; byDefault: string };
  /** For a nondeterministic automaton: the moves that get furthest, and the move that it makes after them. */
  search?: { plan(from: C): Move[]; giveUp: M };
  /** Whether a move is the one that a plan asks for; by default, if kind and production are the same. */
  fits?(move: M, planned: Move): boolean;
  /** Given by a machine that can loop. */
  footing?(at: C): Footing | undefined;
  /** What in a grammar makes it loop, if only one thing can. */
  loopCause?: string;
  /** From the configuration in which it stops. Where it cannot tell, Earley's parser does. */
  rejection?(at: C): Rejection | undefined;
  /** Exactly the terminals that it could go on with, from a configuration in which it has just read a token. */
  viable?(settled: C): number[] | undefined;
  /** Why it may reject a sentence of the language even without a conflict. */
  caveat?: string;
  /** Called once with the last configuration, for what is known only in hindsight. */
  finish?(at: C): void;
  /** A move as it is known after `finish`. */
  reported?(at: C, move: M): Move;
}
