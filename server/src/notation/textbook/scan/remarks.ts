import { isCustomaryWord } from '../../common/spellings';
import type { OpenedLine } from './arrows';
import { arrowAt, familyOf, hasArrow, isWeak } from './openings';
import { isProgramLine } from './program-lines';
import { hasBar, isMark, type Lexeme, type Line, textOf } from './tokens';

/** Two words may be the beginning of a rule. */
const MIN_WORDS = 3;
/** So long a line may name symbols and have arrows, and is still a sentence. */
const MIN_SENTENCE_WORDS = 6;
/** A rule with a broken head still has its arrow among its first tokens. In a sentence it comes later. */
export const MAX_TOKENS_BEFORE_ARROW = 3;

/** A ruler, a title between rulers, or a comment of another notation. */
const DECORATION =
  /^(?:([-=*_~+.])(?: ?\1){3}|(?:---|===|\*\*\*|%%)$|(?:[-=*~]{2,3}|[;%]+) [^|]*\p{L}{2}|[-=*]{3}\p{L}|[\p{L}\d ]{3,60}([-=*_~])\2{4,}$)/u;

export function isDecoration({ tokens, indent }: Line): boolean {
  // An empty bullet stands at the margin. Further in, it is a terminal on a line of its own.
  if (tokens.length === 1 && indent === 0 && isMark(tokens[0], '-', '•')) return true;
  return isWeak(arrowAt(tokens[0]) ?? '=') && DECORATION.test(textOf(tokens.slice(0, 40)));
}

/** `Statements` and `Version 2:` are too short to be told from a rule that is being typed, unless no rule uses them. */
export function isTitle(tokens: readonly Lexeme[], isSymbol: (name: string) => boolean): boolean {
  return (
    /^(?:\p{L}{4,}(?: [\p{L}\d]+){0,2} ?:?|\p{L}{2,3}:)$/u.test(textOf(tokens)) &&
    !tokens.some(({ kind, name }) => kind === 'word' && isSymbol(name))
  );
}

/** Scripts without blanks have about two characters to a word. */
function wordCount(words: readonly Lexeme[]): number {
  return words.reduce((sum, { text }) => sum + (/^\p{Lo}+$/u.test(text) ? text.length / 2 : 1), 0);
}

/** Tells sentences from rules, by the symbols that the file's rules have. */
export class ProseTest {
  private symbols?: Set<string>;

  constructor(
    private readonly lines: readonly OpenedLine[],
    private readonly family: string,
  ) {}

  /** After one line of prose, it takes less to show that the next is prose too. */
  isProse(line: Line, followsProse: boolean): boolean {
    const { tokens } = line;
    // Where the rules have no true arrows, one that starts a line is a bullet.
    const from = Number(isWeak(this.family) && hasArrow(tokens[0]));
    const rest = tokens.slice(from);
    const sign = rest.findIndex(
      (token) => token.kind === 'bar' || hasArrow(token) || isMark(token, '<-', '←'),
    );
    // A head with hyphens or parameters is many tokens, but one word.
    const isRuleLike =
      sign >= 0 && (sign <= MAX_TOKENS_BEFORE_ARROW - from || rest.slice(1, sign).every(({ gap }) => !gap));
    if (isRuleLike) return false;
    if (from > 0 && tokens.length > MIN_WORDS && !tokens.some((token) => token.kind === 'quoted'))
      return true;
    if (!isWeak(this.family) && isProgramLine(line) && !this.isSymbol(tokens[0])) return true;
    const words = tokens.filter(({ kind, text }) => kind === 'word' && /\p{L}{2}|\p{Lo}/u.test(text));
    const strange = wordCount(words.filter((word) => !this.isSymbol(word) && !isCustomaryWord(word.text)));
    const isMostlyStrange = strange * 2 > Math.max(wordCount(words), tokens.length / 2);
    if (isMostlyStrange && strange >= MIN_SENTENCE_WORDS) return !hasBar(tokens) || !this.isSymbol(tokens[0]);
    if (hasBar(tokens) || tokens[0].kind === 'angle' || this.isSymbol(tokens[0])) return false;
    return followsProse
      ? strange > 0
      : isMostlyStrange && strange >= MIN_WORDS && !tokens.some((token) => this.isSymbol(token));
  }

  private isSymbol({ kind, text }: Lexeme): boolean {
    this.symbols ??= new Set(
      this.lines
        .filter(({ opening, tokens }) =>
          opening ? familyOf(opening.arrow) === this.family : tokens[0].kind === 'bar',
        )
        .flatMap(({ tokens }) => tokens.map((token) => token.text)),
    );
    return kind !== 'mark' && this.symbols.has(text);
  }
}
