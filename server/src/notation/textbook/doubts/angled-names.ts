import { cite, likeOthers } from '../../common/findings';
import { quote } from '../../common/quoting';
import type { TextbookContext } from '../passes/context';
import { hasBar, isBare, isMark, last, type Lexeme, spanOf, textOf } from '../scan/tokens';
import { accountFor, type Evidence } from './evidence';

const BRACKETED_MARK = /^<([^\s\w<>|]|\|\||[-+*/=!<>&:]{1,2})>(?![>=])/;
const MAX_BRACKETED = 5;
const WITH_OPERATOR = /^(.*[\p{L}\d])([?*+]|\.{3}|\{[\d,]+\})$/u;

/** `<item*>` is a name of its own, though `<item>` heads a rule. */
function doubtInnerOperators(evidence: Evidence): void {
  const { context } = evidence;
  const found = context.rules.flatMap(({ body }) =>
    body.flatMap((token) => {
      const parts =
        token.kind === 'angle' && context.isUnsettled(token) ? WITH_OPERATOR.exec(token.name) : null;
      return parts && context.heads.has(parts[1]) ? { token, name: parts[1], mark: parts[2] } : [];
    }),
  );
  if (found.length === 0) return;
  const [{ token, name, mark }] = found;
  context.findings.add(
    'maybe-ebnf',
    'warning',
    `${cite(token.text)} is read as one terminal${likeOthers(found.length)}: inside angle brackets, ${cite(mark)} is part of the name. With %ebnf, write <${name}>? for an optional part and <${name}>* for a repeated one.`,
    token.span,
    [context.tokenFix(token)],
  );
  accountFor(
    evidence,
    found.map((each) => [each.token]),
  );
}

/** The runs like `<this | that>`: words and bars between angle brackets that touch them. */
function choicesIn(context: TextbookContext, body: readonly Lexeme[]): Lexeme[][] {
  const choices: Lexeme[][] = [];
  let run: Lexeme[] = [];
  for (const token of body) {
    const isInner = token.kind === 'word' || token.kind === 'bar';
    if (isMark(token, '<') && context.isUnsettled(token)) run = [token];
    else if (isInner && run.length > 0 && (run.length > 1 || !token.gap)) run.push(token);
    else {
      const isClosed =
        token.kind === 'mark' &&
        /^>[?*+]?$/.test(token.text) &&
        !token.gap &&
        run.length > 1 &&
        last(run).kind === 'word';
      if (isClosed && run[1].kind === 'word' && hasBar(run)) choices.push([...run, token]);
      run = [];
    }
  }
  return choices;
}

function doubtInnerBars(evidence: Evidence): void {
  const { context } = evidence;
  if (context.rules[0].head.kind !== 'angle') return;
  const choices = context.rules.flatMap(({ body }) => choicesIn(context, body));
  if (choices.length === 0) return;
  context.findings.doubt(
    `${cite(textOf(choices[0]))} is read as terminals in several alternatives${likeOthers(choices.length)}. Angle brackets enclose one name: give each name its own.`,
    spanOf(choices[0]),
    [context.tokenFix(choices[0][0])],
  );
  accountFor(evidence, choices);
}

/** `<,>`, in a file that puts names in angle brackets, is meant as a comma. */
function doubtBracketedMarks(evidence: Evidence): void {
  const { context } = evidence;
  const { rules, source, findings } = context;
  const tokens = rules.flatMap(({ body }) => body);
  if (![rules[0].head, ...tokens].some(({ kind }) => kind === 'angle') || context.declaredNames.has('<'))
    return;
  const candidates = tokens.flatMap((token, index) => {
    // A quote mark in the brackets has taken the closing one into its terminal, so the text is looked at.
    const mark =
      token.kind === 'mark' && token.text.startsWith('<')
        ? BRACKETED_MARK.exec(source.text.slice(token.at, token.at + MAX_BRACKETED))?.[1]
        : undefined;
    if (mark === undefined || context.declaredNames.has(token.text)) return [];
    const end = token.at + mark.length + 2;
    const run = tokens.slice(index, index + MAX_BRACKETED).filter(({ at }) => at < end);
    return { run, mark, span: source.span(token.at, end) };
  });
  // One that is read whole, such as <=>, may be an operator.
  if (!candidates.some(({ run }) => run.length > 1)) return;
  const [{ run, mark, span }] = candidates.filter((each) => each.run.length > 1);
  const edits = candidates
    .filter((each, at) => at === 0 || candidates[at - 1].span.end <= each.span.start)
    .map((each) => ({ span: each.span, text: ` ${quote(each.mark)} ` }));
  findings.doubt(
    `${cite(`<${mark}>`)} is not read as one terminal${likeOthers(candidates.length)}. Angle brackets enclose only names: write ${quote(mark)}.`,
    span,
    [{ title: 'Put quotes in place of the brackets', edits }, context.tokenFix(run[0])],
  );
  accountFor(
    evidence,
    candidates.map((each) => each.run).filter((each) => each.every(isBare)),
  );
}

/** Names the operators that stand inside angle brackets, where they mean nothing. */
export function doubtAngledNames(evidence: Evidence): void {
  doubtInnerOperators(evidence);
  doubtInnerBars(evidence);
  doubtBracketedMarks(evidence);
}
