import { cite, likeOthers, replaceFix } from '../../common/findings';
import { isCustomaryOperator, isCustomaryWord } from '../../common/spellings';
import type { TextbookContext } from '../passes/context';
import type { RawProduction } from '../passes/productions';
import { finishedRules, hasBlankBetweenWords, isLetterName, LetterCutter } from '../passes/unspaced';
import { last, type Lexeme } from '../scan/tokens';
import type { Evidence } from './evidence';
import { doubtBlank, doubtLostEpsilon } from './lost-epsilon';
import { type UsedTerminal, usedTerminals } from './terminal-uses';
import { doubtUndefined } from './undefined';

const LIKELY_EMPTY = /^(?:[#$~@∈∊€єЄэξέℇϕφ∅Ø]|<(?:empty|epsilon|eps|lambda|null|vazio|vid|[ελ])>)$/i;
const POSSIBLY_EMPTY = /^(?:[eE&^!∧_]|[Nn]ull|[Ee]mpty|NULL|EMPTY|空)$/;
const WORD_FOR_EMPTY = /^(?:nothing|vazi[oa]|vac[ií][oa]|nada|rien|vide|vid|leer|vuot[oa]|пусто)$/iu;
const MISSPELT_EMPTY = /^(?:[eé]p[sc]?[iy]?l+[a-z]{0,2}n|lam[bd]{1,2}h?a)$/i;
/** Each row has what may mean empty, and the alternatives that show that it does not, if there are so many. */
const KINDS: [member: RegExp, sibling: RegExp, least: number][] = [
  [/^[eE_]$/, /^(?:\p{L}|\.\.\.)$/u, 6],
  [/^[&^!]$/, /^[-+*/%<>=~]+$/, 1],
  [/^null$/i, /^(?:true|false|this)$/i, 1],
];
/** An operand such as `a` or `i` is often an alternative of two nonterminals, and seldom of more. */
const MIN_HEADS_WITH_LETTER = 3;
/** One list may end with its last item. */
const MIN_ENDED_LISTS = 2;
/** So many nonterminals that are used only in angle brackets show how the file writes them. */
const MIN_BRACKETED_NAMES = 3;
/** One long word may be a keyword among letters. */
const MIN_WORDS = 2;
const MOST_DECLARED = 20;
/** So many quoted words show how the file writes its keywords. */
const MIN_QUOTED_WORDS = 3;
/** Every cut of a word is tried, so a longer one is left alone. */
const MAX_GLUED_LENGTH = 40;
/** Shorter names turn up inside other words by chance. */
const MIN_GLUED_NAME_LENGTH = 3;

/** The one letter among terminals that are words, if several nonterminals have it and nothing else is empty. */
function oddLetter(
  terminals: readonly UsedTerminal[],
  productions: Evidence['productions'],
): Lexeme | undefined {
  const words = terminals.filter(({ token }) => token.kind === 'word');
  const letters = words.filter(({ token }) => /^\p{L}$/u.test(token.text));
  if (letters.length !== 1 || words.length === 1 || productions.some(({ symbols }) => symbols.length === 0))
    return undefined;
  const heads = new Set(letters[0].uses.map(({ draft }) => draft.head.name));
  return heads.size >= MIN_HEADS_WITH_LETTER ? letters[0].token : undefined;
}

/** In any language, the word for empty is what ends several lists, in a file where nothing else is empty. */
function listEnding(
  terminals: readonly UsedTerminal[],
  productions: Evidence['productions'],
): Lexeme | undefined {
  if (productions.some(({ symbols }) => symbols.length === 0)) return undefined;
  const lists = new Set(
    productions
      .filter(
        ({ head, symbols }) =>
          symbols.length > 1 && last(symbols).name === head.name && symbols[0].name !== head.name,
      )
      .map(({ head }) => head.name),
  );
  return terminals.find(
    ({ token, uses }) =>
      /^\p{L}{3,}$/u.test(token.text) &&
      !isCustomaryWord(token.text) &&
      uses.every(({ draft }) => draft.symbols.length === 1) &&
      uses.filter(({ draft }) => lists.has(draft.head.name)).length >= MIN_ENDED_LISTS,
  )?.token;
}

/** `op -> - | !` and `value -> true | null` list things of one kind, and none of them is empty. */
function isAmongItsKind({ token, uses }: UsedTerminal, productions: Evidence['productions']): boolean {
  const kind = KINDS.find(([member]) => member.test(token.text));
  if (!kind) return false;
  const heads = new Set(uses.map(({ draft }) => draft.head.name));
  const own = productions.filter(({ head }) => heads.has(head.name));
  return (
    heads.size === 1 &&
    own.filter(({ symbols }) => symbols.length === 1 && kind[1].test(symbols[0].name)).length >= kind[2]
  );
}

/** A sign that no keyboard of a programmer has, such as `£`, beside phrases, in a file where nothing else is empty. */
function oddSign(
  terminals: readonly UsedTerminal[],
  productions: Evidence['productions'],
): Lexeme | undefined {
  const signs = terminals.filter(({ token }) => /^[^\p{ASCII}\p{Lo}]$/u.test(token.text));
  if (signs.length !== 1 || productions.some(({ symbols }) => symbols.length === 0)) return undefined;
  const heads = new Set(signs[0].uses.map(({ draft }) => draft.head.name));
  const isPhrase = ({ symbols }: RawProduction): boolean => symbols.length > 1 || symbols[0].text.length > 1;
  return productions.some((draft) => heads.has(draft.head.name) && isPhrase(draft))
    ? signs[0].token
    : undefined;
}

function doubtEpsilon({ context, productions }: Evidence, terminal: UsedTerminal, suspect?: Lexeme): boolean {
  const { token, uses } = terminal;
  const isLikely = LIKELY_EMPTY.test(token.text) || MISSPELT_EMPTY.test(token.text);
  if (!isLikely && token !== suspect && !POSSIBLY_EMPTY.test(token.text) && !WORD_FOR_EMPTY.test(token.text))
    return false;
  if (!uses.every(({ draft }) => draft.symbols.length === 1)) return false;
  if (!isLikely && isAmongItsKind(terminal, productions)) return false;
  const directive = `%epsilon ${token.text}`;
  context.findings.add(
    'maybe-epsilon',
    isLikely ? 'warning' : 'information',
    `${cite(token.text)} is read as a terminal. If it means the empty string, write ε or add ${directive}.`,
    token.span,
    [context.directiveFix(directive, `It means empty: add ${directive}`), context.tokenFix(token)],
  );
  return true;
}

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
function gluedReader(
  context: TextbookContext,
  cutter: LetterCutter,
  terminals: readonly UsedTerminal[],
): (token: Lexeme) => string[] | undefined {
  if (context.style.unspaced || context.declared.notation) return () => undefined;
  const hasLetterHeads = [...context.heads.keys()].every(isLetterName);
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

function reportGlued(context: TextbookContext, { uses }: UsedTerminal, pieces: readonly string[]): void {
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

/** Books number the uses of a nonterminal in one rule: `S -> S1 ; S2`. Returns the terminals that it has named. */
function doubtNumberedUses(context: TextbookContext, terminals: readonly UsedTerminal[]): Set<UsedTerminal> {
  const { heads, style, findings } = context;
  const stemOf = ({ text }: Lexeme): string => text.replace(/_?[\d₀-₉]$/, '');
  const numberedHeads = new Set(
    [...heads.values()].flatMap((head) => (stemOf(head) === head.text ? [] : stemOf(head))),
  );
  const hasDigits = terminals.some(({ token }) => /^\d$/.test(token.text));
  const isSpaced = !style.unspaced && (!hasDigits || finishedRules(context).some(hasBlankBetweenWords));
  const found = terminals.filter(
    ({ token, isSettled }) =>
      isSpaced &&
      !isSettled &&
      token.kind === 'word' &&
      heads.get(stemOf(token))?.kind === 'word' &&
      !numberedHeads.has(stemOf(token)),
  );
  if (found.length < MIN_WORDS) return new Set();
  const [{ token }] = found;
  const uses = new Set(found.flatMap((terminal) => terminal.uses.map((use) => use.token)));
  findings.add(
    'undefined-symbol',
    'warning',
    `${cite(token.text)} heads no rule, so it is read as a terminal${likeOthers(found.length)}. If the digit only numbers a use of ${cite(stemOf(token))}, remove it.`,
    token.span,
    [
      { title: 'Remove the digits', edits: [...uses].map((use) => ({ span: use.span, text: stemOf(use) })) },
      context.tokenFix(...found.slice(0, MOST_DECLARED).map((terminal) => terminal.token)),
    ],
  );
  return new Set(found);
}

/** Where keywords have quotes, `"string"` and `string` are a keyword and a token to their author. */
function noteQuotedAndBare(context: TextbookContext, terminals: readonly UsedTerminal[]): void {
  const words = terminals.filter(({ token }) => /^\p{L}{2}/u.test(token.name));
  const isQuoted = ({ uses }: UsedTerminal): boolean => uses.some(({ token }) => token.kind === 'quoted');
  if (words.filter(isQuoted).length < MIN_QUOTED_WORDS) return;
  const bare = words
    .filter(isQuoted)
    .flatMap(
      ({ uses }) =>
        uses.find(({ token }) => token.kind === 'word' && context.isUnsettled(token))?.token ?? [],
    );
  if (bare.length === 0) return;
  context.findings.note(
    `${bare[0].text} is the same terminal with and without quotes${likeOthers(bare.length)}. If one is a keyword and the other a token, rename the token.`,
    bare[0].span,
    [context.tokenFix(bare[0])],
  );
}

/** `List<Type>` and `S -> <S>`, in a file that writes no head in angle brackets. */
function doubtAngleBrackets(context: TextbookContext): void {
  if (
    [...context.rules.map(({ head }) => head), ...context.heads.values()].some(({ kind }) => kind === 'angle')
  )
    return;
  const uses = context.rules.flatMap(({ body }) => body.filter((one) => context.isNonterminal(one)));
  const bracketed = uses.filter(({ kind }) => kind === 'angle');
  if (bracketed.length === uses.length && new Set(uses.map(({ name }) => name)).size >= MIN_BRACKETED_NAMES) {
    const [{ text, name, span }] = uses;
    context.findings.note(
      `${cite(text)} is read as the nonterminal ${cite(name)}, and so is each name in angle brackets that heads a rule.`,
      span,
    );
    return;
  }
  for (const token of bracketed) {
    context.findings.doubt(
      `${cite(token.text)} is read as the nonterminal ${cite(token.name)}, without the brackets.`,
      token.span,
      [
        replaceFix(
          'Make the brackets terminals',
          token.span,
          ` ${token.text[0]} ${token.name} ${token.text.slice(-1)} `,
        ),
        replaceFix('Remove the brackets', token.span, ` ${token.name} `),
      ],
    );
  }
}

/** Names each terminal that may be meant as something else: empty, several symbols, or a nonterminal. */
export function doubtSymbols(evidence: Evidence): void {
  const { context, productions, strays, prose } = evidence;
  const terminals = usedTerminals(context, productions, prose);
  const readGlued = gluedReader(context, new LetterCutter(context), terminals);
  const suspect =
    oddLetter(terminals, productions) ??
    listEnding(terminals, productions) ??
    oddSign(terminals, productions);
  const numbered = doubtNumberedUses(context, terminals);
  const unexplained = terminals.filter((terminal) => {
    if (numbered.has(terminal)) return false;
    if (terminal.isSettled) return !doubtBlank(context, terminal, productions);
    if (doubtEpsilon(evidence, terminal, suspect) || doubtLostEpsilon(context, terminal, productions))
      return false;
    const pieces = readGlued(terminal.token);
    if (pieces) reportGlued(context, terminal, pieces);
    return !pieces;
  });
  doubtUndefined(context, unexplained, strays);
  doubtAngleBrackets(context);
  noteQuotedAndBare(context, terminals);
}
