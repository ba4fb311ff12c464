import { cite, replaceFix } from '../../common/findings';
import { isCustomaryOperator, isCustomaryWord } from '../../common/spellings';
import type { TextbookContext } from '../passes/context';
import {
  finishedRules,
  hasBlankBetweenWords,
  hasOnlyLetterHeads,
  isLetterName,
  type LetterCutter,
} from '../passes/unspaced';
import type { Lexeme } from '../scan/tokens';
import type { UsedTerminal } from './terminal-uses';

/** One long word may be a keyword among letters. */
const MIN_WORDS = 2;
/** Every cut of a word is tried, so a longer one is left alone. */
const MAX_GLUED_LENGTH = 40;
/** Shorter names turn up inside other words by chance. */
const MIN_GLUED_NAME_LENGTH = 3;

/** A run of marks that are terminals by themselves, or an operator and the sign of its operand: `E+-T`. */
function gluedMarks(
  { source }: TextbookContext,
  { text, at }: Lexeme,
  names: ReadonlySet<string>,
): string[] | undefined {
  const marks = Array.from(text);
  if (marks.length === 1 || isCustomaryOperator(text)) return undefined;
  if (marks.every((mark) => names.has(mark))) return marks;
  const signed = /^([-+*/=<>]|[=!<>:]=)([-!&*])$/.exec(text);
  return signed && /[\w(<]/.test(source.text.charAt(at + text.length)) ? signed.slice(1) : undefined;
}

/** A word that is two nonterminals, or a small letter and a capitalised one: `TermFactor`, `aTerm`. */
function gluedHeads({ heads }: TextbookContext, { kind, text }: Lexeme): string[] | undefined {
  if (kind !== 'word' || text.length > MAX_GLUED_LENGTH) return undefined;
  const isName = (part: string): boolean =>
    part.length >= MIN_GLUED_NAME_LENGTH && heads.get(part)?.kind === 'word';
  for (let cut = 1; cut < text.length; cut++) {
    const first = text.slice(0, cut);
    const isFirst = cut === 1 ? /^\p{Ll}\p{Lu}/u.test(text) : isName(first);
    if (isFirst && isName(text.slice(cut))) return [first, text.slice(cut)];
  }
  return undefined;
}

/** Finds what a word or a run of marks would be if it were several symbols with the spaces left out. */
export function gluedReader(
  context: TextbookContext,
  cutter: LetterCutter,
  terminals: readonly UsedTerminal[],
): (token: Lexeme) => string[] | undefined {
  if (context.style.unspaced || context.declared.notation) return () => undefined;
  const hasLetterHeads = hasOnlyLetterHeads(context);
  const mayBeUnspaced = hasLetterHeads && !finishedRules(context).some(hasBlankBetweenWords);
  const names = new Set(terminals.map(({ token }) => token.name));
  const hasWords = [...names].filter((name) => /^\p{Ll}{4}/u.test(name)).length >= MIN_WORDS;
  return (token) => {
    const { text } = token;
    // Among whole words, capitals that are not all nonterminals are a word too.
    if (hasWords && /^\p{Lu}{3,}$/u.test(text) && !Array.from(text).every((each) => context.heads.has(each)))
      return undefined;
    if (token.kind === 'mark') return gluedMarks(context, token, names);
    const heads = hasLetterHeads ? undefined : gluedHeads(context, token);
    if (heads) return heads;
    if (/^λ[a-z]$/.test(text)) return Array.from(text);
    const isKnownLetters =
      hasLetterHeads &&
      /^[\p{Ll}\d]{2,4}$/u.test(text) &&
      !isCustomaryWord(text) &&
      Array.from(text).every((letter) => names.has(letter));
    if (isKnownLetters) return Array.from(text);
    if (!hasLetterHeads && /\p{Ll}{3}/u.test(text)) return undefined;
    // In "S -> aB", the rule for B may be yet to come.
    const isShort =
      mayBeUnspaced &&
      token.kind === 'word' &&
      /\p{Lu}/u.test(text) &&
      !/\p{Lu}{4}|\p{Ll}{3}|_/u.test(text) &&
      !isLetterName(text);
    const isAlphabet = mayBeUnspaced && /^(?:[a-c]+|[α-δ]+|0[01]+)$/.test(text);
    const pieces = cutter.glued(token) ?? (isShort || isAlphabet ? cutter.cut(token) : []);
    return pieces.length > 1 ? pieces : undefined;
  };
}

export function reportGlued(
  context: TextbookContext,
  { uses }: UsedTerminal,
  pieces: readonly string[],
): void {
  const spaced = pieces.join(' ');
  const unspaced = isLetterName(uses[0].draft.head.name)
    ? [context.directiveFix('%notation unspaced', 'Read each letter as a symbol: add %notation unspaced')]
    : [];
  for (const { token } of uses) {
    context.findings.add(
      'glued-symbols',
      // With no capital in it, the word may well be one terminal.
      /^[\p{Ll}\d]+$/u.test(token.text) ? 'information' : 'warning',
      `${cite(token.text)} is read as one terminal. If it means ${cite(spaced)}, put spaces between the symbols.`,
      token.span,
      [replaceFix(`Change to ${cite(spaced)}`, token.span, spaced), ...unspaced, context.tokenFix(token)],
    );
  }
}
