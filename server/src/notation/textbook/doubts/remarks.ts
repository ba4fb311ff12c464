import { cite, replaceFix } from '../../common/findings';
import { isCustomaryWord } from '../../common/spellings';
import type { TextbookContext } from '../passes/context';
import { quotesPunctuation } from '../passes/ebnf';
import { isMark, last, type Lexeme, lineCommentEdits, spanOf, textOf } from '../scan/tokens';
import { accountFor, type Evidence } from './evidence';

/** One `(1)` may be a call with an argument. Two different numbers are a numbering. */
const MIN_MARGIN_NUMBERS = 2;
/** One unknown word after an operator is its operand, and two are a phrase. */
const MIN_WORDS = 2;
/** Keywords often follow a semicolon, so it takes more words to make a comment of them. */
const MIN_WORDS_AFTER_SEMICOLON = 3;

/** Two wide gaps may be chance. */
const MIN_COLUMN_LINES = 3;

/** Books number their rules in the right margin: `S -> a S   (1)`. */
function doubtMarginNumbers(context: TextbookContext, lines: readonly Lexeme[][]): void {
  if (context.declaredNames.has('(')) return;
  const numbers = lines
    .filter((line) => isMark(last(line), ')'))
    .map((line) =>
      line.slice(
        Math.max(
          1,
          line.findLastIndex((token) => isMark(token, '(')),
        ),
      ),
    )
    .filter((tokens) => tokens.at(0)?.gap && /^\(\d+(?:\.\d+)?\)$/.test(textOf(tokens)));
  if (new Set(numbers.map(textOf)).size < MIN_MARGIN_NUMBERS) return;
  const edits = lineCommentEdits(numbers);
  context.findings.add(
    'maybe-comment',
    'warning',
    `${cite(textOf(numbers[0]))} is read as terminals. The number of a rule goes before its head, or in a comment.`,
    spanOf(numbers[0]),
    [{ title: 'Make the numbers comments', edits }, context.tokenFix(numbers[0][0])],
  );
}

/** Other notations start a comment with `--`, `%`, `;` or `#`. Returns the tokens of one that ends this line. */
function doubtForeignComment(
  context: TextbookContext,
  line: readonly Lexeme[],
  quotesMarks: boolean,
): Lexeme[] {
  const index = line.findLastIndex((token) => isMark(token, '--', '%', ';', ...(quotesMarks ? ['#'] : [])));
  // A line that begins with "-- |" is an alternative that is commented out.
  const isStruck = index === 0 && line[0].text === '--' && line.at(1)?.kind === 'bar';
  if (index < (quotesMarks || isStruck ? 0 : 1) || !line[index].gap || !context.isUnsettled(line[index]))
    return [];
  const [before, mark] = [line[Math.max(0, index - 1)], line[index]];
  const rest = line.slice(index + 1);
  const blanks = context.source.text.slice(before.at + before.text.length, mark.at);
  // Where terminals have quotes, the bare mark says enough. So does its standing far to the right.
  const isSure =
    isStruck ||
    (rest.length > 1 &&
      rest[0].gap &&
      rest[0].kind !== 'bar' &&
      (quotesMarks
        ? mark.text === '#' || context.isUnsettled(rest[0])
        : / {4}|\t/.test(blanks) && rest.some(({ kind }) => kind === 'word')));
  if (
    before.kind === 'bar' ||
    (!isSure && rest.some((token) => token.kind !== 'word' && !isMark(token, ',', '.')))
  )
    return [];
  const words = rest.filter(
    (token) =>
      context.isUnsettled(token) && /\p{Ll}{3}|\p{Lo}{2}/u.test(token.text) && !isCustomaryWord(token.text),
  );
  const isSetApart = /\s\s|\t/.test(blanks);
  if (!isSure && words.length < (isSetApart ? 1 : mark.text === ';' ? MIN_WORDS_AFTER_SEMICOLON : MIN_WORDS))
    return [];
  context.findings.add(
    'maybe-comment',
    'warning',
    `${cite(mark.text)} starts no comment: it is read as a terminal, and so are the words after it.`,
    spanOf([mark, last(rest)]),
    [replaceFix('Make it a comment with //', mark.span, '//'), context.tokenFix(mark)],
  );
  return line.slice(index);
}

/** Remarks in a column: in several lines, a wide gap and then a set in braces, or words that no rule has elsewhere. */
function doubtColumn(context: TextbookContext, lines: readonly Lexeme[][]): Lexeme[][] {
  if (lines.length < MIN_COLUMN_LINES || !/\S(?: {2,}|\t)[-\p{L}{(<]/u.test(context.source.text)) return [];
  const isWide = (line: readonly Lexeme[], at: number): boolean =>
    at > 0 &&
    line[at - 1].kind !== 'bar' &&
    / {2}|\t/.test(context.source.text.slice(line[at - 1].at + line[at - 1].text.length, line[at].at));
  const tails = lines.map((line) => {
    const from = line.findLastIndex((_, at) => isWide(line, at));
    return from < 0 ? [] : line.slice(from);
  });
  const elsewhere = new Set(
    lines.flatMap((line, index) => line.slice(0, line.length - tails[index].length)).map(({ text }) => text),
  );
  const isNew = ({ text }: Lexeme): boolean =>
    /^(?:\p{Ll}{3,}|DONE|TODO|OK)$/u.test(text) && !elsewhere.has(text);
  const column = tails.filter(
    (tail) =>
      tail.length > 0 &&
      tail.every((token) => context.isUnsettled(token)) &&
      ((isMark(tail[0], '{') && isMark(last(tail), '}')) ||
        (tail.some(isNew) &&
          tail.every(
            (token) =>
              isNew(token) ||
              (tail.length > 1 && (token.kind === 'mark' || /^\p{L}\p{Ll}*$/u.test(token.text))),
          ))),
  );
  if (column.length < MIN_COLUMN_LINES) return [];
  // Once there is a column of sets, one that ends a longer line belongs to it.
  const sets = lines.flatMap((line, index) => {
    const set = line.slice(
      Math.max(
        1,
        line.findLastIndex((token) => isMark(token, '{')),
      ),
    );
    const isSet =
      set.length > 0 &&
      isMark(set[0], '{') &&
      isMark(last(set), '}') &&
      set.every((token) => context.isUnsettled(token));
    return isSet && isMark(column[0][0], '{') && tails[index].length !== set.length ? [set] : [];
  });
  const remarks = [...column, ...sets].sort((a, b) => a[0].at - b[0].at);
  const edits = lineCommentEdits(remarks);
  context.findings.add(
    'maybe-comment',
    'information',
    `${cite(textOf(remarks[0]))} is read as part of its alternative, and so is what stands apart in ${remarks.length - 1} more lines. If these are remarks, start each with //.`,
    spanOf(remarks[0]),
    [{ title: 'Make them comments', edits }, context.tokenFix(remarks[0][0])],
  );
  return remarks;
}

/** Names what stands at the end of a line for a reader and not for the parser. */
export function doubtRemarks(evidence: Evidence): void {
  const { context, prose, lines } = evidence;
  const unexplained = (): readonly Lexeme[][] =>
    prose.size > 0 ? lines.filter((line) => !prose.has(last(line))) : lines;
  doubtMarginNumbers(context, unexplained());
  const column = doubtColumn(context, unexplained());
  if (column.length > 0) accountFor(evidence, column);
  const quotesMarks = quotesPunctuation(context);
  for (const line of unexplained()) {
    const comment = doubtForeignComment(context, line, quotesMarks);
    if (comment.length > 0) accountFor(evidence, [comment]);
  }
}
