import {
  END_NAME,
  type GrammarDefinition,
  type PrecedenceLevel,
  type SymbolDefinition,
} from '../../core/grammar/definition';
import type { Fix, Span } from '../../text/problem';
import { cite, insertFix } from '../common/findings';
import { nearestNames } from '../common/spelling-distance';
import type { BisonFile } from './file';
import { addProduction } from './rules';
import { type BisonSymbol, unaliased } from './symbols';

const MAX_SUGGESTIONS = 100;

/** Gives the end marker its name, and a literal its quotes where a name or a character already has its text. */
function settleNames(symbols: readonly BisonSymbol[]): void {
  const builtInEnd = symbols.find(({ text, role }) => text === 'YYEOF' && role !== 'nonterminal');
  if (builtInEnd && !symbols.some(({ isEnd }) => isEnd))
    [builtInEnd.isEnd, builtInEnd.role] = [true, 'token'];
  const taken = new Set([END_NAME, '']);
  for (const form of ['name', 'generated', 'character', 'string']) {
    for (const symbol of symbols) {
      if (symbol.form !== form || symbol.aliasOf) continue;
      if (symbol.isEnd && symbol.role === 'token') symbol.name = END_NAME;
      else if (taken.has(symbol.name)) {
        symbol.name = symbol.text;
        while (taken.has(symbol.name)) symbol.name = `'${symbol.name}'`;
      }
      taken.add(symbol.name);
    }
  }
}

function checkPrecClauses({ productions, findings, table }: BisonFile): void {
  for (const production of productions) {
    if (!production.precedenceOf) continue;
    const { symbol, span } = production.precedenceOf;
    if (!symbol.role)
      findings.add(
        'undefined-symbol',
        'warning',
        `${cite(symbol.text)} is not declared, so it has no precedence to give.`,
        span,
      );
    table.declareToken(symbol, span);
  }
}

/** A symbol that is neither declared nor defined is taken for a token, so that the rest can still be analysed. */
function checkUndefined(
  { table, findings, reading, rulesStart }: BisonFile,
  symbols: readonly BisonSymbol[],
): void {
  const uses = new Map<BisonSymbol, Span[]>(
    symbols.filter(({ role }) => !role).map((symbol) => [symbol, []]),
  );
  if (uses.size === 0) return;
  table.occurrences.forEach(
    ({ role, span }, index) => role === 'use' && uses.get(table.written[index])?.push(span),
  );
  const defined = symbols.filter(({ role, form }) => role && form === 'name').map(({ text }) => text);
  const nearest = nearestNames(
    [...uses.keys()].slice(0, MAX_SUGGESTIONS).map(({ text }) => text),
    defined,
  );
  const { newline } = reading.style;
  for (const [symbol, spans] of uses) {
    const { text } = symbol;
    const meant = nearest.get(text);
    const message = `${cite(text)} is not declared as a token and has no rules.${meant === undefined ? '' : ` Did you mean ${cite(meant)}?`}`;
    if (spans.length === 0) {
      findings.add('undefined-symbol', 'warning', message, symbol.span);
      continue;
    }
    symbol.role = 'token';
    const fixes: Fix[] = [];
    if (meant !== undefined)
      fixes.push({ title: `Change to ${cite(meant)}`, edits: spans.map((span) => ({ span, text: meant })) });
    if (rulesStart !== undefined)
      fixes.push(insertFix(`Add %token ${text}`, rulesStart, `%token ${text}${newline}`));
    const end = reading.rules[reading.rules.length - 1].span.end;
    fixes.push(insertFix(`Add a rule for ${cite(text)}`, end, `${newline}${newline}${text}: %empty ;`));
    findings.add('undefined-symbol', 'error', message, spans[0], fixes);
  }
}

/** Several start symbols become one, with a token before each that tells them apart, as in Bison. */
function startSymbol(file: BisonFile): BisonSymbol {
  const { findings, table, productions, reading } = file;
  const starts = new Map<BisonSymbol, Span>();
  for (const { symbol, span } of file.starts) {
    if (symbol.definedAt !== undefined) starts.set(symbol, span);
    else findings.error(`${cite(symbol.text)} cannot be the start symbol: it has no rules.`, span);
  }
  if (starts.size === 0) return productions[reading.rules[0].productions[0] - 1].lhs;
  const [[first, firstSpan]] = starts;
  if (starts.size === 1) return first;
  const lhs = table.generate('$start', 'nonterminal', firstSpan);
  for (const [symbol, span] of starts) {
    const rhs = [table.generate(`YY_PARSE_${symbol.text}`, 'token', span), symbol];
    addProduction(
      file,
      { lhs, rhs },
      { rule: 0, separator: span, span, symbols: [span, span], generated: 'start' },
    );
  }
  findings.note(
    `There are several start symbols, so a sentence begins with the token that chooses one, such as YY_PARSE_${first.text}.`,
    firstSpan,
  );
  return lhs;
}

function precedenceLevels({ precedence, findings }: BisonFile): PrecedenceLevel[] {
  const ranked = new Set<BisonSymbol>();
  return precedence.map(({ associativity, terminals }) => {
    const names: string[] = [];
    for (const { symbol, span } of terminals) {
      const token = unaliased(symbol);
      if (ranked.has(token)) findings.error(`${cite(symbol.text)} already has a precedence.`, span);
      else if (token.role === 'token') names.push(token.name);
      ranked.add(token);
    }
    return { associativity, terminals: names };
  });
}

function definitionOf({ name, text, form, alias }: BisonSymbol): SymbolDefinition {
  const symbol: SymbolDefinition = { name };
  if (form !== 'name' && text !== name) symbol.label = text;
  if (alias !== undefined) symbol.aliases = [alias];
  return symbol;
}

/** Checks the symbols of a file that has rules, names its occurrences and gives its grammar. */
export function finishDefinition(file: BisonFile): GrammarDefinition {
  const { table, productions, reading } = file;
  const start = startSymbol(file);
  const symbols = table.symbols;
  const end = symbols.find(({ isEnd }) => isEnd);
  checkPrecClauses(file);
  settleNames(symbols);
  checkUndefined(file, symbols);
  reading.occurrences = table.occurrences.filter((occurrence, index) => {
    const symbol = unaliased(table.written[index]);
    occurrence.name = symbol.name;
    return symbol.role !== undefined;
  });

  const [terminals, nonterminals]: SymbolDefinition[][] = [[], []];
  const isListed = new Uint8Array(symbols.length);
  const list = (symbol: BisonSymbol): void => {
    if (isListed[symbol.index]) return;
    isListed[symbol.index] = 1;
    if (symbol.role && symbol.name !== END_NAME)
      (symbol.role === 'token' ? terminals : nonterminals).push(definitionOf(symbol));
  };
  const nameOfUsed = (written: BisonSymbol): string => {
    const symbol = unaliased(written);
    if (symbol.role === 'token') list(symbol);
    return symbol.name;
  };
  const named = productions.map(({ lhs, rhs, precedenceOf }) => {
    list(lhs);
    const names = rhs.map(nameOfUsed);
    return precedenceOf?.symbol.role === 'token'
      ? { lhs: lhs.name, rhs: names, precedenceOf: unaliased(precedenceOf.symbol).name }
      : { lhs: lhs.name, rhs: names };
  });
  for (const symbol of symbols) list(unaliased(symbol));
  const keepsStates = file.defines.get('lr.keep-unreachable-state');
  return {
    start: start.name,
    terminals,
    nonterminals,
    productions: named,
    precedence: precedenceLevels(file),
    ...(file.noDefaultPrecedence && { noDefaultPrecedence: true }),
    ...(keepsStates && keepsStates.text !== 'false' && { keepUnreachableStates: true }),
    ...(end && { endLabel: end.text }),
  };
}
