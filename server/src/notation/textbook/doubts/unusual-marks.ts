import { cite } from '../../common/findings';
import { isCustomaryOperator, isCustomaryWord } from '../../common/spellings';
import type { TextbookContext } from '../passes/context';
import { isEbnfNotation, rulesQuotingMarks } from '../passes/ebnf';
import { isLetterName } from '../passes/unspaced';
import { hasArrow } from '../scan/openings';
import { alternativesOf, bracketPairs, isBare, isMark, last, type Lexeme, textOf } from '../scan/tokens';
import type { Evidence } from './evidence';
import { MOST_PLACES, noteOddities, type Oddity, unnamedKinds } from './oddities';

/** So many rules that quote their terminals show a habit, and so do as many quoted words for each bare one. */
const MIN_QUOTING = 3;
const MIN_SPACED_PER_TIGHT = 4;
const BRACKET = /^[()[\]{}⟨⟩]$/;
const NAMED_PARENTHESIS =
  /^(?:tk?_?)?(?:lp|(?:l|left|o|open)_?par(?:en)?(?:thesis)?|par(?:en)?_?(?:l|left|open))$/i;
/** The punctuation of programs and of mathematics. Java has `.*`. */
const CUSTOMARY = /^(?:[-+*/%^=<>&!?:,;.·]|\|\||\.\*|(?![~∅∈∊∪⁺⁻₊])\p{Sm}|\p{Extended_Pictographic})$/u;
/** Exercises make a terminal of any of these. */
const EXERCISE_SIGN = /^[^\\¦│…]$/u;
/** They stand for more symbols, unless they join two. */
const ELLIPSIS = /^(?:\.\.\.|…)$/;

function isBareMark(context: TextbookContext, token: Lexeme): boolean {
  return (
    isBare(token) &&
    !/[\p{L}\p{N}]/u.test(token.text) &&
    context.isUnsettled(token) &&
    !context.isEmpty(token) &&
    !(context.style.ebnf && isEbnfNotation(context, token))
  );
}

function asOddity(mark: Lexeme): Oddity {
  return { kind: mark.text, tokens: [mark] };
}

/** A message on a construct is about all its brackets. */
function withoutConstructs({ findings }: TextbookContext, marks: readonly Lexeme[]): Lexeme[] {
  const brackets = marks.filter(({ text }) => BRACKET.test(text)).slice(0, MOST_PLACES);
  const named = new Set(brackets.filter(({ span }) => findings.touches(span)).map(({ text }) => text));
  return marks.filter(({ text }) => !named.has(text));
}

function noteMarks(evidence: Evidence, marks: readonly Lexeme[], reading: (mark: string) => string): void {
  noteOddities(evidence, marks.map(asOddity), (places) => ({
    reading: reading(cite(places[0][0].text)),
    advice: 'Quote it if it is one.',
    fixes: [evidence.context.quoteFix('Quote each to keep it as a terminal', places.flat())],
  }));
}

function quotesTerminals(context: TextbookContext): boolean {
  const { rules, style } = context;
  const tokens = rules.flatMap(({ body }) => body);
  const quotedWords = tokens.filter(({ kind, name }) => kind === 'quoted' && /^[\p{L}\d]/u.test(name));
  const quotingWords = new Set(quotedWords.filter(({ name }) => name.length > 1).map(({ line }) => line));
  if (style.ebnf || rulesQuotingMarks(rules) + quotingWords.size >= MIN_QUOTING) return true;
  const bareWords = tokens.filter((token) => token.kind === 'word' && context.isUnsettled(token));
  return quotedWords.length >= MIN_QUOTING * Math.max(1, bareWords.length);
}

/** Where terminals have quotes, a bare mark is probably some notation's. One that is a whole right side is a token. */
function noteUnquoted(evidence: Evidence): void {
  const { context } = evidence;
  const marks = context.rules.flatMap(({ body }) =>
    body.length === 1 && !ELLIPSIS.test(body[0].text)
      ? []
      : body.filter((token) => isBareMark(context, token)),
  );
  const kinds = unnamedKinds(evidence, withoutConstructs(context, marks).map(asOddity));
  if (kinds.length === 0) return;
  const texts = cite(kinds.map(([[{ text }]]) => text).join(' '));
  const reading = kinds.length > 1 ? 'They are read as terminals' : 'It is read as a terminal';
  context.findings.note(
    `This file quotes other terminals, but not ${texts}. ${reading}, with no other meaning.`,
    kinds[0][0][0].span,
    [context.quoteFix('Quote each to keep it as a terminal', kinds.flat(2))],
  );
}

/** Whether languages have this mark as a terminal in such a place of an alternative. */
function isInCustomaryPlace(context: TextbookContext, tokens: readonly Lexeme[], at: number): boolean {
  const { text, gap } = tokens[at];
  const next = tokens.at(at + 1);
  if (ELLIPSIS.test(text)) return false;
  if (tokens.length === 1) return !/\\.|.\/./.test(text);
  // An arrow leads to a type or a body, and not to a label or a further step of a derivation.
  if (hasArrow(tokens[at]))
    return (
      at > 0 &&
      next !== undefined &&
      (next.kind !== 'word' || context.isNonterminal(next) || isCustomaryWord(next.text))
    );
  if (text === '?' && gap && next?.gap === false) return false;
  if (/^[%^]$/.test(text) && isMark(next, ',', ';', '*', '+')) return false;
  return BRACKET.test(text) || CUSTOMARY.test(text) || isCustomaryOperator(text);
}

function noteMisplaced(evidence: Evidence): void {
  const { context } = evidence;
  const hasLetterHeads = [...context.heads.keys()].every(isLetterName);
  const isOdd = (token: Lexeme, at: number, tokens: readonly Lexeme[]): boolean =>
    isBareMark(context, token) &&
    !(hasLetterHeads && EXERCISE_SIGN.test(token.text)) &&
    !isInCustomaryPlace(context, tokens, at);
  const marks = context.rules.flatMap((rule) =>
    alternativesOf(rule).flatMap(({ tokens }) => tokens.filter(isOdd)),
  );
  noteMarks(evidence, marks, (mark) => `${mark} has no special meaning here, so it is read as a terminal`);
}

/** `item *` ends an alternative as no operator does, unless the rule is like `R -> R *` or `E -> E E *`. */
function noteLooseOperators(evidence: Evidence): void {
  const { context } = evidence;
  const marks = context.rules.flatMap((rule) =>
    alternativesOf(rule).flatMap(({ tokens }) => {
      const [operand, mark] = tokens.slice(-2);
      const isLoose = tokens.length > 1 && isMark(mark, '*', '+', '?') && isBareMark(context, mark);
      const isOperand = isLoose && (context.isNonterminal(operand) || isMark(operand, ')', ']'));
      return isOperand && !tokens.some(({ name }) => name === rule.head.name) ? mark : [];
    }),
  );
  noteMarks(evidence, marks, (mark) => `Without %ebnf, ${mark} is no operator, so it is read as a terminal`);
}

/** Linguists write `NP -> (Det) N` for an optional part, in grammars that have no other punctuation. */
function noteOptionalParentheses(evidence: Evidence): void {
  const { context } = evidence;
  const tokens = context.rules.flatMap(({ body }) => body);
  const marks = tokens.filter(({ kind }) => kind === 'mark');
  if (marks.length === 0 || !marks.every((mark) => isMark(mark, '(', ')') && context.isUnsettled(mark)))
    return;
  const oddities = context.rules.flatMap(({ head, body }) =>
    bracketPairs(body).flatMap(([open, close]) => {
      const isBeside = [body[open - 1], body[close + 1]].some(
        (next?: Lexeme) => next && context.isNonterminal(next),
      );
      const inner = body[open + 1];
      return close - open === 2 &&
        body[open].gap &&
        isBeside &&
        context.isNonterminal(inner) &&
        !isLetterName(inner.name) &&
        inner.name !== head.name
        ? { kind: '', tokens: body.slice(open, close + 1) }
        : [];
    }),
  );
  noteOddities(evidence, oddities, ([place]) => ({
    reading: `The parentheses of ${cite(textOf(place))} are read as terminals`,
    advice: 'If they mark an optional part, write the alternative with and without it.',
    fixes: [context.tokenFix(place[0], last(place))],
  }));
}

/** Whoever has a token for the parenthesis means a bare one as notation. */
function noteBareBrackets(evidence: Evidence): void {
  const { context } = evidence;
  const tokens = context.rules.flatMap(({ body }) => (body.length > 1 ? body : []));
  const named = tokens.find(({ kind, text }) => kind === 'word' && NAMED_PARENTHESIS.test(text));
  if (!named) return;
  const brackets = tokens.filter((token) => isMark(token, '(', '[', '{') && isBareMark(context, token));
  noteMarks(
    evidence,
    withoutConstructs(context, brackets),
    (mark) =>
      `This file has tokens such as ${cite(named.text)}, but a bare ${mark} is read as a terminal too`,
  );
}

/** In `<|name|>` the bars are part of a sign, in a file that sets its other bars apart. */
function noteTightBars(evidence: Evidence): void {
  const { context } = evidence;
  const bars = context.rules.flatMap(({ body }) =>
    body.flatMap((bar, at) =>
      bar.text === '|' && bar.kind === 'bar' ? { bar, around: [body[at - 1], body[at + 1]] } : [],
    ),
  );
  const tight = bars.filter(({ bar, around }) => !bar.gap && around.at(1)?.gap === false);
  if (tight.length * MIN_SPACED_PER_TIGHT > bars.length) return;
  const isSign = (token?: Lexeme): boolean =>
    token !== undefined && isBareMark(context, token) && !BRACKET.test(token.text);
  const odd = tight.filter(({ bar, around }) => around.some(isSign) && !context.findings.touches(bar.span));
  noteMarks(
    evidence,
    odd.map(({ bar }) => bar),
    (bar) => `This ${bar} separates two alternatives, and is not read as a terminal`,
  );
}

/** ISO's comma stands between every two symbols. Where most have none, it means something else. */
function noteDroppedCommas(evidence: Evidence): void {
  const { context } = evidence;
  if (!context.style.ebnf) return;
  const tokens = context.rules.flatMap(({ body }) => body);
  const commas = tokens.filter((token) => isMark(token, ',') && isEbnfNotation(context, token));
  const isSymbol = (token?: Lexeme): boolean => token?.kind === 'word' || token?.kind === 'quoted';
  const adjacent = context.rules.flatMap(({ body }) =>
    body.filter((token, at) => isSymbol(token) && isSymbol(body[at + 1])),
  );
  if (adjacent.length <= commas.length) return;
  noteOddities(evidence, commas.map(asOddity), (places) => ({
    reading: 'This comma only separates two symbols, as a blank does',
    advice: 'Quote it if it is a terminal, or write "|" if it separates alternatives.',
    fixes: [
      context.quoteFix('Quote each to make it a terminal', places.flat()),
      { title: 'Change each to "|"', edits: places.map(([{ span }]) => ({ span, text: ' |' })) },
    ],
  }));
}

/** Names each bare mark that goes against the file's way of writing terminals, or against every language's. */
export function noteUnusualMarks(evidence: Evidence): void {
  const { context } = evidence;
  if (context.declared.ebnf) return;
  noteTightBars(evidence);
  noteDroppedCommas(evidence);
  if (quotesTerminals(context)) noteUnquoted(evidence);
  else {
    noteMisplaced(evidence);
    noteLooseOperators(evidence);
    noteOptionalParentheses(evidence);
    noteBareBrackets(evidence);
  }
}
