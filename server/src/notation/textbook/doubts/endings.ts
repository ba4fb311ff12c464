import { cite, replaceFix } from '../../common/findings';
import type { TextbookContext } from '../passes/context';
import { isEbnfNotation } from '../passes/ebnf';
import { isMark, isQuotedMark, type Lexeme } from '../scan/tokens';
import type { Evidence } from './evidence';

/** The `;` that ends only some rules of a file that quotes its punctuation, or the full stop after the last rule. */
function strayEnding(context: TextbookContext): Lexeme | undefined {
  const { rules } = context;
  const tokens = rules.flatMap(({ body }) => body);
  const endings = new Set(rules.map(({ body }) => body.at(-1)));
  const marks = tokens.filter((token) => token.kind === 'mark' && !isEbnfNotation(context, token));
  const quotesMarks = tokens.some(isQuotedMark);
  if (quotesMarks && marks.every((mark) => isMark(mark, ';'))) return marks.find((mark) => endings.has(mark));
  const stop = tokens.at(-1);
  const isOnlyStop =
    stop && isMark(stop, '.') && tokens.every((token) => token === stop || token.name !== '.');
  const endsPascalProgram = tokens.at(-2)?.text.toLowerCase() === 'end';
  return isOnlyStop && !endsPascalProgram && !stop.gap && rules.length > 1 ? stop : undefined;
}

/** A mark ends rules only if it ends them all. Says so where it looks meant to. */
export function doubtEndings({ context }: Evidence): void {
  const mark = strayEnding(context);
  if (!mark || !context.isUnsettled(mark) || context.style.terminator === mark.text) return;
  context.findings.note(
    `This ${cite(mark.text)} is read as a terminal, because it does not end every rule.`,
    mark.span,
    [replaceFix('Remove it', mark.span, ''), context.tokenFix(mark)],
  );
}
