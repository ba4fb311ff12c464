import { cite, replaceFix } from '../../common/findings';
import { isCustomaryWord } from '../../common/spellings';
import type { TextbookContext } from '../passes/context';
import { isMark, last, type Lexeme, spanOf, textOf } from '../scan/tokens';
import type { Evidence } from './evidence';

/** One `(1)` may be a call with an argument. Two different numbers are a numbering. */
const MIN_MARGIN_NUMBERS = 2;
/** One unknown word after an operator is its operand, and two are a phrase. */
const MIN_WORDS = 2;
/** Keywords often follow a semicolon, so it takes more words to make a comment of them. */
const MIN_WORDS_AFTER_SEMICOLON = 3;

/** Two wide gaps may be chance. */
const MIN_COLUMN_LINES = 3;

/** The part of each right side that stands on one line. */
export function linesOf({ rules }: TextbookContext): Lexeme[][] {
  const lines: Lexeme[][] = [];
  for (const { body } of rules) {
    body.forEach((token, index) => {
      if (index === 0 || token.line !== body[index - 1].line) lines.push([]);
      last(lines).push(token);
    });
  }
  return lines;
}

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
  const edits = numbers.map(([{ span }]) => ({ span: { start: span.start, end: span.start }, text: '// ' }));
  context.findings.add(
    'maybe-comment',
    'warning',
    `${cite(textOf(numbers[0]))} is read as terminals. The number of a rule goes before its head, or in a comment.`,
    spanOf(numbers[0]),
    [{ title: 'Make the numbers comments', edits }, context.tokenFix(numbers[0][0])],
  );
}

/** Other notations start a comment with `--`, `%` or `;`. Returns the tokens of one that ends this line. */
function doubtForeignComment(context: TextbookContext, line: readonly Lexeme[]): Lexeme[] {
  const index = line.findLastIndex((token) => isMark(token, '--', '%', ';'));
  if (index < 1 || !line[index].gap || !context.isUnsettled(line[index])) return [];
  const [before, mark] = [line[index - 1], line[index]];
  const rest = line.slice(index + 1);
  if (before.kind === 'bar' || rest.some((token) => token.kind !== 'word' && !isMark(token, ',', '.')))
    return [];
  const words = rest.filter(
    (token) =>
      context.isUnsettled(token) && /\p{Ll}{3}|\p{Lo}{2}/u.test(token.text) && !isCustomaryWord(token.text),
  );
  const isSetApart = /\s\s|\t/.test(context.source.text.slice(before.at + before.text.length, mark.at));
  if (words.length < (isSetApart ? 1 : mark.text === ';' ? MIN_WORDS_AFTER_SEMICOLON : MIN_WORDS)) return [];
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
function doubtColumn(context: TextbookContext, lines: readonly Lexeme[][]): Lexeme[] {
  if (lines.length < MIN_COLUMN_LINES || !/\S(?: {2,}|\t)[\p{Ll}{]/u.test(context.source.text)) return [];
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
  const remarks = tails.filter(
    (tail) =>
      tail.length > 0 &&
      tail.every((token) => context.isUnsettled(token)) &&
      ((isMark(tail[0], '{') && isMark(last(tail), '}')) ||
        tail.every(({ text }) => /^\p{Ll}{3,}$/u.test(text) && !elsewhere.has(text))),
  );
  if (remarks.length < MIN_COLUMN_LINES) return [];
  const edits = remarks.map(([{ span }]) => ({ span: { start: span.start, end: span.start }, text: '// ' }));
  context.findings.add(
    'maybe-comment',
    'information',
    `${cite(textOf(remarks[0]))} is read as part of its alternative, and so is what stands apart in ${remarks.length - 1} more lines. If these are remarks, start each with //.`,
    spanOf(remarks[0]),
    [{ title: 'Make them comments', edits }, context.tokenFix(remarks[0][0])],
  );
  return remarks.flat();
}

/** Names what stands at the end of a line for a reader and not for the parser. */
export function doubtRemarks({ context, prose }: Evidence): void {
  const lines = linesOf(context);
  doubtMarginNumbers(context, lines);
  const unexplained = prose.size > 0 ? lines.filter((line) => !prose.has(last(line))) : lines;
  for (const token of doubtColumn(context, unexplained)) prose.add(token);
  for (const line of lines) for (const token of doubtForeignComment(context, line)) prose.add(token);
}
