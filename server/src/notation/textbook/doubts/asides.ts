import { cite, likeOthers } from '../../common/findings';
import { isCustomaryWord } from '../../common/spellings';
import type { TextbookContext } from '../passes/context';
import { isMark, last, type Lexeme, spanOf, textOf } from '../scan/tokens';
import { accountFor, type Evidence } from './evidence';

/** Fewer new words in a row may be keywords. Parentheses show more than a wide gap does. */
const MIN_WORDS_IN_PARENTHESES = 2;
const MIN_WORDS_AFTER_GAP = 3;
/** One word in parentheses is an argument, unless so many lines end with one. */
const MIN_LABELLED_LINES = 3;
const MOST_DECLARED = 20;

/** What is set apart at the end of an alternative, after a symbol: by parentheses, as prose writes them, or by a wide gap. */
function tailOf({ source }: TextbookContext, line: readonly Lexeme[]): Lexeme[] {
  const isWide = ({ at }: Lexeme): boolean => /\s\s|\t/.test(source.text.slice(Math.max(0, at - 2), at));
  const from =
    isMark(last(line), ')') && !last(line).gap
      ? line.findLastIndex((token) => isMark(token, '('))
      : line.findLastIndex(isWide);
  const tail = from < 1 || !line[from].gap ? [] : line.slice(from);
  return tail.some(({ kind }) => kind === 'quoted') ? [] : tail;
}

/** `E -> E + T (a sum)`: words that stand apart, and that no rule has as symbols, are meant for the reader. */
export function doubtAsides(evidence: Evidence): void {
  const { context, prose } = evidence;
  if (context.declaredNames.has('(')) return;
  const lines = evidence.alternatives.filter((line) => !prose.has(last(line)));
  const tails = lines.map((line) => tailOf(context, line)).filter((tail) => tail.length > 0);
  if (tails.length === 0) return;
  const inTails = new Set(tails.flat());
  const symbols = new Set(lines.flat().flatMap((token) => (inTails.has(token) ? [] : token.text)));
  const isNew = (token: Lexeme): boolean =>
    token.kind === 'word' &&
    /^\p{L}[\p{Ll}-]{2,}$/u.test(token.text) &&
    context.isUnsettled(token) &&
    !symbols.has(token.text) &&
    !isCustomaryWord(token.text);
  const isEnclosed = (tail: readonly Lexeme[]): boolean => isMark(tail[0], '(');
  const phrases = tails.filter((tail) => {
    const count = tail.filter(isNew).length;
    const least = isEnclosed(tail) ? MIN_WORDS_IN_PARENTHESES : MIN_WORDS_AFTER_GAP;
    return count >= least && count * 2 >= tail.filter(({ kind }) => kind !== 'mark').length;
  });
  const labels = tails.filter((tail) => isEnclosed(tail) && tail.length === 3 && isNew(tail[1]));
  // One remark, such as "(done)", may also end most of the rules.
  const ticks = tails.filter((tail) => isEnclosed(tail) && tail.length > 2 && isNew(tail[1]));
  const isTicked = ticks.length >= Math.max(MIN_LABELLED_LINES, context.rules.length / 2);
  const hasLabels = new Set([...phrases, ...labels].map(textOf)).size >= MIN_LABELLED_LINES;
  const asides = [...new Set([...phrases, ...(isTicked ? ticks : hasLabels ? labels : [])])].sort(
    (a, b) => a[0].at - b[0].at,
  );
  if (asides.length === 0) return;
  context.findings.add(
    'maybe-comment',
    'warning',
    `${cite(textOf(asides[0]))} is read as symbols${likeOthers(asides.length)}. If it is a remark, put it in /* */.`,
    spanOf(asides[0]),
    [
      context.commentFix(asides.length > 1 ? 'Make them comments' : 'Make it a comment', asides.map(spanOf)),
      context.tokenFix(...asides[0].filter(isNew).slice(0, MOST_DECLARED)),
    ],
  );
  accountFor(evidence, asides);
}
