import { cite } from '../../common/findings';
import type { TextbookContext } from '../passes/context';
import { bracketPairs, hasBar, isMark, last, type Lexeme, type RawRule } from '../scan/tokens';
import type { Evidence } from './evidence';

/** A mark between symbols in one rule is an operator. In two, it may be how the file separates alternatives. */
const MIN_SEPARATED_RULES = 2;

/** What authors have written for the bar. */
const SEPARATORS = ['$', 'or', 'OR', '!', ';', ',', '+'];

/** Some courses write `A -> a / b` for `A -> a | b`. */
function doubtSlashes(context: TextbookContext): void {
  const { rules } = context;
  if (context.declaredNames.has('/') || !rules.some(({ body }) => body.some((token) => isMark(token, '/'))))
    return;
  const usesBars = rules.some(({ body }) => hasBar(body));
  const shapeOf = ({ head, body }: RawRule, operator: string): string =>
    [head, ...body].map((token) => (isMark(token, operator) ? '' : token.text)).join(' ');
  const products = new Set(rules.map((rule) => shapeOf(rule, '*')));
  for (const rule of rules) {
    const { head, body } = rule;
    const slashes = body.filter(
      (token, index) =>
        isMark(token, '/') && index > 0 && index < body.length - 1 && body[index + 1].text !== 'opt',
    );
    if (slashes.length === 0 || products.has(shapeOf(rule, '/'))) continue;
    // Beside rules with bars, it takes several slashes, set apart in a file that has no other blanks.
    const standsOut = context.style.unspaced && slashes.length > 1 && slashes.every(({ gap }) => gap);
    if (usesBars && (hasBar(body) || !standsOut)) continue;
    const isEnclosed = bracketPairs(body).some(
      ([open, close]) => body[open].at < slashes[0].at && slashes[0].at < body[close].at,
    );
    const isDivision =
      (body[0].name === head.name && body[1] === slashes[0]) ||
      (last(body).name === head.name && body.at(-2) === slashes[0]);
    if (slashes.length === 1 && (isEnclosed || isDivision)) continue;
    const edits = slashes.map(({ span }) => ({ span, text: '|' }));
    context.findings.doubt('"/" is read as a terminal. Alternatives are separated by "|".', slashes[0].span, [
      { title: 'Change "/" to "|" in this rule', edits },
      context.tokenFix(slashes[0]),
    ]);
  }
}

/**
 * In a file without a bar, another sign may stand for it, between symbols in several rules. For any but `$`,
 * which is seldom an operator, it takes a grammar that has no choice at all as it is read.
 */
function doubtOtherSeparator(context: TextbookContext): void {
  const { rules, heads, style } = context;
  if (rules.some(({ body }) => hasBar(body)) || style.ebnf) return;
  const placesOf = (sign: string): Lexeme[][] =>
    rules
      .map(({ body }) =>
        body.slice(1, -1).filter((token) => token.text === sign && context.isUnsettled(token)),
      )
      .filter((own) => own.length > 0);
  const signs = SEPARATORS.slice(0, rules.length === heads.size ? undefined : 1)
    .map(placesOf)
    .find((places) => places.length >= MIN_SEPARATED_RULES)
    ?.flat();
  if (!signs) return;
  const sign = cite(signs[0].text);
  const message =
    signs[0].text === '$'
      ? `${sign} is read as a terminal. Alternatives are separated by "|".`
      : `${sign} is read as a terminal, so no rule has a second alternative. If it separates alternatives, write "|".`;
  context.findings.add('reading', signs[0].text === '$' ? 'warning' : 'information', message, signs[0].span, [
    { title: `Change every ${sign} to "|"`, edits: signs.map(({ span }) => ({ span, text: '|' })) },
    context.tokenFix(signs[0]),
  ]);
}

/** Names the terminals that may be meant to separate alternatives. */
export function doubtSeparators({ context }: Evidence): void {
  doubtSlashes(context);
  doubtOtherSeparator(context);
}
