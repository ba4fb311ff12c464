import { textAt } from '../../text/lines';
import type { Span } from '../../text/problem';
import { between, cite, replaceFix } from '../common/findings';
import { checkProductionCount } from '../common/limits';
import type { LocalName, SemanticAction } from '../common/program';
import type { ProductionSource, RuleSource } from '../common/reading';
import { directiveName, takeDirective } from './declarations';
import { type BisonFile, type BisonProduction, isSymbol, takeMention } from './file';
import type { TokenKind } from './scanner';
import type { BisonSymbol } from './symbols';

/** The directives of an alternative, with the kind of token that each takes. */
const RULE_DIRECTIVES = new Map<string, TokenKind | undefined>([
  ['%empty', undefined],
  ['%prec', 'name'],
  ['%dprec', 'number'],
  ['%merge', 'tag'],
  ['%expect', 'number'],
  ['%expect-rr', 'number'],
]);

export function addProduction(
  file: BisonFile,
  production: BisonProduction,
  source: ProductionSource,
): number {
  file.reading.productions.push(source);
  checkProductionCount(file.productions.push(production));
  return file.productions.length;
}

export function addMidRuleSymbol(file: BisonFile, { span, tag }: SemanticAction): BisonSymbol {
  const symbol = file.table.generate(`$@${++file.midRuleCount}`, 'nonterminal', span);
  if (tag !== undefined) file.valueDeclarations.push({ subject: symbol, span, value: { type: tag } });
  return symbol;
}

/** Adds a rule that has no alternative yet. `head` is the index of an occurrence. */
export function openRule({ table, reading }: BisonFile, head: number, span: Span): RuleSource {
  const lhs = table.written[head];
  const rule: RuleSource = { head: table.occurrences[head], span, productions: [] };
  reading.rules.push(rule);
  table.declareNonterminal(lhs, rule.head.span);
  lhs.definedAt ??= rule.head.span.start;
  return rule;
}

/** Takes the `[name]` at the scanner, if there is one. */
function takeLocalName({ scanner, objections, reading }: BisonFile, symbol?: Span): LocalName | undefined {
  if (!scanner.is('reference')) return undefined;
  const local = { name: scanner.text.replace(/\/\*[^]*?\*\/|[[\]\s]/g, ''), span: scanner.span };
  scanner.next();
  if (!symbol || local.name !== textAt(reading.text, symbol)) return local;
  objections.add(
    'value-reference',
    'warning',
    'The symbol already has this name, so it is ignored.',
    local.span,
  );
  return undefined;
}

/** Reads one alternative, from its colon or bar. */
class AlternativeReader {
  private readonly production: BisonProduction;
  private readonly source: ProductionSource;
  /** The last action so far. It becomes a mid-rule action if more follows. */
  private pending?: { action: SemanticAction; name?: LocalName };
  private midRules?: SemanticAction[];
  /** By directive: where it stands. */
  private directives?: Map<string, Span>;

  constructor(
    private readonly file: BisonFile,
    lhs: BisonSymbol,
    rule: number,
    headName?: LocalName,
  ) {
    const separator = file.scanner.span;
    this.production = { lhs, rhs: [], precedenceOf: undefined };
    this.source = { rule, separator, span: separator, symbols: [], action: undefined };
    if (headName) this.source.localNames = [headName];
  }

  /** Gives the production's number. */
  read(): number {
    const { file } = this;
    const { scanner, table } = file;
    scanner.next();
    for (;;) {
      const { kind } = scanner;
      if (isSymbol(scanner)) {
        this.addMidRule();
        const symbol = table.take(scanner, 'use');
        const { span } = table.occurrences[table.occurrences.length - 1];
        scanner.next();
        this.addSymbol(symbol, span, takeLocalName(file, span));
      } else if (kind === 'code') this.readAction();
      else if (kind === 'directive') {
        if (!RULE_DIRECTIVES.has(directiveName(scanner.text))) break;
        this.readDirective();
      } else if (kind === '|' || kind === ';' || kind === 'head' || kind === '%%' || kind === 'end') break;
      else this.readOther();
    }
    return this.finish();
  }

  private addSymbol(symbol: BisonSymbol, span: Span, name?: LocalName): void {
    this.production.rhs.push(symbol);
    const position = this.source.symbols.push(span);
    if (name) (this.source.localNames ??= [])[position] = name;
  }

  /** An action with more after it is an empty production of its own, numbered before the one that holds it. */
  private addMidRule(): void {
    if (!this.pending) return;
    const { file, source } = this;
    const { action, name } = this.pending;
    const { span } = action;
    const lhs = addMidRuleSymbol(file, action);
    const own: ProductionSource = {
      rule: source.rule,
      separator: span,
      span,
      symbols: [],
      action,
      generated: 'mid-rule',
    };
    // An expectation that stands before a mid-rule action is about that action.
    for (const key of ['expectedShiftReduce', 'expectedReduceReduce'] as const)
      if (source[key]) [own[key], source[key]] = [source[key], undefined];
    addProduction(file, { lhs, rhs: [], precedenceOf: undefined }, own);
    this.addSymbol(lhs, span, name);
    action.within = { production: 0, position: source.symbols.length };
    (this.midRules ??= []).push(action);
    this.pending = undefined;
  }

  private readAction(tag?: string): void {
    const { scanner } = this.file;
    this.addMidRule();
    const action = { span: scanner.span, tag };
    scanner.next();
    this.pending = { action, name: takeLocalName(this.file) };
  }

  private readOther(): void {
    const { scanner, findings, objections } = this.file;
    const { kind, text, span } = scanner;
    scanner.next();
    if (kind === 'tag' && !/^<\*?>$/.test(text) && scanner.is('code')) this.readAction(text.slice(1, -1));
    else if (kind === '=' && scanner.is('code'))
      objections.error('Old yaccs took "=" before an action, but Bison does not.', span, [
        replaceFix('Remove "="', span, ''),
      ]);
    else findings.error(`${cite(text)} cannot stand here in a rule.`, span);
  }

  private readDirective(): void {
    const { file, source } = this;
    const { scanner, findings, objections } = file;
    const keyword = scanner.span;
    const name = takeDirective(file);
    if (name === '%prec') {
      this.readPrec(keyword);
      return;
    }
    const takes = RULE_DIRECTIVES.get(name);
    if (takes) file.conflictDirectiveCount++;
    const argument = scanner.text;
    if (takes && !scanner.is(takes)) {
      findings.error(
        `${name} takes a ${takes === 'tag' ? 'function name in angle brackets' : 'number'}.`,
        keyword,
      );
      return;
    }
    if (takes) scanner.next();
    const span = { start: keyword.start, end: scanner.previousEnd };
    const isGlr = file.options.has('%glr-parser');
    if (name === '%expect') source.expectedShiftReduce = { count: Number(argument), span };
    else if (name !== '%empty' && !isGlr)
      objections.add(
        'declaration',
        'warning',
        `Bison heeds ${name} only in a GLR parser. Add %glr-parser.`,
        span,
      );
    else if (name === '%expect-rr') source.expectedReduceReduce = { count: Number(argument), span };
    if (name === '%dprec' && Number(argument) === 0) objections.error('%dprec takes a number above 0.', span);
    if (name.startsWith('%expect') || (name === '%merge' && !isGlr)) return;
    if (this.directives?.has(name)) {
      objections.error(`An alternative takes only one ${name}.`, span, [
        replaceFix(`Remove this ${name}`, span, ''),
      ]);
      return;
    }
    (this.directives ??= new Map()).set(name, span);
    if (name === '%merge') file.merges.push({ name: argument.slice(1, -1), head: this.production.lhs, span });
  }

  private readPrec(keyword: Span): void {
    const { file, production } = this;
    const { scanner, findings } = file;
    if (!isSymbol(scanner)) {
      findings.error('%prec names no token.', keyword);
      return;
    }
    if (production.precedenceOf) findings.error('An alternative takes only one %prec.', keyword);
    production.precedenceOf = takeMention(file);
    this.source.precedenceSpan = { start: keyword.start, end: scanner.previousEnd };
    const local = takeLocalName(file);
    if (local) file.objections.error('The token after %prec has no value to name.', local.span);
  }

  private finish(): number {
    const { file, source } = this;
    const { symbols } = source;
    const empty = this.directives?.get('%empty');
    source.action = this.pending?.action;
    if (source.action?.tag !== undefined)
      file.objections.add(
        'value-type',
        'warning',
        'Only a mid-rule action takes a type, so this one is ignored.',
        source.action.span,
      );
    if (symbols.length > 0) source.span = between(symbols[0], symbols[symbols.length - 1]);
    else if (empty) source.span = empty;
    if (empty && symbols.length > 0)
      file.findings.error('%empty stands in an alternative that is not empty.', empty, [
        replaceFix('Remove %empty', empty, ''),
      ]);
    const production = addProduction(file, this.production, source);
    for (const { within } of this.midRules ?? []) if (within) within.production = production;
    return production;
  }
}

/** Reads from a head to the end of its rule. Semicolons are optional, and a bar may follow one. */
export function readRule(file: BisonFile): void {
  const { scanner, table, reading } = file;
  const lhs = table.take(scanner, 'head');
  const rule = openRule(file, table.occurrences.length - 1, scanner.span);
  const index = reading.rules.length - 1;
  scanner.next();
  const headName = takeLocalName(file, rule.head.span);
  do {
    rule.productions.push(new AlternativeReader(file, lhs, index, headName).read());
    while (scanner.is(';')) scanner.next();
  } while (scanner.is('|'));
  rule.span.end = scanner.previousEnd;
}
