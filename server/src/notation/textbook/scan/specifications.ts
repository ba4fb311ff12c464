import { arrowAt } from './openings';
import { isMark, joinTokens, type Lexeme, type Line } from './tokens';

const HEX = String.raw`#x[\da-fA-F]{1,6}`;
/** Any other pair around a hyphen, as in `[i-j]` or `[S-T]`, may well be a subtraction. */
const RANGE = String.raw`a-[f-zZ]|A-[F-Zz]|[01]-[1-9]`;
const MEMBER = String.raw`${HEX}|\\u[\da-fA-F]{4}|\\.|[a-z]-[a-zZ]|[A-Z]-[A-Zz]|\d-\d|[^\p{L}\d\]\s\\]|[ \d]`;
/** `[^x]`, but not the optional power `[^Factor]` or `[^ factor]`. */
const NEGATED_CLASS = String.raw`\[\^(?! \w|\p{Lu}\w*\]|\w{5,}\]|<\w)(?:\\.|[^\]\r\n]){1,200}\]`;
/** Where codes are written as W3C does, a backslash escapes nothing. */
const W3C_CLASS = String.raw`\[\^[^\]\r\n]{0,100}?${HEX}[^\]\r\n]{0,100}\]`;
const RANGED_CLASS = String.raw`\[(?!['"]| [^\\#])(?=[^\]\r\n]{0,200}(?:${RANGE}|${HEX}|\\[utnrsdw]))(?=((?:${MEMBER}){1,100}))\1[a-zA-Z]{0,2}\]`;
const POSIX_NAME = String.raw`\[:(?:alpha|alnum|x?digit|upper|lower|space|punct|blank|print|graph|cntrl):\]`;
const POSIX_CLASS = String.raw`${POSIX_NAME}|\[[^\][\s]{0,40}(?:${POSIX_NAME}[^\][\s]{0,40}){1,9}\]`;
const SURE_SET = new RegExp(
  `(?<![\\p{L}\\d])(?:${POSIX_CLASS}|${W3C_CLASS}|${NEGATED_CLASS}|${RANGED_CLASS}|${HEX}\\b)`,
  'uy',
);
/** `[+-]` and `['"]` are classes only beside others, and `['-']` is an optional terminal even there. */
const CLASS_OF_MARKS = /\[(?!(['"])[^'"]+\1)(?:\\.|[^\p{L}\d\]\s]){2,60}\]|\[[-+.]\](?=[?*+])/uy;
const SPECIAL_SEQUENCE = /\?[ \t]*[^\s?|][^?\r\n]{0,200}\?(?=[ \t]*(?:[-;|,.)\]}#\r\n]|[(/]\*|\/\/|$))/y;
/** After a symbol, the two marks may also be operators. The words between them decide. */
const SPACED_SPECIAL_SEQUENCE = /(?<=[ \t])\? (?:[\p{L}\d-]+(?: [\p{L}\d-]+){1,30}|\.[*+]?) \?/uy;
/** Unicode's way to name a character, and Python's to quote a regular expression. */
const LETTER_SET =
  /U\+\d[\dA-F]{3,5}(?![\p{L}\d])|(?<=[\s=>|(])r(['"])(?=\S{0,80}(?:[[\\]|\.[*+]))(?:\\.|(?!\1)[^\\\s]){1,200}\1/uy;
/** A class or an escape tells a regular expression from `a /b/ c`. */
const REGEX =
  /(?<![^\s=>|(])\/(?![/*\s])(?=[^\s/]{0,80}(?:\[[^\s\]]*[-^]|\\[dwsS.]))(?:\\.|\[(?:\\.|[^\]\\\r\n]){1,200}\]|[^/\\[\r\n]){1,200}\/[a-z]{0,3}(?=[\s;|)]|$)/y;
/** So does its being the whole right side. */
const WHOLE_REGEX =
  /(?<=[=>→:][ \t]{1,9})\/(?![/*\s|])(?=\S{0,80}[.[\\])(?:\S{1,200}|\[[^\r\n|]{1,200}\S)\/(?= *;?[ \t]*(?:[\r\n]|$))/y;
const CONSTRAINT = /\[ ?(?:wfc|vc|nsc):[^\]]{0,200}\]/iy;
const STAR_COMMENT = /(?<!\S)\(\*(?=[\s*\p{L}])/uy;
/** Lines of their own that start at the margin are a comment in any file. */
const COMMENT_LINE = /(?<=^|[\r\n])\(\*(?:(?!\*\)|[\r\n]\(\*)[^]){1,9999}\*\)(?=[ \t]*(?:[\r\n]|$))/y;

function matchAt(pattern: RegExp, text: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0];
}

/** Recognises what the EBNF of W3C and ISO has beside symbols. A quote or a `/*` inside it opens nothing. */
export class SpecificationSyntax {
  private quotesTerminals?: boolean;
  private hasClasses?: boolean;
  private lastCommentEnd?: number;
  private firstWords?: Set<string>;

  constructor(private readonly text: string) {}

  /** A character class, a character's code, a regular expression or a special sequence that starts at an offset. */
  setAt(at: number, previous: Lexeme | undefined): string | undefined {
    const { text } = this;
    if (text[at] === '/') return matchAt(REGEX, text, at) ?? matchAt(WHOLE_REGEX, text, at);
    if (text[at] === 'U' || text[at] === 'r')
      return `+'"`.includes(text[at + 1]) ? matchAt(LETTER_SET, text, at) : undefined;
    if (text[at] === '?') {
      const startsOperand =
        !previous || previous.kind === 'bar' || isMark(previous, '=', '::=', ',', '(', '[', '{', '-');
      // With any arrow, words between two marks are no operators where no operand stands before them.
      const startsBody =
        previous !== undefined && (previous.kind === 'bar' || arrowAt(previous) === previous.text);
      if (!this.isSpecification()) return startsBody ? this.descriptionAt(at) : undefined;
      return (startsOperand ? matchAt(SPECIAL_SEQUENCE, text, at) : undefined) ?? this.descriptionAt(at);
    }
    // These tests spare a plain grammar the compiling of the patterns.
    if (text[at] === '#' ? text[at + 1] !== 'x' : text[at] !== '[') return undefined;
    this.hasClasses ??=
      /\[[:^]|#x|\\[utnrsdw]|[aA01]-\w/.test(text) && new RegExp(SURE_SET.source, 'u').test(text);
    if (!this.hasClasses) return undefined;
    return (
      matchAt(SURE_SET, text, at) ?? (this.isSpecification() ? matchAt(CLASS_OF_MARKS, text, at) : undefined)
    );
  }

  /** The end of a `(* comment *)`, or of a W3C constraint such as `[VC: Root Element Type]`. */
  commentEndAt(at: number): number | undefined {
    const { text } = this;
    if (text[at] === '[')
      return matchAt(CONSTRAINT, text, at) === undefined ? undefined : CONSTRAINT.lastIndex;
    if (!text.startsWith('(*', at) || !matchAt(STAR_COMMENT, text, at)) return undefined;
    if (!this.isSpecification())
      return matchAt(COMMENT_LINE, text, at) === undefined ? undefined : COMMENT_LINE.lastIndex;
    this.lastCommentEnd ??= text.lastIndexOf('*)');
    return this.lastCommentEnd >= at + 2 ? text.indexOf('*)', at + 2) + 2 : undefined;
  }

  /** ISO puts a comma between symbols, so that a name may be several words: `digit excluding zero`. */
  withWholeNames(lines: Line[]): Line[] {
    const hasLongHead = lines.some(({ tokens }) => {
      const arrow = tokens.findIndex(({ kind }) => kind !== 'word');
      return arrow > 1 && isMark(tokens[arrow], '=');
    });
    if (!hasLongHead || !/['"] ?,|, ?['"]\S/.test(this.text) || !/;\s*$/m.test(this.text)) return lines;
    const isJuxtaposed = ({ tokens }: Line): boolean =>
      tokens.some(({ kind }, index) => kind === 'quoted' && tokens.at(index + 1)?.kind === 'word');
    if (lines.some(isJuxtaposed)) return lines;
    return lines.map(({ tokens, indent }) => {
      const runs: Lexeme[][] = [];
      for (const token of tokens) {
        const run = runs.at(-1);
        if (run?.[0].kind === 'word' && token.kind === 'word') run.push(token);
        else runs.push([token]);
      }
      return { indent, tokens: runs.map(joinTokens) };
    });
  }

  /** A special sequence after a symbol. Between two operators there would be nonterminals, or tokens in capitals. */
  private descriptionAt(at: number): string | undefined {
    const sequence = matchAt(SPACED_SPECIAL_SEQUENCE, this.text, at);
    if (sequence === undefined || /^[^\p{Ll}.]*$/u.test(sequence)) return undefined;
    const heads = (this.firstWords ??= new Set(
      this.text.match(/(?<=^[ \t]{0,40})[\p{L}\d-]+(?=\s*(?:[:=→]|-+>))/gmu),
    ));
    return sequence.split(' ').some((word) => heads.has(word)) ? undefined : sequence;
  }

  /** Specifications write `=` or `::=`, and quote their terminals. */
  private isSpecification(): boolean {
    return (this.quotesTerminals ??=
      /^[^\r\n'"]{0,80}?[\p{L}\d>]\s{0,40}(?:::)?=(?!>)/mu.test(this.text) &&
      /(?<![\p{L}\d'>])(['"])[^\s'"]{1,40}\1/u.test(this.text));
  }
}
