import type { Fix } from '../../../text/problem';
import { cite } from '../../common/findings';
import { nearestNames } from '../../common/spelling-distance';
import { isCustomaryWord, isKeyword } from '../../common/spellings';
import type { TextbookContext } from '../passes/context';
import { isLetterName } from '../passes/unspaced';
import { last, type Lexeme } from '../scan/tokens';
import type { Evidence } from './evidence';
import type { UsedTerminal } from './terminal-uses';

/** Where this many words are capitalised and no other word is a terminal, that is how the file writes terminals. */
const MIN_CAPITALISED_TERMINALS = 3;
/** Short words are often one letter apart on purpose, as `arg` and `args` are. */
const MIN_MISSPELT_LENGTH = 5;
/** A `%token` with one name settles one doubt, and is no list of all the terminals. */
const MIN_LISTED = 2;
/** So many letters, each an alternative by itself, spell out an alphabet. */
const MIN_ALPHABET = 6;
const MOST_DECLARED_AT_ONCE = 8;
const SMALL_HEAD_SHARE = 0.8;

type Casing = 'letter' | 'capitalised' | 'upper' | 'lower' | 'none';

function casingOf(name: string): Casing {
  if (isLetterName(name)) return 'letter';
  if (/^\p{Lu}/u.test(name)) return /\p{Ll}/u.test(name) ? 'capitalised' : 'upper';
  return /^\p{Ll}/u.test(name) ? 'lower' : 'none';
}

/** The ways of writing a name that, in this file, set nonterminals apart from terminals. */
function nonterminalCasings(context: TextbookContext, words: readonly UsedTerminal[]): Set<Casing> {
  const ofHeads = new Set(
    [...context.heads.values()].filter(({ kind }) => kind !== 'angle').map(({ name }) => casingOf(name)),
  );
  if (ofHeads.has('capitalised') || ofHeads.has('upper')) ofHeads.add('letter');
  const small = [...context.heads.keys()].filter((name) => casingOf(name) === 'lower');
  const areHeadsSmall = small.length >= context.heads.size * SMALL_HEAD_SHARE;
  const hasSmallKeyword = words.some(({ token }) => token.kind === 'word' && isKeyword(token.name));
  return new Set(
    [...ofHeads].filter((casing) => {
      const alike = words.filter(
        ({ token }) => token.kind === 'word' && casingOf(token.name) === casing,
      ).length;
      const others = words.length - alike;
      if (casing === 'letter' || casing === 'none') return casing === 'letter';
      if (casing === 'capitalised') return alike < MIN_CAPITALISED_TERMINALS || others > 0;
      // However many small words have no rule, they are hardly tokens where the file writes those in another way.
      return (
        alike < others ||
        (casing === 'lower' && others >= MIN_CAPITALISED_TERMINALS && !hasSmallKeyword && areHeadsSmall)
      );
    }),
  );
}

/** `Print -> print E`, `number: NUMBER` and `args -> arg args` name a rule after its terminal on purpose. */
function namesItsRule({ token: { name }, uses }: UsedTerminal, head: string): boolean {
  return uses.some(({ token, draft }) => {
    if (draft.head.name !== head) return false;
    const isOperand =
      /^[-+*/]$/.test(draft.symbols.at(1)?.text ?? '') ||
      (draft.symbols.length > 1 && last(draft.symbols) === token);
    const isMisspelt =
      name.toLowerCase() !== head.toLowerCase() &&
      name.length >= MIN_MISSPELT_LENGTH &&
      draft.symbols.length > 1;
    return head === `${name}s` || casingOf(name) === 'upper' || (!isOperand && !isMisspelt);
  });
}

/** Whether a terminal that resembles a head was probably meant to be it. */
function isSlipFor(terminal: UsedTerminal, head: Lexeme, looksLikeHead: boolean): boolean {
  const { kind, name } = terminal.token;
  const isSameName = name === head.name;
  // A bare keyword in BNF is no slip for a bracketed name that merely resembles it.
  if (head.kind === 'angle' && kind !== 'angle' && !isSameName) return false;
  // In `newline -> NEWLINE`, the head itself cannot be meant.
  if (
    terminal.uses.every(({ draft }) => draft.head.name === head.name && draft.symbols.length === 1) &&
    !isSameName
  )
    return false;
  // In `TypeDeclaration -> type Name`, the word is the keyword that the rule is named after.
  const opensItsRule = terminal.uses.every(
    ({ token, draft }) =>
      draft.symbols.length > 1 &&
      draft.symbols[0] === token &&
      draft.head !== head &&
      draft.head.name.toLowerCase().startsWith(name),
  );
  if (opensItsRule && !looksLikeHead) return false;
  if (looksLikeHead) return true;
  const isCustomary = isCustomaryWord(name) && !/^(?:expr|stmt|type|cond)$/.test(name);
  return !namesItsRule(terminal, head.name) && (isSameName || !isCustomary);
}

/** Exercises on useless symbols use nonterminals that have no rule. */
function ntermFix(context: TextbookContext, tokens: readonly Lexeme[]): Fix {
  const directive = `%nterm ${tokens.map(({ text }) => text).join(' ')}`;
  const what = tokens.length > 1 ? 'them nonterminals' : 'it a nonterminal';
  return context.directiveFix(directive, `Make ${what} with no rule: add ${directive}`);
}

/** `alike` are all the terminals that are written like nonterminals, if those are few. */
function report(
  context: TextbookContext,
  { token, uses }: UsedTerminal,
  advice: string,
  alike: readonly Lexeme[],
  meant?: string,
): void {
  const rule = last(context.rules);
  const fixes: Fix[] = [
    {
      title: `Add a rule for ${cite(token.text)}`,
      edits: [context.ruleAfter(rule, token.text, [context.style.empty])],
    },
    ntermFix(context, [token]),
    ...(alike.length > 1 && alike.includes(token) ? [ntermFix(context, alike)] : []),
    context.tokenFix(token),
  ];
  const change = (title: string, text: string): Fix => ({
    title,
    edits: [...new Set(uses.map((use) => use.token.span))].map((span) => ({ span, text })),
  });
  if (token.kind === 'angle' && rule.head.kind !== 'angle')
    fixes.unshift(
      change('Make the brackets terminals', ` ${token.text[0]} ${token.name} ${token.text.slice(-1)} `),
    );
  if (meant !== undefined) fixes.unshift(change(`Change to ${cite(meant)}`, meant));
  context.findings.add(
    'undefined-symbol',
    'warning',
    `${cite(token.text)} heads no rule, so it is read as a terminal. ${advice}`,
    token.span,
    fixes,
  );
}

/** Where no head has angle brackets and many other names do, that is how the file writes tokens. Returns those. */
function noteBracketedTokens(
  context: TextbookContext,
  terminals: readonly UsedTerminal[],
): Set<UsedTerminal> {
  const tokens = terminals.filter(({ token }) => token.kind === 'angle');
  if (tokens.length < MIN_CAPITALISED_TERMINALS || context.rules.some(({ head }) => head.kind === 'angle'))
    return new Set();
  const [{ token }] = tokens;
  context.findings.note(
    `${cite(token.text)} heads no rule, so it is read as one terminal, like ${tokens.length - 1} more names in angle brackets.`,
    token.span,
  );
  return new Set(tokens);
}

/** The letters of `letter -> a | b | c ...`, where the rule's own name is no letter. */
function listedLetters(terminals: readonly UsedTerminal[]): Set<UsedTerminal> {
  const letters = terminals.filter(
    ({ token, uses }) =>
      /^\p{L}$/u.test(token.text) &&
      uses.some(({ draft }) => draft.symbols.length === 1 && !isLetterName(draft.head.name)),
  );
  return new Set(letters.length < MIN_ALPHABET ? [] : letters);
}

/** Warns of terminals that are more likely nonterminals without a rule, or slips of the keyboard. */
export function doubtUndefined(
  context: TextbookContext,
  terminals: readonly UsedTerminal[],
  strays: Evidence['strays'],
): void {
  const { heads, declared } = context;
  const words = terminals.filter(({ token }) => token.kind !== 'mark' && /[\p{L}\p{N}]/u.test(token.name));
  // The error on a half-typed rule already says why its head has no rule.
  const beingTyped = new Set(strays.map(({ tokens }) => tokens[0].name));
  const unsettled = words.filter(({ token, isSettled }) => !isSettled && !beingTyped.has(token.name));
  const noted = noteBracketedTokens(context, unsettled);
  const alphabet = listedLetters(unsettled);
  const doubtful = unsettled.filter((terminal) => !noted.has(terminal) && !alphabet.has(terminal));
  const nearest = nearestNames(
    doubtful.map(({ token }) => token.name),
    heads.keys(),
  );
  const casings = nonterminalCasings(context, words);
  const listed = new Set(declared.tokens.map(({ name }) => name));
  const listedCount = words.filter(({ token }) => listed.has(token.name)).length;
  const isListComplete = listedCount >= MIN_LISTED && listedCount > doubtful.length;
  const hasSmallLetterHead = [...heads.keys()].some((name) => /^\p{Ll}$/u.test(name));
  const looksLikeHead = ({ kind, name }: Lexeme): boolean =>
    kind === 'angle' ||
    (name.endsWith("'") && heads.has(name.replace(/'+$/, ''))) ||
    (casings.has(casingOf(name)) &&
      !isCustomaryWord(name) &&
      (hasSmallLetterHead || !/^\p{Ll}$/u.test(name)));

  const adviceFor = (token: Lexeme): string | undefined => {
    if (token.kind === 'angle' && last(context.rules).head.kind !== 'angle')
      return 'Angle brackets make one name of what they enclose.';
    if (looksLikeHead(token))
      return `It is written like the nonterminals of this file. If it is one, give it a rule or add %nterm ${token.text}.`;
    const parts = token.kind === 'word' ? token.name.split('-') : [];
    if (parts.length > 1 && parts.some((part) => heads.has(part))) {
      return `If it means ${cite(parts.join(' - '))}, put spaces around the hyphen.`;
    }
    return isListComplete ? 'It is missing from %token, which lists the other terminals.' : undefined;
  };

  const likeHeads = doubtful.map(({ token }) => token).filter(looksLikeHead);
  const alike = likeHeads.length <= MOST_DECLARED_AT_ONCE ? likeHeads : [];
  for (const terminal of doubtful) {
    const { token } = terminal;
    const near = heads.get(token.name) ?? heads.get(nearest.get(token.name) ?? '');
    const meant = near && isSlipFor(terminal, near, looksLikeHead(token)) ? near.text : undefined;
    const advice = meant === undefined ? adviceFor(token) : `Did you mean ${cite(meant)}?`;
    if (advice !== undefined) report(context, terminal, advice, alike, meant);
  }
}
