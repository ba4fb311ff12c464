import type {
  PrecedenceLevel,
  ProductionDefinition,
  SymbolDefinition,
} from '../../../core/grammar/definition';
import { textAt } from '../../../text/lines';
import { between, cite } from '../findings';
import { checkProductionCount } from '../limits';
import type { ProductionSource, Reading, RuleSource } from '../reading';
import type { GeneratorDialect } from './dialect';
import { type ExpandedAlternative, type Instance, RuleExpander } from './expand';
import type { GeneratorAlternative, GeneratorFile, GeneratorRule, Term } from './file';
import { GeneratorSymbols } from './symbols';

const JOINT_START = '$start';

/** Builds the grammar of a GeneratorFile, and keeps the place of each production. */
class GrammarBuilder {
  readonly productions: ProductionDefinition[] = [];
  readonly sources: ProductionSource[] = [];
  readonly rules: RuleSource[] = [];
  readonly terminals = new Map<string, SymbolDefinition>();
  readonly nonterminals = new Set<string>();
  readonly levels: PrecedenceLevel[];
  readonly expander: RuleExpander;
  private readonly ranked = new Set<string>();
  /** The index in `rules` of the rule that each alternative is written in. */
  private readonly ruleIndexes = new Map<GeneratorAlternative, number>();

  constructor(
    private readonly text: string,
    private readonly file: GeneratorFile,
    private readonly symbols: GeneratorSymbols,
    private readonly dialect: GeneratorDialect,
  ) {
    for (const { head, span, alternatives, generated } of file.rules) {
      if (!generated)
        this.rules.push({
          head: { name: symbols.nameOf(head.text), span: head.span, role: 'head' },
          span,
          productions: [],
        });
      for (const alternative of alternatives) this.ruleIndexes.set(alternative, this.rules.length - 1);
    }
    this.levels = this.precedenceLevels();
    this.expander = new RuleExpander(symbols.rules, dialect.library ?? new Map(), file.words.findings);
  }

  /** Productions are numbered in the order of the text, even where the rules of one head lie apart. */
  addProductions(): void {
    const expanded: [Instance, ExpandedAlternative][] = [];
    for (const instance of this.expander.nonterminals) {
      this.nonterminals.add(instance.name);
      for (const alternative of this.expander.alternativesOf(instance))
        checkProductionCount(expanded.push([instance, alternative]));
    }
    const place = ([{ rule, site }, { written }]: (typeof expanded)[number]): number =>
      rule?.parameters || rule?.generated || site ? Number.MAX_SAFE_INTEGER : written.separator.start;
    for (const [instance, alternative] of expanded.sort((a, b) => place(a) - place(b)))
      this.addProduction(instance, alternative);
    for (const { text } of this.symbols.declarations()) this.symbol(text);
  }

  /** Several start symbols become one, with a token before each that tells them apart. */
  chooseStart(): string {
    const { starts, words } = this.file;
    const valid = new Map<string, ProductionSource['span']>();
    for (const { text, span } of starts) {
      if (this.nonterminals.has(text)) valid.set(text, span);
      else words.findings.error(`${cite(text)} cannot be the start symbol: it has no rules.`, span);
    }
    if (valid.size <= 1) return [...valid.keys(), ...this.nonterminals][0];
    this.nonterminals.add(JOINT_START);
    for (const [name, span] of valid) {
      this.productions.push({ lhs: JOINT_START, rhs: [this.symbol(`$${name}`), name] });
      this.sources.push({ rule: 0, separator: span, span, symbols: [span, span], generated: 'start' });
    }
    const [[first, span]] = valid;
    words.findings.note(
      `There are several start symbols, so a sentence begins with the token that chooses one, such as $${first}.`,
      span,
    );
    return JOINT_START;
  }

  private symbol(written: string): string {
    if (this.nonterminals.has(written)) return written;
    const terminal = this.symbols.terminal(written);
    if (!this.terminals.has(terminal.name)) this.terminals.set(terminal.name, terminal);
    return terminal.name;
  }

  private addProduction(instance: Instance, { written, symbols, precedence }: ExpandedAlternative): void {
    const { name, rule, site, home } = instance;
    const rhs = symbols.map((symbol) => this.symbol(symbol.name));
    const ranking = precedence ?? (this.dialect.ranksByFirst ? this.firstRanked(written.terms) : undefined);
    const precedenceOf =
      ranking === undefined || this.nonterminals.has(ranking) ? undefined : this.symbol(ranking);
    const isUsual =
      precedence === undefined && precedenceOf === rhs.findLast((one) => !this.nonterminals.has(one));
    this.productions.push({
      lhs: name,
      rhs,
      ...(precedenceOf !== undefined && !isUsual && { precedenceOf }),
    });

    const index = this.ruleIndexes.get(written) ?? (home && this.ruleIndexes.get(home.alternatives[0])) ?? 0;
    const separator = site ?? written.separator;
    const spans = symbols.map(({ span }) => span);
    const generated = rule?.generated ?? (rule?.parameters || site ? 'ebnf' : undefined);
    this.sources.push({
      rule: index,
      separator,
      span: spans.length > 0 ? between(spans[0], spans[spans.length - 1]) : separator,
      symbols: spans,
      ...(!generated && { written: this.asWritten(written) }),
      ...(generated && { generated }),
      ...(written.precedence && !site && { precedenceSpan: written.precedence.span }),
    });
    if (!generated) this.rules[index].productions.push(this.productions.length);
  }

  private asWritten({ terms, precedence }: GeneratorAlternative): NonNullable<ProductionSource['written']> {
    const spell = ({ text, span, args, choices, isMadeUp }: Term): string => {
      if (choices) return choices.map((choice) => this.asWritten(choice).symbols).join(' | ');
      if (!isMadeUp) return args ? `${text}(${args.map(spell).join(', ')})` : text;
      if (this.symbols.rules.get(text)?.generated === 'mid-rule') return '{: … :}';
      // This is a modifier after its operand, or a whole construct of EBNF.
      return (args ? spell(args[0]) : '') + textAt(this.text, span).replace(/\s+/g, ' ');
    };
    return { symbols: terms.map(spell).join(' '), precedence: precedence?.terminal.text };
  }

  /** A choice of terminals counts as its first that has a precedence. */
  private firstRanked(terms: readonly Term[]): string | undefined {
    const inlineChoices = (rule?: GeneratorRule): GeneratorAlternative[] | undefined =>
      rule?.isInline ? rule.alternatives : undefined;
    return terms
      .flatMap(
        (term) =>
          (term.choices ?? inlineChoices(this.symbols.rules.get(term.text)))?.flatMap((one) => one.terms) ??
          term,
      )
      .find(({ text }) => this.ranked.has(this.symbols.nameOf(text)))?.text;
  }

  private precedenceLevels(): PrecedenceLevel[] {
    return this.file.levels.map(({ associativity, terminals }) => {
      const names: string[] = [];
      for (const { text, span } of terminals) {
        const name = this.symbols.nameOf(text);
        if (this.ranked.has(name))
          this.file.words.findings.add(
            'syntax',
            'warning',
            `${cite(text)} already has a precedence, which it keeps.`,
            span,
          );
        else if (!this.symbols.rules.has(text)) names.push(name);
        this.ranked.add(name);
      }
      return { associativity, terminals: names };
    });
  }
}

function grammarOf(text: string, file: GeneratorFile, dialect: GeneratorDialect): Partial<Reading> {
  const symbols = new GeneratorSymbols(file, dialect);
  const builder = new GrammarBuilder(text, file, symbols, dialect);
  if (builder.expander.nonterminals.length === 0) {
    const at = file.declarationsEnd ?? 0;
    file.words.findings.error(`There is no rule yet. A rule looks like this: ${dialect.example}`, {
      start: at,
      end: at,
    });
    return {};
  }
  symbols.check();
  builder.addProductions();
  const start = builder.chooseStart();
  return {
    definition: {
      start,
      terminals: [...builder.terminals.values()],
      nonterminals: Array.from(builder.nonterminals, (name) => ({ name })),
      productions: builder.productions,
      precedence: builder.levels,
      // Of all the generators, only Bison drops the states that precedence has cut off.
      keepUnreachableStates: true,
      ...(dialect.precedenceRules && { precedenceRules: dialect.precedenceRules }),
    },
    productions: builder.sources,
    rules: builder.rules,
    occurrences: symbols.occurrences(builder.expander.libraryUses.values()),
  };
}

/** The reading of a file whose syntax has been read. */
export function finishReading(blank: Reading, file: GeneratorFile, dialect: GeneratorDialect): Reading {
  const { words, directives, expectedShiftReduce, declarationsEnd } = file;
  return {
    ...blank,
    ...grammarOf(blank.text, file, dialect),
    comments: words.comments,
    directives,
    declarationsEnd,
    expectedShiftReduce,
    defaultTarget: 'lalr',
    problems: words.findings.inSourceOrder(),
  };
}
