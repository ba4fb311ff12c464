import { cite, likeOthers, replaceFix } from '../../common/findings';
import type { TextbookContext } from '../passes/context';
import { finishedRules, hasBlankBetweenWords, LetterCutter } from '../passes/unspaced';
import type { Lexeme } from '../scan/tokens';
import { doubtEpsilon, suspectedEpsilon } from './epsilon';
import type { Evidence } from './evidence';
import { gluedReader, reportGlued } from './glued';
import { doubtLostEpsilon, doubtQuotedEmpty } from './lost-epsilon';
import { type UsedTerminal, usedTerminals } from './terminal-uses';
import { doubtUndefined } from './undefined';

/** So many nonterminals that are used only in angle brackets show how the file writes them. */
const MIN_BRACKETED_NAMES = 3;
/** One name with a digit may be a nonterminal whose rule is missing. */
const MIN_NUMBERED_USES = 2;
const MOST_DECLARED = 20;
/** So many quoted words show how the file writes its keywords. */
const MIN_QUOTED_WORDS = 3;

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
  if (found.length < MIN_NUMBERED_USES) return new Set();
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
    `The word ${bare[0].text} is the same terminal with and without quotes${likeOthers(bare.length)}. If one is a keyword and the other a token, rename the token.`,
    bare[0].span,
    [context.tokenFix(bare[0])],
  );
}

/** So are `"string"` and a `<string>` that has no rule. */
function noteQuotedAndAngled({ findings }: TextbookContext, terminals: readonly UsedTerminal[]): void {
  const angled = new Set(
    terminals.flatMap(({ token, isSettled }) => (token.kind === 'angle' && !isSettled ? token.name : [])),
  );
  const quoted = terminals.flatMap(({ uses }) => {
    const use = uses.find(({ token }) => token.kind === 'quoted' && angled.has(token.name));
    return use?.token ?? [];
  });
  if (quoted.length > 0)
    findings.note(
      `${quoted[0].text} is the same terminal as <${quoted[0].name}>, which has no rule${likeOthers(quoted.length)}. If they differ, give that a rule or another name.`,
      quoted[0].span,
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
  const suspect = suspectedEpsilon(terminals, productions);
  const numbered = doubtNumberedUses(context, terminals);
  const unexplained = terminals.filter((terminal) => {
    if (numbered.has(terminal)) return false;
    if (terminal.isSettled) return !doubtQuotedEmpty(context, terminal, productions);
    if (doubtEpsilon(evidence, terminal, suspect) || doubtLostEpsilon(context, terminal, productions))
      return false;
    const pieces = readGlued(terminal.token);
    if (pieces) reportGlued(context, terminal, pieces);
    return !pieces;
  });
  doubtUndefined(context, unexplained, strays);
  doubtAngleBrackets(context);
  noteQuotedAndBare(context, terminals);
  if (context.rules[0].head.kind === 'angle') noteQuotedAndAngled(context, terminals);
}
