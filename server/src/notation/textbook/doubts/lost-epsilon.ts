import { cite } from '../../common/findings';
import type { TextbookContext } from '../passes/context';
import type { RawProduction } from '../passes/productions';
import type { Lexeme } from '../scan/tokens';
import type { UsedTerminal } from './terminal-uses';

/**
 * What ε becomes in ASCII, and in code pages 936, 932, 949, 950 and 1251. These could be real symbols,
 * so they count only as whole alternatives.
 */
const LOST_EPSILON = /^(?:\?\??|蔚|ﾎｵ|琯|庰|Оµ)$/;

const QUOTED_EMPTY = /^(?: |[εϵλ]|eps(?:ilon)?|empty)$/i;

/** As in `Op -> * | + | ?`, where the question mark is probably one more operator. */
function standsAmongMarks({ uses }: UsedTerminal, drafts: readonly RawProduction[]): boolean {
  const heads = new Set(uses.map(({ draft }) => draft.head.name));
  return drafts.some(
    ({ head, symbols }) =>
      heads.has(head.name) &&
      symbols.length === 1 &&
      symbols[0].kind === 'mark' &&
      !LOST_EPSILON.test(symbols[0].text),
  );
}

/** Names a terminal that stands where ε would, and is what a wrong encoding makes of it. */
export function doubtLostEpsilon(
  context: TextbookContext,
  terminal: UsedTerminal,
  drafts: readonly RawProduction[],
): boolean {
  const { token, uses } = terminal;
  if (!LOST_EPSILON.test(token.text) || uses.some(({ draft }) => draft.symbols.length > 1)) return false;
  // The damage would have spared neither of these.
  if (/[ε→]/.test(context.source.original)) return false;
  const edits = [...new Set(uses.map((use) => use.token))].map(({ span }) => ({ span, text: 'ε' }));
  context.findings.add(
    'maybe-epsilon',
    token.text === '?' && standsAmongMarks(terminal, drafts) ? 'information' : 'warning',
    `${cite(token.text)} is read as a terminal, but may be ε in the wrong encoding. If so, write ε; if not, put it in quotes.`,
    token.span,
    [{ title: 'Change to "ε"', edits }, context.tokenFix(token)],
  );
  return true;
}

/** `args -> arg | " "`: a blank or a quoted ε that is the alternative to a phrase, and not to other characters, is how some write empty. */
export function doubtQuotedEmpty(
  context: TextbookContext,
  { token, uses }: UsedTerminal,
  drafts: readonly RawProduction[],
): boolean {
  if (
    token.kind !== 'quoted' ||
    !QUOTED_EMPTY.test(token.name) ||
    context.declaredNames.has(token.name) ||
    uses.some(({ draft }) => draft.symbols.length > 1)
  )
    return false;
  // Where no other terminal has quotes, these are there to keep it one.
  const isOtherQuoted = ({ kind, name }: Lexeme): boolean => kind === 'quoted' && name !== token.name;
  if (token.name !== ' ' && !drafts.some(({ symbols }) => symbols.some(isOtherQuoted))) return false;
  const heads = new Set(uses.map(({ draft }) => draft.head.name));
  const others = drafts.filter(
    ({ head, symbols }) => heads.has(head.name) && symbols.at(0)?.name !== token.name,
  );
  const isPhrase = ({ head, symbols }: RawProduction): boolean =>
    head.kind !== 'helper' && symbols.some((each) => context.isNonterminal(each));
  if (others.length === 0 || !others.every(isPhrase)) return false;
  const edits = uses.map((use) => ({ span: use.token.span, text: 'ε' }));
  context.findings.add(
    'maybe-epsilon',
    'information',
    `${token.text} is read as a terminal, because it has quotes. If it means the empty string, write ε.`,
    token.span,
    [{ title: 'Change to "ε"', edits }, context.tokenFix(token)],
  );
  return true;
}
