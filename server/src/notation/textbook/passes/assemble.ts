import {
  END_NAME,
  type GrammarDefinition,
  type PrecedenceLevel,
  type SymbolDefinition,
} from '../../../core/grammar/definition';
import { bySpan, cite } from '../../common/findings';
import { quote } from '../../common/quoting';
import type { Occurrence, ProductionSource, Reading, RuleSource } from '../../common/reading';
import type { Lexeme } from '../scan/tokens';
import type { Augmentation } from './augmentation';
import type { TextbookContext } from './context';
import { isEbnfNotation } from './ebnf';
import type { RawProduction } from './productions';

function symbolOf(name: string, token: Lexeme): SymbolDefinition {
  let label = name;
  if (token.kind === 'quoted') label = quote(token.name, token.text.startsWith('"') ? '"' : "'");
  else if (token.kind === 'angle') label = `<${token.name}>`;
  else if (token.kind === 'helper') label = token.text;
  return label === name ? { name } : { name, label };
}

function sourceOf({ source, symbols }: RawProduction): ProductionSource {
  return Object.assign(source, { symbols: symbols.map((token) => token.span) });
}

function precedenceLevels(context: TextbookContext): PrecedenceLevel[] {
  const ranked = new Set<string>();
  const isFirst = (token: Lexeme): boolean => {
    const name = context.nameOf(token);
    if (ranked.has(name)) context.findings.error(`${cite(token.text)} already has a precedence.`, token.span);
    return !ranked.has(name) && Boolean(ranked.add(name));
  };
  return context.declared.precedence.map(({ associativity, terminals }) => ({
    associativity,
    terminals: terminals
      .filter((token) => !context.isNonterminal(token) && isFirst(token))
      .map((token) => context.nameOf(token)),
  }));
}

function terminalsOf(context: TextbookContext, drafts: readonly RawProduction[]): SymbolDefinition[] {
  const { declared, findings } = context;
  const terminals = new Map<string, SymbolDefinition>();
  const add = (token: Lexeme): void => {
    const name = context.nameOf(token);
    if (!terminals.has(name) && name !== END_NAME && !context.isNonterminal(token))
      terminals.set(name, symbolOf(name, token));
  };
  for (const draft of drafts) draft.symbols.forEach(add);
  for (const token of declared.terminals) {
    if (context.isNonterminal(token))
      findings.error(`${cite(token.text)} heads a rule, so it cannot be declared as a terminal.`, token.span);
    add(token);
  }
  for (const { precedenceOf } of drafts) {
    if (!precedenceOf) continue;
    add(precedenceOf);
    if (context.declaredNames.has(precedenceOf.name)) continue;
    const message = `${cite(precedenceOf.text)} has no precedence to give. Name it on a %left, %right, %nonassoc or %precedence line.`;
    findings.add('undefined-symbol', 'warning', message, precedenceOf.span);
  }
  return [...terminals.values()];
}

function definitionOf(
  context: TextbookContext,
  drafts: readonly RawProduction[],
  { start, zero, endMarkers }: Augmentation,
): GrammarDefinition {
  const { declared } = context;
  const heads = new Map(context.heads);
  for (const { head } of drafts) if (head.kind === 'helper') heads.set(head.name, head);
  if (zero) heads.delete(zero.head.name);
  const endLabel = declared.end?.name ?? endMarkers.at(0)?.name ?? END_NAME;
  return {
    start,
    terminals: terminalsOf(context, drafts),
    nonterminals: [...heads].map(([name, token]) => symbolOf(name, token)),
    productions: drafts.map(({ head, symbols, precedenceOf }) => ({
      lhs: head.name,
      rhs: symbols.map((token) => context.nameOf(token)),
      ...(precedenceOf && { precedenceOf: context.nameOf(precedenceOf) }),
    })),
    precedence: precedenceLevels(context),
    ...(declared.noDefaultPrecedence && { noDefaultPrecedence: true }),
    ...(declared.keepUnreachableStates && { keepUnreachableStates: true }),
    ...(endLabel !== END_NAME && { endLabel }),
    ...(zero && { augmentedStart: zero.head.name }),
  };
}

type Assembled = Pick<
  Reading,
  'definition' | 'productions' | 'augmentation' | 'endMarkers' | 'rules' | 'occurrences'
>;

/** Gives the grammar and its positions. `mentions` are symbols named outside rules, where a nonterminal needs no angle brackets. */
export function assemble(
  context: TextbookContext,
  augmentation: Augmentation,
  mentions: readonly Lexeme[],
): Assembled {
  const { zero, endMarkers, productions: drafts } = augmentation;
  const definition = definitionOf(context, drafts, augmentation);
  const rules = context.rules.map(({ head, span }): RuleSource => ({
    head: { name: head.name, span: head.span, role: 'head' },
    span,
    productions: [],
  }));
  drafts.forEach(({ source }, index) => {
    if (!source.generated) rules[source.rule].productions.push(index + 1);
  });

  const names = new Set([...definition.terminals, ...definition.nonterminals].map(({ name }) => name));
  const occurrences = rules.map((rule) => rule.head);
  const add = (token: Lexeme, role: Occurrence['role'], name = context.nameOf(token)): void => {
    if (token.kind !== 'helper') occurrences.push({ name, span: token.span, role });
  };
  for (const token of writtenSymbols(context, names, zero ? [zero, ...drafts] : drafts)) add(token, 'use');
  for (const { precedenceOf } of drafts) if (precedenceOf) add(precedenceOf, 'directive');
  for (const token of context.declared.terminals) add(token, 'directive');
  for (const token of mentions) {
    if (context.heads.has(token.name) || names.has(token.name)) add(token, 'directive', token.name);
  }
  return {
    definition,
    productions: drafts.map(sourceOf),
    ...(zero && { augmentation: sourceOf(zero) }),
    ...(endMarkers.length > 0 && { endMarkers: endMarkers.map((token) => token.span) }),
    rules,
    occurrences: occurrences.sort(bySpan),
  };
}

/** Each use of a symbol, once. EBNF puts one into several productions, and leaves out a construct that is repeated. */
function writtenSymbols(
  context: TextbookContext,
  names: ReadonlySet<string>,
  drafts: readonly RawProduction[],
): Lexeme[] {
  const used = drafts.flatMap((draft) => draft.symbols);
  if (!context.style.ebnf) return used;
  const kept = new Set(used);
  const clauses = new Set(drafts.map((draft) => draft.precedenceOf));
  const isSymbol = (token: Lexeme): boolean =>
    !isEbnfNotation(context, token) &&
    !clauses.has(token) &&
    !context.isEmpty(token) &&
    names.has(context.nameOf(token));
  return context.rules.flatMap(({ body }) => body.filter((token) => kept.has(token) || isSymbol(token)));
}
