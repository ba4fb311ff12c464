import type { Edit } from '../../../text/problem';
import { between, cite, likeOthers } from '../../common/findings';
import type { TextbookContext } from '../passes/context';
import {
  bracketPairs,
  hasBar,
  isMark,
  isWholeAlternative,
  type Lexeme,
  type RawRule,
  spanOf,
  textOf,
} from '../scan/tokens';
import type { Evidence } from './evidence';
import { noteOddities } from './oddities';
import { MAX_CALL_TOKENS } from './parameters';

/** So many operators that touch their operands show how the file writes them. */
const MIN_TIGHT_OPERATORS = 2;
/** `{1,6}` has five tokens. */
const MAX_COUNT_TOKENS = 5;

/** The `?`, `*` or `+` at an index, if it touches what is before it and ends a word. */
export function postfixAt(body: readonly Lexeme[], index: number): Lexeme | undefined {
  const token = body.at(index);
  const next = body.at(index + 1);
  const isLast = !next || next.gap || next.kind === 'bar' || isMark(next, ')', ']', '}', ';');
  return token && isMark(token, '?', '*', '+') && !token.gap && isLast ? token : undefined;
}

type Bracketed = [open: Lexeme, close: Lexeme, operator: Lexeme];

/** In `{ x }+` and `[ x ]*`, the writer means the brackets only to group. */
export function groupingBrackets(body: readonly Lexeme[]): Bracketed[] {
  return bracketPairs(body).flatMap(([open, close]): Bracketed[] => {
    const operator = body[open].text === '(' || close === open + 1 ? undefined : postfixAt(body, close + 1);
    return operator ? [[body[open], body[close], operator]] : [];
  });
}

export function asParentheses([open, close]: Bracketed): Edit[] {
  return [
    { span: open.span, text: '(' },
    { span: close.span, text: ')' },
  ];
}

function doubtDoubledOperators({ rules, findings }: TextbookContext): void {
  const found = rules.flatMap(({ body }) => groupingBrackets(body));
  if (found.length === 0) return;
  const [open, close, operator] = found[0];
  const meaning = open.text === '[' ? 'makes a part optional' : 'repeats a part';
  findings.add(
    'maybe-ebnf',
    'warning',
    `${open.text} ${close.text} already ${meaning}, so with ${cite(operator.text)} after it the grammar is ambiguous${likeOthers(found.length)}. If the brackets only group, write ( )${operator.text}.`,
    spanOf([open, operator]),
    [{ title: 'Change such brackets to parentheses', edits: found.flatMap(asParentheses) }],
  );
}

/** `digit{4}` is four digits in a regular expression. */
function doubtCountsInBraces({ findings }: TextbookContext, { body }: RawRule): void {
  for (const [open, close] of bracketPairs(body)) {
    if (open === 0 || body[open].gap || close - open >= MAX_COUNT_TOKENS) continue;
    const count = body.slice(open, close + 1);
    if (!/^\{(?:\d+(?:, ?\d*)?|, ?\d+)\}$/.test(textOf(count))) continue;
    findings.doubt(
      `${cite(textOf(count))} is no count: the braces repeat what is in them, which is read as terminals. Write the repetitions out.`,
      spanOf(count),
    );
    findings.explain([spanOf(count)]);
  }
}

/** `[]` is an optional nothing. */
function doubtEmptyBrackets(context: TextbookContext, { body }: RawRule): void {
  for (const [open, close] of bracketPairs(body)) {
    if (close !== open + 1) continue;
    const marks = [body[open], body[close]];
    context.findings.add(
      'maybe-ebnf',
      'warning',
      `In EBNF, ${cite(textOf(marks))} encloses nothing, so it is empty. If the brackets are terminals, quote them.`,
      spanOf(marks),
      [context.quoteFix('Quote the brackets', marks)],
    );
  }
}

/** A sign far to the right of its line is a tick or a bullet to its author. */
function doubtFarSigns({ rules, source, findings }: TextbookContext): void {
  const signs = rules.flatMap(({ body }) =>
    body.filter(
      (token, index) =>
        index > 0 &&
        isMark(token, '+', '*', '?') &&
        body.at(index + 1)?.line !== token.line &&
        /(?: {4}|\t)$/.test(source.text.slice(Math.max(0, token.at - 4), token.at)),
    ),
  );
  if (signs.length === 0) return;
  findings.add(
    'maybe-comment',
    'warning',
    `This ${cite(signs[0].text)} is read as an operator on what stands before it${likeOthers(signs.length)}. If it only marks the line, put // before it.`,
    signs[0].span,
    [{ title: 'Make them comments', edits: signs.map(({ span, text }) => ({ span, text: `// ${text}` })) }],
  );
}

/** A sign between blanks looks like a terminal. */
function doubtInfixSigns(context: TextbookContext, { head, body }: RawRule, signs: readonly string[]): void {
  body.forEach((token, index) => {
    const next = body.at(index + 1);
    const isInfix = index > 0 && token.gap && next?.gap === true && next.kind !== 'bar';
    const operand = body[index - 1];
    if (!isMark(token, ...signs) || !isInfix || operand.kind === 'bar' || isMark(operand, ')')) return;
    const effect =
      token.text === '?' ? `makes ${cite(operand.text)} optional` : `repeats ${cite(operand.text)}`;
    context.findings.add(
      'maybe-ebnf',
      operand.text === head.text ? 'warning' : 'information',
      `${context.declared.ebnf ? 'Under %ebnf' : 'In EBNF'}, ${cite(token.text)} ${effect}. If it is a terminal, quote it.`,
      token.span,
      [context.quoteFix(`Quote ${cite(token.text)}`, [token])],
    );
  });
}

/** `a+b` has an operator between its operands to most readers. */
function noteTightSigns(evidence: Evidence): void {
  const { context } = evidence;
  const isWord = (token: Lexeme | undefined): boolean => token?.kind === 'word';
  const oddities = context.rules.flatMap(({ body }) =>
    body.flatMap((token, at) =>
      isMark(token, '+', '*') &&
      !token.gap &&
      isWord(body[at - 1]) &&
      isWord(body[at + 1]) &&
      !body[at + 1].gap
        ? { kind: token.text, tokens: body.slice(at - 1, at + 2) }
        : [],
    ),
  );
  noteOddities(evidence, oddities, (places) => ({
    reading: `In EBNF, the ${cite(places[0][1].text)} in ${cite(textOf(places[0]))} repeats what is before it`,
    advice: 'If it is a terminal, quote it.',
    fixes: [
      context.quoteFix(
        'Quote it',
        places.map(([, sign]) => sign),
      ),
    ],
  }));
}

/** `( E )` and `name( list )` do nothing as EBNF. */
function doubtIdleParentheses(context: TextbookContext): void {
  const { rules, declared, findings } = context;
  // Whoever quotes a parenthesis somewhere knows the difference.
  const isKnowing =
    !declared.ebnf &&
    rules.some(({ body }) => body.some(({ kind, name }) => kind === 'quoted' && name === '('));
  for (const { body } of rules) {
    for (const [open, close] of bracketPairs(body)) {
      if (!isMark(body[open], '(') || isMark(body.at(close + 1), '?', '*', '+')) continue;
      const isWhole = isWholeAlternative(body, open, close);
      const isAroundName =
        close - open === 2 && context.isNonterminal(body[open + 1]) && (isWhole || !isKnowing);
      const isCall =
        open > 0 &&
        !body[open].gap &&
        body[open - 1].kind === 'word' &&
        close - open < MAX_CALL_TOKENS &&
        !hasBar(body.slice(open, close));
      if (!(isAroundName || (isCall && close > open + 1)) || findings.touches(body[open].span)) continue;
      findings.add(
        'maybe-ebnf',
        'information',
        `${declared.ebnf ? 'Under %ebnf' : 'In EBNF'}, these parentheses only group, and no sentence has them. If they are terminals, quote them.`,
        between(body[open].span, body[close].span),
        [context.quoteFix('Quote the parentheses', [body[open], body[close]])],
      );
    }
  }
}

/** In EBNF, names the operators that look like terminals, and those that mean something else in other notations. */
export function doubtEbnfOperators(evidence: Evidence): void {
  const { context } = evidence;
  const { rules, style, declared } = context;
  if (!style.ebnf) return;
  const tight = rules.flatMap(({ body }) => body.filter((_, index) => postfixAt(body, index)));
  const guessedSigns = tight.length < MIN_TIGHT_OPERATORS ? [] : ['+', '*', '?'];
  doubtDoubledOperators(context);
  doubtFarSigns(context);
  for (const rule of rules) {
    doubtCountsInBraces(context, rule);
    doubtEmptyBrackets(context, rule);
    doubtInfixSigns(context, rule, declared.ebnf ? ['+', '*'] : guessedSigns);
  }
  if (!declared.ebnf) noteTightSigns(evidence);
  doubtIdleParentheses(context);
}
