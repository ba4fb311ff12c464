import { cite } from '../../common/findings';
import { quote } from '../../common/quoting';
import { isCustomaryOperator, isCustomaryWord } from '../../common/spellings';
import type { TextbookContext } from '../passes/context';
import { isEbnfNotation } from '../passes/ebnf';
import { hasOnlyLetterHeads } from '../passes/unspaced';
import { isMark, last, type Lexeme, runsWithoutBlanks, spanOf, textOf } from '../scan/tokens';
import type { Evidence } from './evidence';
import { noteOddities, type Oddity } from './oddities';

/** Brackets and separators touch names in any file. */
const SEPARATOR = /^[()[\]{}⟨⟩,;]$/;
/** So do these at the end of a word. */
const CLOSING = /^[:.?*+]$/;
/** `3.14` and `KEYWORD:IF` are one terminal to their author, wherever else their parts stand. */
const WHOLE_NAME = /^(?:\d+\.\d\w*|[A-Z_]{4,}:\w+)$/;
const SUFFIXED = /^\p{L}{2}.*[=:!~^&@#]$/u;
const PRIME_LIKE = /^[`´]+$/;
/** A longer run is cited in part, and its symbols are only counted. */
const MAX_SHOWN = 6;

/** `-u`, `io.read` and `1#`: a word that stands nowhere without its mark is more likely one terminal with it. */
function cutRuns(context: TextbookContext): Oddity[] {
  const isCut = (token: Lexeme): boolean =>
    token.kind === 'bar' ||
    (token.kind === 'mark' && SEPARATOR.test(token.text)) ||
    (context.style.ebnf && isEbnfNotation(context, token));
  const runs = context.rules.flatMap(({ body }) => runsWithoutBlanks(body, isCut));
  if (runs.every((run) => run.length === 1)) return [];
  const apart = new Set(runs.flatMap((run) => (run.length === 1 ? run[0].name : [])));
  const hasLetterHeads = hasOnlyLetterHeads(context);
  // `<name` has lost a bracket, which another doubt tells.
  const isTerminalWord = (token: Lexeme): boolean =>
    token.kind === 'word' && context.isUnsettled(token) && !context.heads.has(token.name);
  const isBound = (token: Lexeme | undefined): boolean =>
    token !== undefined &&
    isTerminalWord(token) &&
    !apart.has(token.name) &&
    !isCustomaryWord(token.text) &&
    !(hasLetterHeads && token.text.length === 1);
  const isBinding = (mark: Lexeme, at: number, run: readonly Lexeme[]): boolean => {
    if (mark.kind !== 'mark' || !context.isUnsettled(mark)) return false;
    const [before, after] = [run[at - 1] as Lexeme | undefined, run.at(at + 1)];
    // `**if**` is a word in the marks of some markup.
    if (run.length === 3 && at === 0 && mark.text === run[2].text) return run[1].kind === 'word';
    if (PRIME_LIKE.test(mark.text)) return before?.kind === 'word';
    if (run.length === 3 && WHOLE_NAME.test(textOf(run)))
      return run.every((token) => context.isUnsettled(token));
    // In `Op=`, it is the mark that stands nowhere by itself.
    const isSuffix = run.length === 2 && SUFFIXED.test(textOf(run)) && !apart.has(mark.name);
    if (!after) return isSuffix ? isTerminalWord(run[0]) : isBound(before) && !CLOSING.test(mark.text);
    if (before && isMark(mark, '.', ':', '=')) return [before, after].some(isBound) && isTerminalWord(before);
    // An operator joins its operands, as in `rate*Time`.
    const isOperator = before && (isCustomaryOperator(mark.text) || /^[-+*/=<>]$/.test(mark.text));
    return isOperator ? isBound(before) && isBound(after) : isBound(before) || isBound(after);
  };
  return runs.flatMap((tokens) => {
    const mark = tokens.length > 1 ? tokens.find(isBinding) : undefined;
    return mark ? { kind: mark.text, tokens } : [];
  });
}

/** No name ends with `_`, so in `t_+` and `t_(` the mark is its last character. */
function prefixedMarks(context: TextbookContext): Oddity[] {
  return context.rules.flatMap(({ body }) =>
    body.flatMap((word, at) => {
      const mark = body.at(at + 1);
      const isPrefix = word.kind === 'word' && /._$/.test(word.text) && context.isUnsettled(word);
      return isPrefix && mark?.kind === 'mark' && !mark.gap && context.isUnsettled(mark)
        ? { kind: '_', tokens: [word, mark] }
        : [];
    }),
  );
}

/** Names the text without a blank that is read as several symbols, where grammars seldom mean it so. */
export function noteCutRuns(evidence: Evidence): void {
  const { context } = evidence;
  if (context.style.unspaced) return;
  const prefixed = prefixedMarks(context);
  const taken = new Set(prefixed.flatMap(({ tokens }) => tokens));
  const others = cutRuns(context).filter(({ tokens }) => !tokens.some((token) => taken.has(token)));
  noteOddities(evidence, [...prefixed, ...others], (runs) => {
    const [run] = runs;
    const symbols = run.length > MAX_SHOWN ? '' : `, ${cite(run.map(({ text }) => text).join(' '))}`;
    const words = runs.filter((each) => each.every((token) => context.isUnsettled(token)));
    const edits = words.map((word) => ({ span: spanOf(word), text: ` ${quote(textOf(word))} ` }));
    const marks = runs.flat().filter((token) => token.kind === 'mark' && context.isUnsettled(token));
    return {
      reading: `${cite(textOf(run))} is read as ${run.length} symbols${symbols}`,
      advice: PRIME_LIKE.test(last(run).text) ? "A prime is written '." : 'Quote it if it is one terminal.',
      fixes: [
        ...(words.includes(run) ? [{ title: 'Quote each such word', edits }] : []),
        context.tokenFix(...new Map(marks.map((mark) => [mark.text, mark])).values()),
      ],
    };
  });
}
