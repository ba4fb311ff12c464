import { textAt } from '../../text/lines';
import type { Span } from '../../text/problem';
import { cite, type Findings } from '../common/findings';
import type { Occurrence } from '../common/reading';
import type { Scanner } from './scanner';

export interface BisonSymbol {
  /** The symbols of a file are counted from 0. */
  index: number;
  /** The symbol as first written, with its quotes. */
  text: string;
  /** The name has no quotes. It is made unique when the whole file has been read. */
  name: string;
  form: 'name' | 'character' | 'string' | 'generated';
  role?: 'token' | 'nonterminal';
  /** Where it is first written. */
  span: Span;
  /** The token of which this string is the alias. */
  aliasOf?: BisonSymbol;
  alias?: string;
  isEnd?: true;
  /** For a character: its code. */
  code?: number;
  /** The offset of the `%token` or `%nterm` that declares it. */
  declaredAt?: number;
  /** The offset of the head of its first rule. */
  definedAt?: number;
}

const ESCAPES = new Map(
  Object.entries({ a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, '\\': 92, "'": 39, '"': 34, '?': 63 }),
);

/** The code of a character literal, so that `'A'`, `'\101'` and `'\x41'` are one token. */
function characterCode(inner: string): number | undefined {
  if (inner.length === 1) return inner.charCodeAt(0);
  if (/^\\[0-7]{1,3}$/.test(inner)) return parseInt(inner.slice(1), 8);
  if (/^\\(?:x[\da-fA-F]+|u[\da-fA-F]{4}|U[\da-fA-F]{8})$/.test(inner)) return parseInt(inner.slice(2), 16);
  return inner.startsWith('\\') ? ESCAPES.get(inner.slice(1)) : undefined;
}

/** The first escape in a string that stands for no byte, or for 0. */
export function badEscapeIn(text: string): string | undefined {
  return text.match(/\\(?:[0-7]{1,3}|x[\da-fA-F]+|u[\da-fA-F]{4}|U[\da-fA-F]{8}|[^])/g)?.find((escape) => {
    const code = characterCode(escape) ?? 0;
    return code === 0 || code > 0xff;
  });
}

function characterName(code: number): string {
  if (code >= 0x20 && code < 0x7f) return String.fromCharCode(code);
  return `\\${[...ESCAPES].find(([, value]) => value === code)?.[0] ?? code.toString(8).padStart(3, '0')}`;
}

export function unaliased(symbol: BisonSymbol): BisonSymbol {
  return symbol.aliasOf ?? symbol;
}

/** The symbols of a file and where they are written. Names are settled last: an alias may be declared after its use. */
export class SymbolTable {
  readonly occurrences: Occurrence[] = [];
  /** Parallel to `occurrences`. */
  readonly written: BisonSymbol[] = [];
  private readonly byKey = new Map<string, BisonSymbol>();
  private readonly generated: BisonSymbol[] = [];

  constructor(private readonly findings: Findings) {}

  /** Those that are written, in order, and then those that were generated. */
  get symbols(): BisonSymbol[] {
    return [...this.byKey.values()].concat(this.generated);
  }

  /** Records the scanner's name or literal as an occurrence, which is then the last of `occurrences`. */
  take({ source, span, kind }: Scanner, role: Occurrence['role']): BisonSymbol {
    const symbol = this.enter(source, span, kind === 'character' || kind === 'string' ? kind : 'name');
    this.addOccurrence(symbol, span, role);
    return symbol;
  }

  /** The symbol that is written at a span of the source. */
  enter(source: string, span: Span, form: BisonSymbol['form']): BisonSymbol {
    const text = textAt(source, span);
    const name =
      form === 'character' ? this.nameOfCharacter(text, span) : text === 'YYerror' ? 'error' : text;
    const key = form === 'character' ? `'${name}` : name;
    let symbol = this.byKey.get(key);
    if (!symbol) {
      const isToken = form !== 'name' || name === 'error' || name === 'YYUNDEF';
      symbol = this.newSymbol(text, form, span, isToken ? 'token' : undefined);
      symbol.name = form === 'string' ? text.slice(1, -1).replace(/\\(["'\\])/g, '$1') : name;
      if (form === 'character') symbol.code = characterCode(text.slice(1, -1));
      this.byKey.set(key, symbol);
    }
    return symbol;
  }

  addOccurrence(symbol: BisonSymbol, span: Span, role: Occurrence['role']): void {
    this.occurrences.push({ name: '', span, role });
    this.written.push(symbol);
  }

  generate(name: string, role: 'token' | 'nonterminal', span: Span): BisonSymbol {
    const symbol = this.newSymbol(name, 'generated', span, role);
    this.generated.push(symbol);
    return symbol;
  }

  declareToken(symbol: BisonSymbol, span: Span): void {
    if (symbol.role === 'nonterminal')
      this.findings.error(`${cite(symbol.text)} is a nonterminal, so it cannot also be a token.`, span);
    else symbol.role = 'token';
  }

  declareNonterminal(symbol: BisonSymbol, span: Span): void {
    if (symbol.role === 'token')
      this.findings.error(`${cite(symbol.text)} is a token, so it cannot also be a nonterminal.`, span);
    if (symbol.form === 'name') symbol.role = 'nonterminal';
  }

  /** As in Bison, a token keeps its first alias and an alias its first token. */
  declareAlias(token: BisonSymbol, alias: BisonSymbol, span: Span): void {
    if (alias.aliasOf === token) return;
    if (alias.aliasOf || token.alias !== undefined) {
      const why = alias.aliasOf
        ? `${alias.text} already stands for ${alias.aliasOf.text}`
        : `${token.text} already has an alias`;
      this.findings.add('syntax', 'warning', `This alias is ignored: ${why}.`, span);
    } else [alias.aliasOf, token.alias] = [token, alias.name];
  }

  /** Every field is set, so that all symbols have one shape for the engine. */
  private newSymbol(
    text: string,
    form: BisonSymbol['form'],
    span: Span,
    role: BisonSymbol['role'],
  ): BisonSymbol {
    return {
      index: this.byKey.size + this.generated.length,
      text,
      name: text,
      form,
      role,
      span,
      aliasOf: undefined,
      alias: undefined,
      isEnd: undefined,
      code: undefined,
      declaredAt: undefined,
      definedAt: undefined,
    };
  }

  private nameOfCharacter(text: string, span: Span): string {
    const code = characterCode(text.slice(1, -1));
    if (code !== undefined && code > 0 && code < (text.length === 3 ? 0x80 : 0x100))
      return characterName(code);
    this.findings.error(
      `${cite(text)} is not one character. For a longer token, use double quotes or a name.`,
      span,
    );
    return text.slice(1, -1);
  }
}
