import { cite, likeOthers } from '../../common/findings';
import type { TextbookContext } from '../passes/context';
import { looksLikeCode } from '../scan/looks';
import { bracketPairs, isMark, last, type Lexeme, spanOf, textOf } from '../scan/tokens';
import { accountFor, type Evidence } from './evidence';

/** It assigns to an attribute, as in `{ E.val = 0 }`, or calls a procedure that textbooks use. */
const ACTION = /^\{ ?(?:[\p{L}\d_']+\.\p{L}\w*(?:\([^()]*\))? ?:?=(?!=)|(?:print|emit|gen)\()/u;
const MAX_OPENING_TOKENS = 24;

function actionsIn(context: TextbookContext, body: readonly Lexeme[]): Lexeme[][] {
  const actions: Lexeme[][] = [];
  let end = -1;
  for (const [open, close] of bracketPairs(body).toSorted(([a], [b]) => a - b)) {
    if (open < end || !isMark(body[open], '{')) continue;
    const opening = body.slice(open, Math.min(close + 1, open + MAX_OPENING_TOKENS));
    const isCode = looksLikeCode(opening) && !opening.some((token) => context.isNonterminal(token));
    if (!isCode && !ACTION.test(textOf(opening))) continue;
    actions.push(body.slice(open, close + 1));
    end = close;
  }
  return actions;
}

/** A translation scheme has actions in braces, which would pass for terminals. */
function doubtBracedActions(evidence: Evidence): void {
  const { context } = evidence;
  if (context.declared.ebnf || context.declaredNames.has('{') || !context.source.text.includes('{')) return;
  const actions = context.rules.flatMap(({ body }) => actionsIn(context, body));
  if (actions.length === 0) return;
  const edits = actions.flatMap((action) => [
    { span: action[0].span, text: '/* {' },
    { span: last(action).span, text: '} */' },
  ]);
  context.findings.add(
    'maybe-comment',
    'warning',
    `${cite(textOf(actions[0]))} is read as symbols${likeOthers(actions.length)}. If it is a semantic action, put it in /* */.`,
    spanOf(actions[0]),
    [{ title: 'Make the actions comments', edits }, context.tokenFix(actions[0][0])],
  );
  accountFor(evidence, actions);
}

/** An attribute grammar has its equations in a column of their own: `E -> T    E.val = T.val`. */
function doubtEquations(evidence: Evidence): void {
  const { context, prose } = evidence;
  const { text } = context.source;
  if (!/\.\w+ ?:?=/.test(text)) return;
  const equations = evidence.lines.flatMap((line) => {
    const from = line.findIndex(
      (token, at) =>
        at > 0 &&
        isMark(line[at + 1], '.') &&
        /\s\s$|\t$/.test(text.slice(token.at - 2, token.at)) &&
        ACTION.test(`{${textOf(line.slice(at, at + MAX_OPENING_TOKENS))}`),
    );
    return from < 0 || prose.has(line[from]) ? [] : [line.slice(from)];
  });
  if (equations.length === 0) return;
  context.findings.add(
    'maybe-comment',
    'warning',
    `${cite(textOf(equations[0]))} is read as symbols${likeOthers(equations.length)}. If it is a semantic rule, put it in /* */.`,
    spanOf(equations[0]),
    [context.commentFix('Make the semantic rules comments', equations.map(spanOf))],
  );
  accountFor(evidence, equations);
}

/** Names the semantic actions among the symbols. */
export function doubtActions(evidence: Evidence): void {
  doubtBracedActions(evidence);
  doubtEquations(evidence);
}
