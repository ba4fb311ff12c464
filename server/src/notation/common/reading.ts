import type { GrammarDefinition } from '../../core/grammar/definition';
import type { ClassId } from '../../core/methods/common/classes';
import type { Problem, Span } from '../../text/problem';
import type { Expectation, LocalName, ParserProgram, SemanticAction } from './program';

/** One place where a symbol is written. */
export interface Occurrence {
  /** The symbol's name in the definition. */
  name: string;
  /** With its quotes or angle brackets. */
  span: Span;
  /** `directive` also covers header lines and `%prec`. */
  role: 'head' | 'use' | 'directive';
}

/** Where a production stands in the text. */
export interface ProductionSource {
  /** Index into `Reading.rules`. */
  rule: number;
  /** The arrow or bar before the alternative. */
  separator: Span;
  /** From its first symbol to its last, or its `ε`; the separator if nothing at all is written. */
  span: Span;
  /** One span for each symbol of the right side. */
  symbols: Span[];
  /** The reader made this production up, and its spans point at the construct it stands for. */
  generated?: 'ebnf' | 'mid-rule' | 'start';
  /** Where one alternative may stand for several productions: its symbols and its `%prec` terminal, unexpanded. */
  written?: { symbols: string; precedence?: string };
  /** `%prec` and its terminal, which `span` does not take in when they come last. */
  precedenceSpan?: Span;
  /** The action at its end. A mid-rule action belongs to the production that is generated for it. */
  action?: SemanticAction;
  /** By position, where 0 is the head. It is absent if no symbol has such a name. */
  localNames?: (LocalName | undefined)[];
  /** The numbers of conflicts that this one production is to take part in. */
  expectedShiftReduce?: Expectation;
  expectedReduceReduce?: Expectation;
}

/** A head with its alternatives, as written. One nonterminal may head several rules. */
export interface RuleSource {
  head: Occurrence;
  /** From its number, if it has one, or its head, to its last alternative or terminator. */
  span: Span;
  /** The numbers of the productions written in it: neither generated ones nor production 0. */
  productions: number[];
}

interface DirectiveSource {
  /** With its `%`. */
  name: string;
  span: Span;
}

/** A `%accept` or `%reject` line. */
export interface Example {
  expected: 'accept' | 'reject';
  sentence: string;
  /** The whole directive. */
  span: Span;
  sentenceSpan: Span;
}

/** A `%pattern` or `%skip` line. */
export interface PatternSource {
  directive: '%pattern' | '%skip';
  /** The terminal's name in the definition, if the line names one. */
  terminal?: string;
  /** As written, with its slashes and flags. Absent if the line has none. */
  regex?: string;
  span: Span;
  nameSpan?: Span;
}

/** How the file writes its rules, so that an edit can look like its neighbours. */
export interface Style {
  arrow: string;
  empty: string;
  /** `;` or `.`, where rules end with one. */
  terminator?: string;
  /** An alternative may go on past its last symbol, with an action. */
  hasActions?: boolean;
  unspaced: boolean;
  ebnf: boolean;
  newline: string;
}

/** Where a grammar stands in a document, and how to find it there again. */
interface Embedding {
  fileName: string;
  onlyMarked: boolean;
  /** The document's grammars are counted from 0. */
  index: number;
  /** The index of the grammar that was asked for, which has the note on the whole document. */
  chosen: number;
  places: Span[];
  /** This names the markup that an edit of the rules would break. Rules in one fence have none. */
  markup?: string;
  /** Where there is such markup, the grammar without it, and with its prose as comments. */
  plainRules?: string;
}

/** What a reader understood of a text. Reading never fails: whatever was not understood is a problem. */
export interface Reading {
  text: string;
  /** The id of its notation. */
  notation: string;
  /** Absent when the text holds no rule, or is past a limit; an error or a note then says so. */
  definition?: GrammarDefinition;
  /** Parallel to `definition.productions`. */
  productions: ProductionSource[];
  rules: RuleSource[];
  /** Production 0, where the user wrote it. Its rule is in `rules`, and its head is `augmentedStart`. */
  augmentation?: ProductionSource;
  /** End markers written in the start rule. They are no symbols of its production. */
  endMarkers?: Span[];
  /** In source order. */
  occurrences: Occurrence[];
  directives: DirectiveSource[];
  /** Where new directives go, if that is not the top of the file. */
  declarationsEnd?: number;
  comments: Span[];
  examples: Example[];
  /** In source order. */
  patterns?: PatternSource[];
  /** `%target`; empty for `%target none`. */
  targets?: ClassId[];
  /** The target that the format implies where nobody names one: `lalr` or `lr1` for Bison. */
  defaultTarget?: ClassId;
  /** `%expect` and `%expect-rr`. */
  expectedShiftReduce?: Expectation;
  expectedReduceReduce?: Expectation;
  /** For the input of a parser generator whose actions and types are understood. */
  program?: ParserProgram;
  /** It is present where the text is a document that the grammar is only a part of. */
  embedding?: Embedding;
  /** These are the document's other grammars, in order. */
  others?: Reading[];
  style: Style;
  problems: Problem[];
}
