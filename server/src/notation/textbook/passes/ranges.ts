import type { Fix } from '../../../text/problem';
import { cite, replaceFix } from '../../common/findings';
import { isMark, isWholeAlternative, joinTokens, last, type Lexeme } from '../scan/tokens';
import type { TextbookContext } from './context';

export const ELLIPSES = ['...', '…', '..'];

/** By their first characters. */
const SET_NAMES: Partial<Record<string, string>> = {
  '?': 'special sequence',
  '[': 'character class',
  '#': 'character code',
  U: 'character code',
  '/': 'regular expression',
  r: 'regular expression',
};

function isCharacter(token: Lexeme | undefined): token is Lexeme {
  return token?.kind === 'quoted' && Array.from(token.name).length === 1;
}

/** How many tokens the range at an index has: three for `'a'..'z'`, five for `'a' | ... | 'z'`, or none. */
function rangeLength(context: TextbookContext, body: readonly Lexeme[], index: number): number {
  const first = body[index];
  if (!isCharacter(first)) return 0;
  const hasBars = body.at(index + 1)?.kind === 'bar' && body.at(index + 3)?.kind === 'bar';
  const [mark, end] = hasBars ? [body[index + 2], body.at(index + 4)] : body.slice(index + 1, index + 3);
  if (
    !isCharacter(end) ||
    (end.name <= first.name && first.name + end.name !== 'aZ') ||
    !context.isUnsettled(mark)
  )
    return 0;
  const isHyphenated = isMark(mark, '-') && /^(?:[a-z]{2}|[A-Z]{2}|\d\d|aZ|Az)$/.test(first.name + end.name);
  return isMark(mark, ...ELLIPSES) || isHyphenated ? (hasBars ? 5 : 3) : 0;
}

/** The fix that writes out `a-z` or `0-9`, where the range is a whole alternative. */
export function spellOutFix(body: readonly Lexeme[], from: number, to: number): Fix[] {
  const [first, end] = [body[from], body[to]];
  const isWhole = isWholeAlternative(body, from, to);
  if (!isWhole || !/^(?:[a-z]{2}|[A-Z]{2}|\d\d)$/.test(first.name + end.name) || first.name >= end.name)
    return [];
  const code = first.name.charCodeAt(0);
  const spelt = Array.from({ length: end.name.charCodeAt(0) - code + 1 }, (_, step) => {
    const name = String.fromCharCode(code + step);
    return /[A-Z]/.test(name) ? `'${name}'` : first.text.replace(first.name, name);
  });
  const span = { start: first.span.start, end: end.span.end };
  return [replaceFix('Write out every alternative', span, spelt.join(' | '))];
}

/** Makes one terminal of each range of quoted characters, and says once that sets of characters are terminals. */
export function joinRanges(context: TextbookContext): TextbookContext {
  const sets: { token: Lexeme; fixes: Fix[] }[] = [];
  const joined = context.withBodies(({ body }) => {
    if (!body.some(({ kind }) => kind === 'quoted' || kind === 'set')) return body;
    const result: Lexeme[] = [];
    for (let index = 0; index < body.length; index++) {
      const length = rangeLength(context, body, index);
      let token = body[index];
      if (length > 0) {
        const name = `${token.name}..${body[index + length - 1].name}`;
        token = { ...joinTokens(body.slice(index, index + length)), kind: 'set', name };
        sets.push({ token, fixes: spellOutFix(body, index, index + length - 1) });
        index += length - 1;
      } else if (token.kind === 'set') sets.push({ token, fixes: [] });
      result.push(token);
    }
    return result;
  });
  if (sets.length === 0) return joined;
  const [{ token, fixes }] = sets;
  const what = SET_NAMES[token.text[0]] ?? 'range';
  const others = sets.length > 1 ? ' So is every other class, code, range and special sequence.' : '';
  context.findings.note(
    `The ${what} ${cite(token.text)} is read as one terminal, which differs from every other terminal.${others}`,
    token.span,
    fixes,
  );
  // A message that accounts for the first set must not hide what is said of the others.
  if (last(sets).token.line !== token.line) context.findings.keepShown();
  return joined;
}
