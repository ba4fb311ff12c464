import { cite } from '../../common/findings';
import { isCustomaryOperator, isCustomaryWord } from '../../common/spellings';
import type { TextbookContext } from '../passes/context';
import { hasOnlyLetterHeads, isLetterName } from '../passes/unspaced';
import { hasArrow } from '../scan/openings';
import { alternativesOf, bracketPairs, isMark, last, type Lexeme, textOf } from '../scan/tokens';
import type { Evidence } from './evidence';
import { asOddity, BRACKET, isBareMark, noteOddities } from './oddities';

/** The punctuation of programs and of mathematics. Java has `.*`. */
const CUSTOMARY = /^(?:[-+*/%^=<>&!?:,;.·]|\|\||\.\*|(?![~∅∈∊∪⁺⁻₊])\p{Sm}|\p{Extended_Pictographic})$/u;
/** Exercises make a terminal of any of these. */
const EXERCISE_SIGN = /^[^\\¦│…]$/u;
/** Their author means more symbols by them. */
const ELLIPSIS = /^(?:\.\.\.|…)$/;

function noteMarks(evidence: Evidence, marks: readonly Lexeme[], reading: (mark: string) => string): void {
  noteOddities(evidence, marks.map(asOddity), (places) => ({
    reading: reading(cite(places[0][0].text)),
    advice: `If it is one, add %token ${places[0][0].text}.`,
    // Quotes might make the file pass for EBNF.
    fixes: [evidence.context.tokenFix(places[0][0])],
  }));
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
  const hasLetterHeads = hasOnlyLetterHeads(context);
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

/** Names each bare mark that languages do not have, or not in such a place. */
export function noteUnusualMarks(evidence: Evidence): void {
  if (evidence.context.style.ebnf) return;
  noteMisplaced(evidence);
  noteLooseOperators(evidence);
  noteOptionalParentheses(evidence);
}
