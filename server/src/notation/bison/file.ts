import type { Associativity } from '../../core/grammar/definition';
import type { Span } from '../../text/problem';
import type { Findings } from '../common/findings';
import type { SymbolValue } from '../common/program';
import type { Reading } from '../common/reading';
import type { Scanner } from './scanner';
import type { BisonSymbol, SymbolTable } from './symbols';

export interface WrittenSymbol {
  symbol: BisonSymbol;
  span: Span;
}

export interface BisonProduction {
  lhs: BisonSymbol;
  rhs: BisonSymbol[];
  precedenceOf?: WrittenSymbol;
}

/** The value of a `%define`, without its quotes or braces. The span is that of the whole directive. */
export interface DefinedValue {
  kind: 'keyword' | 'string' | 'code';
  text: string;
  span: Span;
}

export const CODE_KINDS = ['destructor', 'printer'] as const;

/** A Bison file while it is being read. Positions go straight into `reading`; the grammar waits for its names. */
export interface BisonFile {
  scanner: Scanner;
  table: SymbolTable;
  findings: Findings;
  /** What Bison objects to, though the grammar can be read whole. */
  objections: Findings;
  reading: Reading;
  /** Parallel to `reading.productions`. */
  productions: BisonProduction[];
  precedence: { associativity: Associativity; terminals: WrittenSymbol[] }[];
  starts: WrittenSymbol[];
  midRuleCount: number;
  /** How many of `%dprec`, `%merge` and `%expect` the rules have had. */
  conflictDirectiveCount: number;
  noDefaultPrecedence: boolean;
  defines: Map<string, DefinedValue>;
  /** By directive, for those that leave the grammar as it is: the first use, with its string. */
  options: Map<string, { text: string; span: Span }>;
  prologues: Span[];
  codeQualifiers: { name: string; span: Span }[];
  /** A subject that is a string is a tag: `*` stands for every type, and the empty one for none. */
  valueDeclarations: { subject: BisonSymbol | string; span: Span; value: SymbolValue }[];
  tokenCodes: (WrittenSymbol & { code: number })[];
  merges: { name: string; head: BisonSymbol; span: Span }[];
  /** Where the `%%` before the rules is. */
  rulesStart?: number;
}

export const BISON_RULE_EXAMPLE = "A rule looks like this: sum: sum '+' term | term ;";

export function isSymbol({ kind }: Scanner): boolean {
  return kind === 'name' || kind === 'character' || kind === 'string';
}

/** Whether the scanner is at something that starts or ends a declaration or a rule. */
export function isAtBoundary({ kind }: Scanner): boolean {
  return (
    kind === 'directive' ||
    kind === 'head' ||
    kind === ';' ||
    kind === '%%' ||
    kind === 'prologue' ||
    kind === 'end'
  );
}

/** Takes the symbol at the scanner, where a directive names it. */
export function takeMention({ scanner, table }: BisonFile): WrittenSymbol {
  const written = { symbol: table.take(scanner, 'directive'), span: scanner.span };
  scanner.next();
  return written;
}
