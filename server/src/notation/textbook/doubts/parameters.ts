import { cite } from '../../common/findings';
import type { TextbookContext } from '../passes/context';
import { bracketPairs, isMark, type Lexeme, spanOf, textOf } from '../scan/tokens';
import type { Evidence } from './evidence';

/** What the libraries of parser generators call their rules with parameters. */
const COMBINATOR = /^(?:[a-z_]*(?:list|option)|opt(?:ional)?|many1?|sep_?by1?|delimited)$/i;
/** No list of arguments is longer, and nested brackets would be slow to search. */
export const MAX_CALL_TOKENS = 40;

function callsIn(context: TextbookContext, body: readonly Lexeme[]): Lexeme[][] {
  return bracketPairs(body).flatMap(([open, close]) => {
    if (open === 0 || body[open].text !== '(' || body[open].gap || close - open > MAX_CALL_TOKENS) return [];
    const name = body[open - 1];
    const isCall = name.kind === 'word' && context.isUnsettled(name) && close > open + 1;
    return isCall && !isMark(body.at(close + 1), '*', '+', '?') ? [body.slice(open - 1, close + 1)] : [];
  });
}

/** `list(item)` is a rule with a parameter to its author, and a terminal with more symbols to the reader. */
export function doubtParameters({ context, prose }: Evidence): void {
  const { rules, style, declared, findings } = context;
  if (declared.ebnf || style.unspaced || !/\w\(/.test(context.source.text)) return;
  const calls = rules.flatMap(({ body }) => callsIn(context, body));
  const inCalls = new Set(calls.flat());
  // Where parentheses stand elsewhere too, they are terminals of the language.
  const isOnlyInCalls = rules.every(({ body }) => body.every((one) => !isMark(one, '(') || inCalls.has(one)));
  for (const call of calls) {
    const [name] = call;
    const isCombinator = isOnlyInCalls && COMBINATOR.test(name.text);
    if (!isCombinator && !(style.ebnf && call.length === 4)) continue;
    findings.doubt(
      `A rule cannot have parameters: this is read as the terminal ${cite(name.text)}, then ${cite(textOf(style.ebnf ? call.slice(2, -1) : call.slice(1)))}. Write a rule of its own for it.`,
      spanOf(call),
      [context.tokenFix(name)],
    );
    prose.add(name);
  }
}
