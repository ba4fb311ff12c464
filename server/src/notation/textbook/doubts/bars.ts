import { cite, insertFix, replaceFix } from '../../common/findings';
import type { TextbookContext } from '../passes/context';
import { alternativesOf, isMark, type Lexeme, type RawRule, spanOf, textOf } from '../scan/tokens';
import type { Evidence } from './evidence';

/** `R -> R | T | T`, in the grammar of regular expressions: nobody means `R -> R` and `R -> T` twice. */
function doubtBarAsOperator(context: TextbookContext, rule: RawRule): void {
  const { head, body } = rule;
  const mayBeOperator = (at: number): boolean =>
    [head.text, body.at(at + 1)?.text].includes(body[at - 1].text);
  if (!body.some((token, at) => at > 0 && token.kind === 'bar' && mayBeOperator(at))) return;
  const alternatives = alternativesOf(rule);
  const lone = alternatives.map(({ tokens }) =>
    tokens.length === 1 && context.isNonterminal(tokens[0]) ? tokens[0].name : undefined,
  );
  // Nor does anybody mean `R -> T` three times in a row.
  const isTripled = (name: string | undefined, at: number): boolean =>
    name !== undefined && name === lone[at + 1] && name === lone[at + 2];
  const index = lone.includes(head.name) ? lone.indexOf(head.name) : lone.findIndex(isTripled);
  const operand = index < 0 ? undefined : lone.at(index + 1);
  // `R -> R|T` may have `R -> T` as a rule of its own.
  const isTight =
    index >= 0 &&
    lone[index] === head.name &&
    !alternatives.at(index + 1)?.separator.gap &&
    alternatives.length === 2;
  const isRepeated = (name: string): boolean =>
    lone.indexOf(name) !== lone.lastIndexOf(name) ||
    (isTight &&
      context.rules.some(
        (other) => other.head.name === head.name && textOf(other.body) === alternatives[1].tokens[0].text,
      ));
  if (operand === undefined || !isRepeated(operand)) return;
  const { separator } = alternatives[index + 1];
  if (separator.text !== '|' || separator.line !== alternatives[index].tokens[0].line) return;
  context.findings.doubt(
    `This "|" separates two alternatives, so one of them is just ${cite(alternatives[index].tokens[0].text)}. Quote it if it is an operator.`,
    separator.span,
    [context.quoteFix('Quote it to make it a terminal', [separator])],
  );
}

/** `Op -> & | |`: nobody means the empty string twice. */
function doubtLoneBar(context: TextbookContext, { arrow, body }: RawRule): void {
  const isBoundary = (token: Lexeme | undefined, bar: Lexeme): boolean =>
    !token || (token.kind === 'bar' && token.line === bar.line);
  const bar = body.find(
    (token, at) =>
      token.text === '|' &&
      token.kind === 'bar' &&
      (at > 0 || token.line === arrow.line || body.length === 1) &&
      isBoundary(body[at - 1], token) &&
      isBoundary(body.at(at + 1), token),
  );
  if (!bar) return;
  context.findings.doubt(
    'This "|" separates two empty alternatives. Quote it if it is a terminal.',
    bar.span,
    [context.quoteFix('Quote it to make it a terminal', [bar])],
  );
}

/** One line ends with a bar and the next begins with one, which is seldom meant as an empty alternative. */
function doubtRepeatedBar({ findings, style }: TextbookContext, { body }: RawRule): void {
  body.forEach((bar, index) => {
    const [before, next] = [body[index - 1] as Lexeme | undefined, body.at(index + 1)];
    if (bar.kind !== 'bar' || next?.text !== '|' || next.line === bar.line || before?.line !== bar.line)
      return;
    findings.note(
      'The next line begins with a bar too, so there is an empty alternative between them.',
      bar.span,
      [
        replaceFix('Remove this bar', bar.span, ''),
        insertFix(`Write it as ${style.empty}`, bar.span.end, ` ${style.empty}`),
      ],
    );
  });
}

/** `S -> aS||b`: two bars are one terminal, which is plausible only where they join operands. */
function doubtDoubleBar(context: TextbookContext, rule: RawRule): void {
  if (!rule.body.some((token) => isMark(token, '||'))) return;
  for (const { tokens } of alternativesOf(rule)) {
    const bars = tokens.find((token) => isMark(token, '||'));
    if (!bars || tokens.length === 1) continue;
    const index = tokens.indexOf(bars);
    const isOperand = (at: number): boolean =>
      at >= 0 && at < tokens.length && context.isNonterminal(tokens[at]);
    const joinsOperands =
      index <= 1
        ? isOperand(index + 1) || (isOperand(0) && index + 1 < tokens.length)
        : isOperand(index - 1) && isOperand(index + 1);
    if (joinsOperands) continue;
    const { empty } = context.style;
    context.findings.doubt(
      '"||" is read as one terminal. Alternatives are separated by a single "|".',
      bars.span,
      [
        replaceFix('Change to "|"', bars.span, '|'),
        replaceFix('Put an empty alternative between the bars', bars.span, `| ${empty} |`),
        context.tokenFix(bars),
      ],
    );
  }
}

function doubtEscapedBar(context: TextbookContext, { body }: RawRule): void {
  body.forEach((token, index) => {
    if (token.kind !== 'bar' || token.gap || index === 0) return;
    const backslash = body[index - 1];
    if (!isMark(backslash, '\\') || !context.isUnsettled(backslash)) return;
    const span = spanOf([backslash, token]);
    context.findings.doubt(
      'A backslash escapes nothing: it is read as a terminal, and the "|" after it starts an alternative.',
      span,
      [replaceFix('Quote the bar to make it a terminal', span, " '|' "), context.tokenFix(backslash)],
    );
  });
}

/** Names the bars that may be meant as terminals, and the terminals that may be meant as bars. */
export function doubtBars({ context }: Evidence): void {
  const hasOr =
    context.declaredNames.has('||') ||
    context.rules.some(({ body }) => body.some(({ name }) => name === '&&'));
  for (const rule of context.rules) {
    doubtBarAsOperator(context, rule);
    doubtEscapedBar(context, rule);
    doubtLoneBar(context, rule);
    doubtRepeatedBar(context, rule);
    if (!hasOr) doubtDoubleBar(context, rule);
  }
}
