import type { Associativity } from '../../core/grammar/definition';

/** How a user of one notation writes what a fix asks for, where the fix cannot be made as an edit. */
export interface Handwriting {
  level(associativity: Associativity, terminals: readonly string[]): string;
  /** What gives an alternative the precedence of a terminal. */
  mark(terminal: string): string;
  start(name: string): string;
  /** What stands for an action in the middle of an alternative. */
  action: string;
  /** The lines that new symbols need before the rules. */
  declare?(terminals: readonly string[], nonterminals: readonly string[]): string[];
  /** Each alternative is a rule, with its mark after the terminator. */
  repeatsHead?: boolean;
  /** Without a mark, a production has the precedence of its first terminal that has one, and not that of its last. */
  ranksByFirst?: boolean;
}

/** Bison's ways, which the textbook notation shares. */
export const AS_IN_BISON: Handwriting = {
  level: (associativity, terminals) => [`%${associativity}`, ...terminals].join(' '),
  mark: (terminal) => `%prec ${terminal}`,
  start: (name) => `%start ${name}`,
  action: '{ … }',
};

/** Only Bison has `%precedence`. Where no two terminals of a level meet, `%nonassoc` does the same. */
export const AS_IN_YACC: Handwriting = {
  ...AS_IN_BISON,
  level: (associativity, terminals) =>
    AS_IN_BISON.level(associativity === 'precedence' ? 'nonassoc' : associativity, terminals),
};
