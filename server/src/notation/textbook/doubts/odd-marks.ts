import { cite, likeOthers, replaceFix } from '../../common/findings';
import type { TextbookContext } from '../passes/context';
import { hasArrow, isWeak } from '../scan/openings';
import { isMark, last, type Lexeme, runsWithoutBlanks, spanOf } from '../scan/tokens';
import { accountFor, type Evidence } from './evidence';

/** No language has two backticks for a token, but two pieces of inline code that touch leave them behind. */
function doubtBackticks({ context, prose }: Evidence, chunks: readonly Lexeme[][]): void {
  const token = chunks.flat().find((each) => isMark(each, '``') && context.isUnsettled(each));
  if (!token) return;
  prose.add(token);
  context.findings.doubt(
    'These backticks are read as a terminal. If they are markup, put a blank between them.',
    token.span,
    [replaceFix('Remove them', token.span, ' '), context.tokenFix(token)],
  );
}

/** A formatter of Markdown takes the stars of two repetitions for emphasis, and writes them as `_`. */
function doubtUnderscores(evidence: Evidence, chunks: readonly Lexeme[][]): void {
  const { context } = evidence;
  const marks = chunks.flatMap((chunk) =>
    last(chunk).text === '_' && isMark(chunk.at(-2), ')') && context.isUnsettled(last(chunk))
      ? last(chunk)
      : [],
  );
  if (marks.length === 0) return;
  context.findings.doubt(
    `This "_" is read as a terminal${likeOthers(marks.length)}. A formatter of Markdown may have put it in place of "*".`,
    marks[0].span,
    [
      { title: 'Change each to "*"', edits: marks.map(({ span }) => ({ span, text: '*' })) },
      context.tokenFix(marks[0]),
    ],
  );
  accountFor(
    evidence,
    marks.map((mark) => [mark]),
  );
}

/** Papers number the uses of a nonterminal, as in `<exp>_1`. */
function doubtIndexes(context: TextbookContext, chunks: readonly Lexeme[][]): void {
  const indexes = chunks.flatMap((chunk) =>
    chunk.filter(
      (token, at) =>
        at > 0 &&
        chunk[at - 1].kind === 'angle' &&
        /^(?:_\w|[₀-₉])$/.test(token.text) &&
        context.isUnsettled(token),
    ),
  );
  if (indexes.length === 0) return;
  context.findings.doubt(
    `${cite(indexes[0].text)} is read as a terminal${likeOthers(indexes.length)}. If it only numbers the name before it, remove it.`,
    indexes[0].span,
    [
      { title: 'Remove the indexes', edits: indexes.map(({ span }) => ({ span, text: '' })) },
      context.tokenFix(indexes[0]),
    ],
  );
}

/** `name : = x`, in a file whose arrow is another. */
function doubtSplitArrow({ rules, style, findings }: TextbookContext): void {
  for (const { arrow, body } of rules) {
    if (arrow.text !== ':' || style.arrow === ':' || body.length < 2 || !isMark(body[0], '=', ':=')) continue;
    const span = spanOf([arrow, body[0]]);
    findings.doubt(
      `This ${cite(body[0].text)} is read as a terminal. If it is part of the arrow, write ${cite(style.arrow)}.`,
      span,
      [replaceFix(`Change to ${style.arrow}`, span, style.arrow)],
    );
    findings.explain([arrow.span]);
  }
}

/** `name: -> x` and `name =:: x`, in most rules of a file: only the first part of the arrow is read as one. */
function doubtLongArrows({ rules, findings, source }: TextbookContext): void {
  const found = rules.filter(
    ({ arrow, body }) =>
      isWeak(arrow.text) &&
      body.length > 0 &&
      (hasArrow(body[0]) || (!body[0].gap && /^[:=]+$/.test(body[0].text))),
  );
  if (found.length * 2 <= rules.length) return;
  const [{ arrow, body }] = found;
  const spans = found.map((rule) => spanOf([rule.arrow, rule.body[0]]));
  findings.doubt(
    `${cite(source.slice(spans[0]))} is read as the arrow ${cite(arrow.text)} and the terminal ${cite(body[0].text)}${likeOthers(found.length)}. Write "->".`,
    body[0].span,
    [{ title: 'Change each to ->', edits: spans.map((span) => ({ span, text: ' -> ' })) }],
  );
  findings.explain(found.map((rule) => rule.body[0].span));
}

/** `name: : x`, where the mark is a terminal nowhere else. */
function noteDoubledArrow(context: TextbookContext, chunks: readonly Lexeme[][]): void {
  const rule = context.rules.find(
    ({ arrow, body }) => body.length > 1 && isMark(body[0], arrow.text) && body[1].kind !== 'bar',
  );
  const mark = rule?.body[0];
  if (
    !mark ||
    !context.isUnsettled(mark) ||
    chunks.flat().some((each) => each !== mark && each.name === mark.name)
  )
    return;
  context.findings.note(`This second ${cite(mark.text)} is read as a terminal.`, mark.span, [
    replaceFix('Remove it', mark.span, ''),
    context.quoteFix('Quote it to keep it as a terminal', [mark]),
  ]);
}

/** Names the marks that are read as terminals, though nothing else in the file shows that they are. */
export function doubtOddMarks(evidence: Evidence): void {
  const chunks = evidence.context.rules.flatMap(({ body }) =>
    runsWithoutBlanks(body, (token) => token.kind === 'bar' || isMark(token, '[', ']')),
  );
  doubtBackticks(evidence, chunks);
  doubtUnderscores(evidence, chunks);
  doubtIndexes(evidence.context, chunks);
  doubtSplitArrow(evidence.context);
  doubtLongArrows(evidence.context);
  noteDoubledArrow(evidence.context, chunks);
}
