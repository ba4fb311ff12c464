import type { Naming } from '../../core/transform/names';
import type { Alternative, Rewriting } from '../../core/transform/rewriting';
import { memoised } from '../../core/util/memoised';
import { maskedText } from '../../notation/common/masked-text';
import type { Reading } from '../../notation/common/reading';
import { spellsEmpty } from '../../notation/common/spellings';
import { notationOf } from '../../notation/registry';
import { lineEnd, lineStart } from '../../text/lines';
import type { Span } from '../../text/problem';
import { errorsOf } from '../text/read-edited';
import { madeUpNames } from './constructs';
import { writerOf } from './writer';

/** Whatever could be a name: `E'`, each part of `a-b` and the whole of it, the inside of `<a b>`. */
function wordsOf(text: string): Set<string> {
  const plain = text.replace(/[’′]/g, "'");
  const patterns = [/[\p{L}\p{N}_]+'*/gu, /[\p{L}\p{N}_.-]+'*/gu, /(?<=<)[^<>\r\n]+/g];
  return new Set(patterns.flatMap((pattern) => plain.match(pattern) ?? []));
}

export const namingOf = memoised((reading: Reading): Naming => {
  const masked = maskedText(reading);
  const broken = errorsOf(reading)
    .map(({ span }) => masked.slice(lineStart(masked, span.start), lineEnd(masked, span.end)))
    .join('\n');
  const letters = reading.style.unspaced ? ` ${broken.replace(/\p{L}/gu, ' $&')}` : '';
  const { writer, handwriting } = notationOf(reading);
  return {
    identifiers: writer ? !writer.allowsPrimes : handwriting !== undefined,
    written: wordsOf(masked),
    halfTyped: wordsOf(broken + letters),
  };
});

/** Where each symbol is first written: in a right side if it stands in one, else as a head or in a directive. */
const firstSpellings = memoised(({ occurrences, definition, productions }: Reading): Map<string, Span> => {
  const spans = new Map<string, Span>();
  for (const role of ['directive', 'head', 'use'])
    for (const each of occurrences.toReversed()) if (each.role === role) spans.set(each.name, each.span);
  definition?.productions.forEach(({ lhs }, index) => {
    if (productions[index].generated) spans.set(lhs, productions[index].span);
  });
  return spans;
});

/** A symbol of the text, as the text writes it. */
export function writtenSymbol(reading: Reading, name: string): string | undefined {
  const span = firstSpellings(reading).get(name);
  return span && reading.text.slice(span.start, span.end);
}

/** Writes symbols and alternatives as the rest of the file does. */
export class Spelling {
  private readonly joiner: string;
  private readonly prime: string;
  private readonly empty: string;

  constructor(
    private readonly reading: Reading,
    private readonly rules: Rewriting,
    /** The made-up nonterminals that are written as EBNF constructs. */
    private readonly constructs: ReadonlySet<string>,
    keepsApart: boolean,
  ) {
    const { text, style, productions } = reading;
    const hasCommas =
      style.ebnf &&
      productions.some(({ symbols: s }) => s.length > 1 && text.slice(s[0].end, s[1].start).trim() === ',');
    this.joiner = hasCommas ? ', ' : style.unspaced && !keepsApart ? '' : ' ';
    const primes = reading.rules.flatMap(
      ({ head }) => /['’′]/.exec(text.slice(head.span.start, head.span.end)) ?? [],
    );
    this.prime = primes.at(0) ?? "'";
    const empties = productions.filter(({ symbols, generated }) => symbols.length === 0 && !generated);
    const isBlank =
      empties.length > 0 && empties.every(({ span, separator }) => span.start === separator.start);
    this.empty = isBlank && writerOf(reading).followsBlankEmpties ? '' : style.empty;
  }

  symbol(name: string): string {
    const { reading, rules } = this;
    if (this.constructs.has(name)) return this.construct(name);
    const written = madeUpNames(reading).has(name) ? undefined : writtenSymbol(reading, name);
    if (written !== undefined) return written;
    return writerOf(reading).spell(reading, rules.grammar.definition, name).replaceAll("'", this.prime);
  }

  alternative({ rhs, precedenceOf, source }: Alternative): string {
    const own = this.spellingsIn(source);
    const written = rhs.map((name) => own.get(name) ?? this.symbol(name)).join(this.joiner);
    // The λ of `λ x . E` is a terminal, but not once it stands alone.
    const looksEmpty = spellsEmpty(written) || written === this.reading.style.empty;
    const needsQuotes = looksEmpty && rhs.length === 1 && !this.rules.isNonterminal(rhs[0]);
    const symbols = needsQuotes ? writerOf(this.reading).protect(written) : written || this.empty;
    return precedenceOf === undefined ? symbols : `${symbols} %prec ${this.symbol(precedenceOf)}`.trimStart();
  }

  symbolIn({ source }: Alternative, name: string): string {
    return this.spellingsIn(source).get(name) ?? this.symbol(name);
  }

  /** One file may write both `+` and `'+'`; an alternative keeps its own way. */
  private spellingsIn(production: number | undefined): Map<string, string> {
    const { reading } = this;
    if (production === undefined) return new Map();
    const { symbols } = reading.productions[production - 1];
    const { rhs } = this.rules.original.grammar.definition.productions[production - 1];
    return new Map(
      rhs.flatMap((name, i) =>
        madeUpNames(reading).has(name) ? [] : [[name, reading.text.slice(symbols[i].start, symbols[i].end)]],
      ),
    );
  }

  /** `x+` is read as x and a repetition that points at the whole of it. */
  private construct(name: string): string {
    const span = firstSpellings(this.reading).get(name) ?? { start: 0, end: 0 };
    const text = maskedText(this.reading).slice(span.start, span.end);
    return text.replace(/[\s\0]*[\r\n\0][\s\0]*/g, ' ').replace(/\+$/, '*');
  }
}
