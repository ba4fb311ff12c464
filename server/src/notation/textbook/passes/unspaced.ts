import type { Fix } from '../../../text/problem';
import { cite, insertBefore, replaceFix } from '../../common/findings';
import { isCustomaryOperator, isCustomaryWord } from '../../common/spellings';
import { cutToken, isBare, isWholeAlternative, type Lexeme, type RawRule } from '../scan/tokens';
import type { TextbookContext } from './context';
import { listedTerminals } from './headers';

/** The note on an unspaced file stays one line, and each word that it names costs a quick fix. */
const MAX_WORDS_SHOWN = 3;

const LETTER_NAME = /^\p{Lu}(?:_?[\d₀-₉]+|_\p{L}|[ₐ-ₜ])?'*\d*$/u;
/** A capital with what can only belong to it, a run of small letters, or any one character. */
const PIECE = /\p{Lu}(?:_\d+|_\p{L}|[₀-₉ₐ-ₜ]+)?'*|\p{Ll}+(?!')|.\p{M}*'*/suy;

export function isLetterName(name: string): boolean {
  return LETTER_NAME.test(name);
}

export function hasOnlyLetterHeads({ heads }: TextbookContext): boolean {
  return [...heads.keys()].every(isLetterName);
}

/** Cuts words into one-letter symbols, keeping whole the names that the file or custom makes known. */
export class LetterCutter {
  private readonly names: Set<string>;
  /** For each first character, the lengths of the names, longest first. */
  private readonly lengths = new Map<string, Set<number>>();
  private readonly hasLetterHeads: boolean;

  constructor(private readonly context: TextbookContext) {
    const listed = listedTerminals(context.layout);
    this.names = new Set([...context.heads.keys(), ...context.declaredNames, ...listed]);
    this.hasLetterHeads = [...context.heads.keys()].some(isLetterName);
    for (const name of [...this.names].sort((a, b) => b.length - a.length))
      if (name.length > 1)
        this.lengths.set(name[0], (this.lengths.get(name[0]) ?? new Set<number>()).add(name.length));
  }

  cut(token: Lexeme): string[] {
    const { text } = token;
    if (!isBare(token) || this.names.has(text) || this.context.isEmpty(token)) return [text];
    if (token.kind === 'mark' && isCustomaryOperator(text)) return [text];
    const pieces: string[] = [];
    for (let at = 0, runEnd = 0; at < text.length; at += pieces[pieces.length - 1].length) {
      const known = [...(this.lengths.get(text[at]) ?? [])]
        .map((length) => text.slice(at, at + length))
        .find((name) => name.length > 1 && this.names.has(name) && text[at + name.length] !== "'");
      PIECE.lastIndex = at;
      let piece =
        at < runEnd ? String.fromCodePoint(text.codePointAt(at) ?? 0) : (PIECE.exec(text)?.[0] ?? text[at]);
      if (/^\p{Ll}{2}/u.test(piece) && !isCustomaryWord(piece)) {
        runEnd = at + piece.length;
        piece = String.fromCodePoint(piece.codePointAt(0) ?? 0);
      }
      pieces.push(known !== undefined && known.length > piece.length ? known : piece);
    }
    // "Id", "IF" and "True" are words, but with nonterminals O and T, "dO", "TO" and "To" are two symbols.
    const isSymbols = pieces.every(
      (piece) => this.context.heads.has(piece) || (text.length === 2 && /\p{Ll}/u.test(piece)),
    );
    return isCustomaryWord(text) && !(isSymbols && /\p{Lu}/u.test(text)) ? [text] : pieces;
  }

  /** The pieces of a word that is made of nonterminals and small letters or digits, with at least one nonterminal. */
  glued(token: Lexeme): string[] | undefined {
    if (
      !this.hasLetterHeads ||
      token.kind !== 'word' ||
      !/\p{Lu}/u.test(token.text) ||
      !this.context.isUnsettled(token)
    )
      return undefined;
    const { heads } = this.context;
    const pieces = this.cut(token);
    const isSymbol = (piece: string): boolean =>
      heads.has(piece) || this.names.has(piece) || !/^[\p{Lu}_]/u.test(piece);
    // Beside a head such as E1, the word E2 is a name.
    const isNumbered =
      /^\p{Lu}\d+$/u.test(token.text) && [1, 2].some((n) => heads.has(`${token.text[0]}${n}`));
    const hasHead = pieces.some((piece) => heads.has(piece) && isLetterName(piece));
    return pieces.length > 1 && hasHead && pieces.every(isSymbol) && !isNumbered ? pieces : undefined;
  }
}

export function hasBlankBetweenWords({ body }: RawRule): boolean {
  return body.some((token, index) => {
    const previous = body[index - 1] as Lexeme | undefined;
    return token.kind === 'word' && token.gap && previous?.kind === 'word' && previous.line === token.line;
  });
}

/** The rules that have a say in file-wide guesses: not those that are only begun, or have a quote left open. */
export function finishedRules(context: TextbookContext): RawRule[] {
  return context.rules.filter(({ body }) => body.length > 0 && !body.some((token) => token.unclosed));
}

function firstGluedWord(context: TextbookContext, cutter: LetterCutter): Lexeme | undefined {
  const rules = finishedRules(context);
  if (
    rules.some(
      (rule) => rule.head.kind === 'angle' || !isLetterName(rule.head.name) || hasBlankBetweenWords(rule),
    )
  )
    return undefined;
  for (const { body } of rules) for (const token of body) if (cutter.glued(token)) return token;
  return undefined;
}

function spacesFix(rules: readonly RawRule[]): Fix {
  const edits = rules.flatMap(({ arrow, body }) =>
    insertBefore(
      [arrow, ...body].filter((token) => !token.gap),
      ' ',
    ),
  );
  return { title: 'Insert the spaces', edits };
}

/** Whether small letters that were cut apart look more like a word than like `abba` or `xyz`. */
function looksLikeWord(token: Lexeme): boolean {
  return /^\p{Ll}{3,}$/u.test(token.text) && /[aeiou]/.test(token.text) && !/^[a-h]+$/.test(token.text);
}

/** `None` cannot be meant as letters where `N` heads no rule. */
function isWordForEmpty(context: TextbookContext, token: Lexeme): boolean {
  return /^(?:None|NONE)$/.test(token.text) && context.isUnsettled(token) && !context.heads.has('N');
}

/** Decides whether the file is written without spaces and, if so, cuts its right sides into letters. */
export function cutIfUnspaced(context: TextbookContext): TextbookContext {
  const cutter = new LetterCutter(context);
  const { notation } = context.declared;
  const example = notation === undefined ? firstGluedWord(context, cutter) : undefined;
  if (!example && notation !== 'unspaced') return context;
  const words = new Map<string, Lexeme>();
  const empties: Lexeme[] = [];
  const cut = context.withBodies(({ body }) =>
    body.flatMap((token, index) => {
      if (isWholeAlternative(body, index) && isWordForEmpty(context, token)) {
        empties.push(token);
        return { ...token, name: '' };
      }
      const pieces = cutter.cut(token);
      if (pieces.length === 1) return token;
      if (words.size < MAX_WORDS_SHOWN && looksLikeWord(token)) words.set(token.text, token);
      return cutToken(context.source, token, pieces);
    }),
  );
  for (const { text, span } of empties) {
    const fix = replaceFix('Change to "ε"', span, 'ε');
    context.findings.note(`${cite(text)} is read as the empty string, not as letters.`, span, [fix]);
  }
  if (example) {
    const readings = [example, ...words.values()].map(
      (token) => `${cite(token.text)} is ${cite(cutter.cut(token).join(' '))}`,
    );
    context.findings.note(
      `These rules have no spaces, so each letter is read as a symbol: ${readings.join(', ')}.`,
      example.span,
      [
        spacesFix(cut.rules),
        ...[...words.keys()].map((word) =>
          context.directiveFix(`%token ${word}`, `Keep ${cite(word)} whole: add %token ${word}`),
        ),
        context.directiveFix('%notation unspaced', 'Confirm it: add %notation unspaced'),
        context.directiveFix('%notation spaced', 'Keep words whole: add %notation spaced'),
      ],
    );
  }
  return cut.withStyle({ unspaced: true });
}
