import { CLOSERS, type EbnfDialect, EbnfExpander } from '../../common/ebnf';
import { cite } from '../../common/findings';
import {
  bracketPairs,
  cutToken,
  isBare,
  isMark,
  isQuotedMark,
  type Lexeme,
  type RawRule,
} from '../scan/tokens';
import type { TextbookContext } from './context';
import { ELLIPSES } from './ranges';
import { finishedRules } from './unspaced';

/** A file that quotes its punctuation in this many rules for each that leaves some bare has a habit of quoting. */
const QUOTING_RULES_PER_ODD_ONE = 3;
const MOST_ODD_MARKS = 2;

const PICTURE = /\p{Extended_Pictographic}/u;
const OPERATOR = /^(?:[()[\]{}]|[?*+]+)$/;
/** Quotes around these show nothing: a plain file needs them too. */
const NEEDS_QUOTES = /[|;.#$'"\s]|^\/[/*]|^[-=]+>$|^[→:=]$/;

function isOperator(token: Lexeme): boolean {
  return token.kind === 'mark' && OPERATOR.test(token.text);
}

/** The first bracket of a rule that would do something as EBNF. `( E )` would not. */
function firstConstruct({ body }: RawRule): Lexeme | undefined {
  let bars = 0;
  const barsBefore = body.map((token) => (token.kind === 'bar' ? bars++ : bars));
  const pair = bracketPairs(body).find(([open, close]) => {
    if (body[open + 1].kind === 'bar' || close === open + 1) return false;
    const after = body.at(close + 1);
    return (
      body[open].text !== '(' ||
      barsBefore[close] > barsBefore[open] ||
      (isMark(after, '?', '*', '+') && (!after?.gap || close + 2 === body.length))
    );
  });
  return pair && body[pair[0]];
}

/** Whether a rule is like `E -> E + T`, which nobody means as one or more `E`. */
function isLeftRecursiveSum({ head, body }: RawRule): boolean {
  const isInfix = body.length > 2 && isMark(body[1], '+', '*', '-') && body[1].gap && body[2].kind !== 'bar';
  return isInfix && body[0].text === head.text;
}

function isInfixSign(token: Lexeme, index: number, { body }: RawRule): boolean {
  const isOperand = (at: number): boolean => at >= 0 && ['word', 'angle'].includes(body.at(at)?.kind ?? '');
  return isMark(token, '+', '*') && token.gap && isOperand(index - 1) && isOperand(index + 1);
}

/** Whether the token at an index is the minus of `a - b`, in a rule that is not like `E -> E - T`. */
export function isException({ head, body }: RawRule, index: number): boolean {
  const [before, after] = [body[index - 1] as Lexeme | undefined, body.at(index + 1)];
  const endsOperand =
    before && before.kind !== 'bar' && (before.kind !== 'mark' || /[)\]}*+?]$/.test(before.text));
  const startsOperand = after && after.kind !== 'bar' && (after.kind !== 'mark' || CLOSERS.has(after.text));
  return (
    isMark(body[index], '-') &&
    Boolean(endsOperand && startsOperand) &&
    before?.text !== head.text &&
    after?.text !== head.text
  );
}

/** The first `?`, `*` or `+` that is tight against a symbol or a class. */
function firstPostfix({ body }: RawRule): Lexeme | undefined {
  return body.find(
    (token, index) =>
      isMark(token, '?', '*', '+') &&
      !token.gap &&
      index > 0 &&
      !['mark', 'bar'].includes(body[index - 1].kind) &&
      (body.at(index + 1)?.gap ?? true),
  );
}

/** How many rules quote punctuation that a plain file could leave bare. */
export function rulesQuotingMarks(rules: readonly RawRule[]): number {
  return rules.filter(({ body }) =>
    body.some((token) => isQuotedMark(token) && !NEEDS_QUOTES.test(token.name)),
  ).length;
}

/** Whether a file has the habit of quoting the punctuation that it means as terminals. */
export function quotesPunctuation(context: TextbookContext): boolean {
  if (context.style.ebnf && !context.declared.ebnf) return true;
  const quoting = rulesQuotingMarks(context.rules);
  if (quoting < QUOTING_RULES_PER_ODD_ONE) return false;
  const isOdd = (token: Lexeme): boolean => token.kind === 'mark' && !isEbnfNotation(context, token);
  return context.rules.filter(({ body }) => body.some(isOdd)).length * QUOTING_RULES_PER_ODD_ONE <= quoting;
}

/** Whether bare brackets are operators: by `%ebnf`, or because the file quotes the punctuation that it means as terminals. */
function isEbnf(context: TextbookContext): boolean {
  if (context.declared.ebnf) return true;
  const rules = finishedRules(context);
  const rulesWith = (test: (token: Lexeme, index: number, rule: RawRule) => boolean): number =>
    rules.filter((rule) => rule.body.some((token, index) => test(token, index, rule))).length;
  const quoting = rulesWith(
    ({ kind, name }) => kind === 'set' || (kind === 'quoted' && name !== '' && !NEEDS_QUOTES.test(name)),
  );
  if (quoting === 0) return false;
  const isTerminal = (token: Lexeme): boolean =>
    isBare(token) &&
    !context.isNonterminal(token) &&
    !context.isEmpty(token) &&
    !isEbnfNotation(context, token);
  const quotingMarks = rulesQuotingMarks(rules);
  const isOdd = (token: Lexeme, index: number, rule: RawRule): boolean =>
    token.kind === 'mark' &&
    isTerminal(token) &&
    !PICTURE.test(token.text) &&
    !isMark(token, ...ELLIPSES) &&
    !isException(rule, index);
  // Neither one rule that is being typed nor a few odd constructs outvote the others.
  const isOutvoted =
    rulesWith(isOdd) > Math.max(quoting > 1 ? 1 : 0, quotingMarks / QUOTING_RULES_PER_ODD_ONE);
  // However often a mark or two are used, bare brackets are operators to whoever quotes brackets.
  const oddMarks = new Set(
    rules.flatMap((rule) => rule.body.filter((token, at) => isOdd(token, at, rule)).map(({ text }) => text)),
  );
  const quotingBrackets = rulesWith(({ kind, name }) => kind === 'quoted' && CLOSERS.has(name));
  if (isOutvoted && (oddMarks.size > MOST_ODD_MARKS || quotingBrackets < QUOTING_RULES_PER_ODD_ONE))
    return false;
  if (rules.some(isLeftRecursiveSum)) return false;
  // A character class alone does not show that the file would have quoted its operators.
  if (rulesWith(({ kind }) => kind === 'quoted') === 0 && rulesWith(isInfixSign) > 0) return false;
  const isBareTerminal = (token: Lexeme, index: number, rule: RawRule): boolean =>
    isTerminal(token) && (token.kind === 'word' || isOdd(token, index, rule));
  if (quotingMarks === 0 && rulesWith(isBareTerminal) > 0) return false;
  // In ISO's EBNF a file may have commas between its symbols and no bracket at all.
  const firstComma = ({ body }: RawRule): Lexeme | undefined =>
    body.find((token, index) => isConcatenation(context, token) && body.at(index + 1)?.kind === 'quoted');
  const hasSets = rulesWith(({ kind }) => kind === 'set') > 0;
  const bracket = [
    ...rules.map(firstConstruct),
    ...(hasSets ? rules.map(firstPostfix) : []),
    ...rules.map(firstComma),
  ].find((token) => token !== undefined && !context.declaredNames.has(token.name));
  if (!bracket) return false;
  context.findings.note(
    `This file is read as EBNF, because it quotes its terminals: ${bracket.text === ',' ? 'a comma separates symbols, ' : ''}[ ] is optional, { } is repeated, ( ) groups, and ? * + are operators.`,
    bracket.span,
    [
      context.directiveFix('%ebnf', 'Confirm it: add %ebnf'),
      context.quoteFix(
        'Quote them to make them terminals',
        rules.flatMap(({ body }) =>
          body.filter((token) => isOperator(token) || isConcatenation(context, token)),
        ),
      ),
    ],
  );
  // The note is about the whole file, so a message on the place where it stands must not hide it.
  context.findings.keepShown();
  return true;
}

/** ISO EBNF, known by its `=`, writes a comma between symbols. */
function isConcatenation(context: TextbookContext, token: Lexeme): boolean {
  return isMark(token, ',') && context.style.arrow === '=' && !context.declaredNames.has(',');
}

export function isEbnfNotation(context: TextbookContext, token: Lexeme): boolean {
  return token.kind === 'bar' || isOperator(token) || isConcatenation(context, token);
}

export function detectEbnf(context: TextbookContext): TextbookContext {
  return context.withStyle({ ebnf: isEbnf(context) });
}

function dialectOf(context: TextbookContext): EbnfDialect<Lexeme> {
  return {
    roleOf(token) {
      if (token.kind === 'bar') return 'bar';
      if (isOperator(token)) return 'operator';
      return isConcatenation(context, token) ? 'ignored' : 'symbol';
    },
    isEmpty: (token) => context.isEmpty(token),
    keyOf: (token) => context.nameOf(token),
    stemOf: (rule, only) =>
      (only?.kind === 'word' || only?.kind === 'angle' ? only : context.rules[rule].head).name,
    helperSymbol(name, rule, span) {
      const { head } = context.rules[rule];
      return { ...head, kind: 'helper', name, text: head.kind === 'angle' ? `<${name}>` : name, span };
    },
    report(fault, token) {
      const mark = cite(token.text);
      if (fault === 'unclosed') {
        const message = `This ${mark} is not closed. Close it, or quote it to make it a terminal.`;
        context.findings.error(message, token.span);
        return;
      }
      const why = fault === 'unopened' ? 'closes no bracket' : 'has nothing before it to apply to';
      context.findings.error(`${mark} ${why}. In EBNF, quote it to make it a terminal.`, token.span, [
        context.quoteFix(`Quote ${mark}`, [token]),
      ]);
    },
  };
}

export function expanderFor(context: TextbookContext): EbnfExpander<Lexeme> {
  const taken = new Set([...context.heads.keys(), ...context.declaredNames]);
  for (const { body } of context.rules) for (const token of body) taken.add(token.name);
  return new EbnfExpander(dialectOf(context), taken);
}

/** A right side with each run of operators, such as `*?`, cut into single ones. */
export function withSingleOperators({ source }: TextbookContext, { body }: RawRule): Lexeme[] {
  return body.flatMap((token) => (isOperator(token) ? cutToken(source, token, token.text.split('')) : token));
}
