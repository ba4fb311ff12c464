import { append } from '../../../core/util/maps';
import { cite } from '../../common/findings';
import { isCustomaryWord } from '../../common/spellings';
import type { RawProduction } from '../passes/productions';
import { last, type Lexeme } from '../scan/tokens';
import type { Evidence } from './evidence';
import type { UsedTerminal } from './terminal-uses';

const LIKELY_EMPTY = /^(?:[#$~@∈∊€єЄэξέℇϕφ∅Ø]|<(?:empty|epsilon|eps|lambda|null|vazio|vid|[ελ])>)$/i;
const POSSIBLY_EMPTY = /^(?:[eE&^!∧_]|[Nn]ull|[Ee]mpty|[Nn]il|[Nn]one|NULL|EMPTY|NIL|空)$/;
const WORD_FOR_EMPTY =
  /^(?:nothing|vazi[oa]|vac[ií][oa]|nada|rien|vide|vid|leer|vuot[oa]|пусто)$|(?<!non?.?|not.?|is.?)(?:empty|epsilon)/iu;
const WORD_FOR_NOTHING = /^(?:nil|null|none|void)$/i;
const MISSPELT_EMPTY = /^(?:[eé]p[sc]?[iy]?l+[a-z]{0,2}n|[eé]psi|lam[bd]{1,2}h?a)$/i;
/** Each row has what may mean empty, and the alternatives that show that it does not, if there are so many. */
const KINDS: [member: RegExp, sibling: RegExp, least: number][] = [
  [/^[eE_]$/, /^(?:\p{L}|\.\.\.)$/u, 6],
  [/^[&^!]$/, /^[-+*/%<>=~]+$/, 1],
  [/^null$/i, /^(?:true|false|this)$/i, 1],
  [/^(?:nil|none)$/i, /^\w/, 3],
];
/** An operand such as `a` or `i` is often an alternative of two nonterminals, and seldom of more. */
const MIN_HEADS_WITH_LETTER = 3;
/** One list may end with its last item. */
const MIN_ENDED_LISTS = 2;

/** The one letter among terminals that are words, if several nonterminals have it. */
function oddLetter(terminals: readonly UsedTerminal[]): Lexeme | undefined {
  const words = terminals.filter(({ token }) => token.kind === 'word');
  const letters = words.filter(({ token }) => /^\p{L}$/u.test(token.text));
  if (letters.length !== 1 || words.length === 1) return undefined;
  const heads = new Set(letters[0].uses.map(({ draft }) => draft.head.name));
  return heads.size >= MIN_HEADS_WITH_LETTER ? letters[0].token : undefined;
}

/** In any language, the word for empty is what ends several lists. */
function listEnding(
  terminals: readonly UsedTerminal[],
  productions: Evidence['productions'],
): Lexeme | undefined {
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

/**
 * In `X -> + T X | ep`, the last alternative is where ε belongs. That is so whatever it is called, if X only ever ends
 * a phrase. Elsewhere it takes a mark, or a word that programs have for nothing.
 */
function tailEnding(
  terminals: readonly UsedTerminal[],
  productions: Evidence['productions'],
): Lexeme | undefined {
  const lone = terminals.filter(
    ({ token, uses }) =>
      uses.every(({ draft }) => draft.symbols.length === 1) &&
      !/^(?:\p{Ll}\d*|[;()[\]{}])$/u.test(token.name) &&
      (!isCustomaryWord(token.name) || WORD_FOR_NOTHING.test(token.name)),
  );
  if (lone.length === 0) return undefined;
  const [recursive, ending] = [new Set<string>(), new Map<string, RawProduction[]>()];
  const inFront = new Set([productions[0].head.name]);
  for (const draft of productions) {
    const { head, symbols } = draft;
    if (symbols.length > 1 && symbols.some(({ name }) => name === head.name)) recursive.add(head.name);
    else append(ending, head.name, draft);
    for (const { name } of symbols.slice(0, Math.max(1, symbols.length - 1))) inFront.add(name);
  }
  const hasDigits = terminals.filter(({ token }) => /^\d$/.test(token.name)).length > 1;
  return lone.find(({ token, uses }) =>
    uses.some(({ draft }) => {
      const { name } = draft.head;
      const isList = recursive.has(name) && ending.get(name)?.length === 1;
      const isSign = token.kind === 'mark' || WORD_FOR_NOTHING.test(token.name);
      return isList && (isSign || (!inFront.has(name) && token.kind === 'word' && !hasDigits));
    }),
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

/** A sign that no keyboard of a programmer has, such as `£`, beside phrases. */
function oddSign(
  terminals: readonly UsedTerminal[],
  productions: Evidence['productions'],
): Lexeme | undefined {
  const signs = terminals.filter(({ token }) => /^[^\p{ASCII}\p{Lo}]$/u.test(token.text));
  if (signs.length !== 1) return undefined;
  const heads = new Set(signs[0].uses.map(({ draft }) => draft.head.name));
  const isPhrase = ({ symbols }: RawProduction): boolean => symbols.length > 1 || symbols[0].text.length > 1;
  return productions.some((draft) => heads.has(draft.head.name) && isPhrase(draft))
    ? signs[0].token
    : undefined;
}

/** The terminal that may be the file's own word for empty, where nothing else is empty. */
export function suspectedEpsilon(
  terminals: readonly UsedTerminal[],
  productions: Evidence['productions'],
): Lexeme | undefined {
  if (productions.some(({ symbols }) => symbols.length === 0)) return undefined;
  return (
    oddLetter(terminals) ??
    listEnding(terminals, productions) ??
    oddSign(terminals, productions) ??
    tailEnding(terminals, productions)
  );
}

/** In a language with functions, `Lambda` is a symbol. Used once beside another way to write empty, it hardly means that. */
export function noteLambdaAsEmpty({ context }: Evidence): void {
  const empties = context.rules.flatMap(({ body }) =>
    body.filter(
      (token, at) =>
        context.isEmpty(token) &&
        [body[at - 1], body[at + 1]].every(
          (next?: Lexeme) => !next || next.kind === 'bar' || next.kind === 'mark',
        ),
    ),
  );
  const words = empties.filter(({ text }) => /^lambda$/i.test(text) && !context.declared.epsilons.has(text));
  if (words.length !== 1 || !(context.style.ebnf || empties.length > 1)) return;
  context.findings.note(
    `${cite(words[0].text)} is read as the empty string. If it is a symbol, give it a rule or add %token ${words[0].text}.`,
    words[0].span,
    [context.tokenFix(words[0])],
  );
}

/** Names a terminal that only ever stands alone and may mean empty. */
export function doubtEpsilon(
  { context, productions, prose }: Evidence,
  terminal: UsedTerminal,
  suspect?: Lexeme,
): boolean {
  const { token, uses } = terminal;
  const isLikely = LIKELY_EMPTY.test(token.text) || MISSPELT_EMPTY.test(token.text);
  if (!isLikely && token !== suspect && !POSSIBLY_EMPTY.test(token.text) && !WORD_FOR_EMPTY.test(token.text))
    return false;
  if (context.isEmpty(token)) return false;
  // A remark beside it, or the helper of a repetition, leaves it alone all the same.
  const alone = uses.filter(({ token: use, draft: { head, symbols } }) =>
    symbols.every(
      (each) => each === use || prose.has(each) || (each.kind === 'helper' && each.name === head.name),
    ),
  );
  const isWord = token.text.length > 2 && token !== suspect;
  if (alone.length < (isWord ? uses.length / 2 : uses.length)) return false;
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
