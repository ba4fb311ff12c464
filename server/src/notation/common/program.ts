import type { Problem, Span } from '../../text/problem';

/** A name that an alternative gives to one of its symbols, as in `sum[left]`. */
export interface LocalName {
  name: string;
  /** The span includes the brackets. */
  span: Span;
}

/** Program code that runs when a production is reduced. */
export interface SemanticAction {
  /** The span includes the braces. */
  span: Span;
  /** The type written before a mid-rule action, without its angle brackets. */
  tag?: string;
  /** For a mid-rule action: the production that holds it, and its position there, counted from 1. */
  within?: { production: number; position: number };
}

/** `$2`, `$$`, `$<type>name` or `@2` in an action. */
export interface ValueReference {
  span: Span;
  /** What follows the sigil and the tag: `2`, `$`, `name` or `[name]`. */
  target: Span;
  isLocation: boolean;
  /** The explicit type, without its angle brackets. */
  tag?: string;
  /** The name by which it refers, if it does so by name. */
  name?: string;
  /**
   * `result` is the value of the action itself. A number counts the symbols of the alternative as written from 1,
   * mid-rule actions included; 0 and below reach under the rule. It is absent where a name means no one symbol.
   */
  position?: number | 'result';
}

/** What is declared about the value of a symbol. */
export interface SymbolValue {
  /** Without its angle brackets. */
  type?: string;
  /** The code that applies to the symbol, be it declared for the symbol, for its type or for all. */
  destructor?: Span;
  printer?: Span;
}

/** What a file says of the parser that is generated from it. */
export interface ParserProgram {
  language: 'c' | 'c++' | 'java' | 'd';
  /** `single`: one type for all. `members`: a tag is a member of a union or a struct. The others: a tag is a type. */
  valueType: 'single' | 'members' | 'union' | 'variant';
  /** A union or some tag is declared, so every value that an action uses needs a type. */
  isTyped: boolean;
  /** Using a value moves it, so an action may use each only once. */
  movesValues: boolean;
  isGlr: boolean;
  /** There is a default destructor for the values that have a type, and one for those that have none. */
  destroysTyped: boolean;
  destroysUntyped: boolean;
  /** By name, for the symbols that have a type, a destructor or a printer. */
  values: ReadonlyMap<string, SymbolValue>;
  /** The blocks of code between `%{` and `%}`. */
  prologues: Span[];
  /** The names of the start symbols. */
  starts: string[];
  /** The names of the symbols, in the order in which the generator numbers them. */
  symbolOrder: string[];
  /** What the generator says against the declarations. Unlike `Reading.problems`, these leave the grammar whole. */
  objections: Problem[];
}

/** `%expect` or `%expect-rr`. */
export interface Expectation {
  count: number;
  /** The directive with its number. */
  span: Span;
}

/** A place where program code speaks of a symbol of its alternative, or where that symbol is given a local name. */
export interface CodeMention {
  span: Span;
  /** The name or the number within it. */
  target: Span;
  /** 0 is the head. */
  position: number;
  symbol: string;
  symbolSpan: Span;
  localName?: LocalName;
  isByName: boolean;
}
