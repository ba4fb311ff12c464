import type { Span } from '../../text/problem';
import { cite, Findings } from '../common/findings';
import {
  balanced,
  BLOCK_COMMENT,
  C_COMMENTS,
  delimited,
  DOUBLE_QUOTED,
  LINE_COMMENT,
  SINGLE_QUOTED,
} from '../common/generators/code';
import type { GeneratorDialect } from '../common/generators/dialect';
import {
  type GeneratorAlternative,
  GeneratorFile,
  type GeneratorRule,
  type Named,
  type Term,
} from '../common/generators/file';
import { finishReading } from '../common/generators/finish';
import {
  endOfPattern,
  type Lexicon,
  type Matcher,
  UNCLOSED,
  type Word,
  WordStream,
} from '../common/generators/words';
import type { Reading } from '../common/reading';

/** A slash starts a regular expression where no operand comes before it. */
const REGULAR_EXPRESSION =
  /(?<=(?:[(,=:[!&|?{};]|return)\s{0,9})\/(?:\\.|\[(?:\\.|[^\]\\\r\n]){0,200}\]|[^/\\[\r\n]){1,500}\//y;
const TEMPLATE = /`(?:\\[^]|[^`\\]){0,9999}`/y;
const LEXER_END = /[\r\n]\s{0,80}\/lex\b/g;

const lexerSection: Matcher = (text, at) =>
  endOfPattern(/%lex\b/y, text, at) && (endOfPattern(LEXER_END, text, at) ?? UNCLOSED);

const LEXICON: Lexicon = [
  ...C_COMMENTS,
  ['code', lexerSection],
  ['code', delimited('%{', '%}')],
  ['code', delimited('{{', '}}')],
  [
    'code',
    balanced('{', '}', [
      LINE_COMMENT,
      BLOCK_COMMENT,
      REGULAR_EXPRESSION,
      DOUBLE_QUOTED,
      SINGLE_QUOTED,
      TEMPLATE,
    ]),
  ],
  ['code', /(?:->|→|%options\b|%parse-param\b).*/y],
  // Type tags and the names of values change nothing in the grammar.
  ['comment', /<\w*>|\[[A-Za-z_][\w-]*\]/y],
  ['name', /[A-Za-z_$](?:\w|-(?!>))*/y],
  ['quoted', /'[^'\r\n]+'|"[^"\r\n]+"/y],
  ['mark', /%%/y],
  ['directive', /%[\w-]+/y],
];

const DIALECT: GeneratorDialect = {
  example: "sum : sum '+' term | term ;",
  isImplicitToken: () => true,
  ranksByFirst: true,
};

/** In Jison, `X`, `'X'` and `"X"` are one symbol. Punctuation keeps quotes, to be shown with them. */
function symbolOf({ text, span }: Named): Named {
  const bare = text.replace(/^['"](.+)['"]$/, '$1');
  return { text: /^[A-Za-z_][\w-]*$/.test(bare) || bare === text ? bare : `'${bare}'`, span };
}

function seesRule(words: WordStream): boolean {
  return words.seesKind('name') && words.peek(1).text === ':';
}

/** Reads one rule. As in Jison, each EBNF construct gets a helper of its own, and repetition is left-recursive. */
class RuleReader {
  readonly helpers: GeneratorRule[] = [];

  constructor(
    private readonly file: GeneratorFile,
    private readonly head: string,
    private readonly counts: Map<string, number>,
  ) {}

  alternatives(first: Word): GeneratorAlternative[] {
    const alternatives: GeneratorAlternative[] = [];
    for (let separator: Word | undefined = first; separator; separator = this.file.words.take('|'))
      alternatives.push(this.alternative(separator.span));
    return alternatives;
  }

  private alternative(separator: Span): GeneratorAlternative {
    const { words } = this.file;
    const terms: Term[] = [];
    words.take('%empty', '%epsilon');
    while ((words.seesKind('name', 'quoted') && !seesRule(words)) || words.sees('('))
      for (const term of this.repeated()) terms.push(term);
    const written = this.file.takePrec();
    words.takeKind('code');
    return { separator, terms, precedence: written && { ...written, terminal: symbolOf(written.terminal) } };
  }

  private repeated(): Term[] {
    const { words } = this.file;
    const first = words.peek().span;
    const operand = words.sees('(') ? words.nested(() => this.group()) : [this.symbol()];
    const operator = words.take('*', '+', '?')?.text;
    if (operator === undefined) return operand;
    const span = words.spanFrom(first);
    const helper = this.helper({ '*': 'repetition', '+': 'repetition_plus' }[operator] ?? 'option', span);
    const bodies = [operator === '+' ? operand : [], operator === '?' ? operand : [helper, ...operand]];
    return this.define(
      helper,
      bodies.map((terms) => ({ separator: span, terms })),
    );
  }

  /** Jison passes over a character that it does not know, so it takes `$sum` for `sum`. */
  private symbol(): Term {
    const { words } = this.file;
    const { text, span } = words.next();
    if (!/^\$[A-Za-z]/.test(text)) return symbolOf({ text, span });
    words.findings.note(`Jison ignores this "$", so the symbol is ${cite(text.slice(1))}.`, span);
    return { text: text.slice(1), span: { start: span.start + 1, end: span.end } };
  }

  private group(): Term[] {
    const { words } = this.file;
    const opener = words.next();
    const alternatives = this.alternatives(opener);
    words.expect(')');
    if (alternatives.length === 1) return alternatives[0].terms;
    return this.define(this.helper('group', words.spanFrom(opener.span)), alternatives);
  }

  private helper(kind: string, span: Span): Term {
    const stem = `${this.head}_${kind}`;
    const count = this.counts.get(stem) ?? 0;
    this.counts.set(stem, count + 1);
    return { text: `${stem}${count}`, span, isMadeUp: true };
  }

  private define(head: Term, alternatives: GeneratorAlternative[]): Term[] {
    this.helpers.push({ head, span: head.span, alternatives, generated: 'ebnf' });
    return [head];
  }
}

function readDeclaration(file: GeneratorFile): void {
  const { words, levels } = file;
  const directive = words.next();
  if (file.takeLevel(directive.text))
    levels[levels.length - 1].terminals = levels[levels.length - 1].terminals.map(symbolOf);
  else if (directive.text === '%start') for (const name of file.takeNames()) file.starts.push(name);
  else {
    for (const name of file.takeNames()) file.mentions.push(symbolOf(name));
    words.skipUntil(() => words.seesKind('directive', 'code') || words.sees('%%'));
  }
  file.addDirective(directive);
}

/** Reads a file as Jison 0.4 does. Its lexer section is passed over. */
export function readJison(blank: Reading): Reading {
  const words = new WordStream(blank.text, LEXICON, new Findings());
  const file = new GeneratorFile(words);
  const endsSection = (): boolean => words.seesKind('end') || words.sees('%%');
  while (!endsSection()) {
    if (words.seesKind('directive')) readDeclaration(file);
    else if (!words.takeKind('code') && !words.take(';'))
      words.skipStray(
        'The rules of a Jison file come after a "%%" line.',
        () => words.seesKind('directive') || endsSection(),
      );
  }
  file.declarationsEnd = words.next().span.start;
  const counts = new Map<string, number>();
  while (!endsSection()) {
    if (seesRule(words)) {
      const head = words.next();
      const reader = new RuleReader(file, head.text, counts);
      const alternatives = reader.alternatives(words.next());
      if (!words.expect(';')) words.skipUntil(() => seesRule(words) || endsSection());
      file.rules.push({ head, span: words.spanFrom(head.span), alternatives });
      for (const helper of reader.helpers) file.rules.push(helper);
    } else if (!words.takeKind('code'))
      words.skipStray(`A rule looks like this: ${DIALECT.example}`, () => seesRule(words) || endsSection());
  }
  return finishReading(blank, file, DIALECT);
}
