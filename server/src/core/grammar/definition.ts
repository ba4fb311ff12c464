/** The name of the end marker, whatever `%end` shows. No other symbol has this name. */
export const END_NAME = '$';

export interface SymbolDefinition {
  /**
   * The bare name (`+`, `E'`, `list` for `<list>`), unique in its grammar. Where two symbols would share
   * one, or a terminal would be `$`, the terminal keeps its quotes.
   */
  name: string;
  /** How people see it, where that is not the name: `<list>`, `'|'`. */
  label?: string;
  /** Other spellings that a sentence may use, such as a Bison string alias without its quotes. */
  aliases?: string[];
}

export interface ProductionDefinition {
  lhs: string;
  /** May hold END_NAME: a Bison rule can use the token numbered 0. */
  rhs: string[];
  /** The terminal named by `%prec`. */
  precedenceOf?: string;
}

export type Associativity = 'left' | 'right' | 'nonassoc' | 'precedence';

export interface PrecedenceLevel {
  associativity: Associativity;
  terminals: string[];
}

/** The ways in which some generators let precedence settle more than yacc does. */
interface PrecedenceRules {
  /** A terminal or a production without a precedence loses to one that has any. */
  unrankedIsLowest?: boolean;
  /** Of two reductions whose productions have different precedences, the higher wins: always, or if it is the later one. */
  ranksReductions?: 'always' | 'later';
  /** A production with the precedence of this terminal loses to every other action. */
  alwaysYields?: string;
}

/**
 * A grammar by names, as plain data. It holds no positions, so two texts that differ only in layout,
 * comments or actions give equal definitions and share one analysis.
 */
export interface GrammarDefinition {
  start: string;
  /** Every terminal but the end marker, in order of first use in a rule; those only declared come last. */
  terminals: SymbolDefinition[];
  /** In order of first rule. One may have no production (a Bison `%nterm`): it is unproductive. */
  nonterminals: SymbolDefinition[];
  /** `productions[0]` is production 1. */
  productions: ProductionDefinition[];
  /** Later levels bind tighter. */
  precedence: PrecedenceLevel[];
  /** `%no-default-prec`: only `%prec` gives a production a precedence. */
  noDefaultPrecedence?: boolean;
  /** `%define lr.keep-unreachable-state`. */
  keepUnreachableStates?: boolean;
  precedenceRules?: PrecedenceRules;
  /** The end marker as shown; `$` if absent. */
  endLabel?: string;
  /** The head of production 0, where the user wrote the augmentation. */
  augmentedStart?: string;
  /** The text has errors, so rules may be missing or misread, and every verdict has to say so. */
  isPartial?: boolean;
}

function isSameProduction(a: ProductionDefinition, b: ProductionDefinition): boolean {
  if (a.lhs !== b.lhs || a.precedenceOf !== b.precedenceOf || a.rhs.length !== b.rhs.length) return false;
  return a.rhs.every((name, index) => name === b.rhs[index]);
}

export function isSameDefinition(a: GrammarDefinition, b: GrammarDefinition): boolean {
  const rest = (definition: GrammarDefinition): string => JSON.stringify({ ...definition, productions: 0 });
  return (
    a.productions.length === b.productions.length &&
    a.productions.every((production, index) => isSameProduction(production, b.productions[index])) &&
    rest(a) === rest(b)
  );
}
