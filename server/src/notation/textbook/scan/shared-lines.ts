import type { CleanText } from '../../common/clean-text';
import type { OpenedLine } from './arrows';
import { arrowAt, familyOf, type Opening, openingAt } from './openings';
import { bracketPairs, isMark, last, type Lexeme } from './tokens';

function isNewNonterminal({ kind, name }: Lexeme, heads: ReadonlySet<string>): boolean {
  return !heads.has(name) && (kind === 'angle' || /^\p{Lu}/u.test(name));
}

/** The places after a line's own arrow where a number or a separator is followed by a head and an arrow. */
function laterOpenings(
  source: CleanText,
  line: OpenedLine,
  family: string,
  heads: ReadonlySet<string>,
): [index: number, opening: Opening][] {
  const { tokens } = line;
  const from = (line.opening?.arrowIndex ?? 0) + 1;
  if (!tokens.some((token, index) => index >= from && arrowAt(token) !== undefined)) return [];
  const enclosed = new Map(bracketPairs(tokens).filter(([open]) => open >= from));
  const firstUses = new Map(tokens.map(({ name }, index) => [name, index] as const).reverse());
  // In `A -> a B  B -> b`, the line has used B, and no other line gives it a rule.
  // In `S->aB B->b`, the only blank of the line parts its rules.
  const isTight = (arrow: number): boolean => !tokens[arrow].gap && !tokens[from - 1].gap;
  const isAwaited = ({ head, arrowIndex }: Opening, index: number): boolean =>
    family === '->' &&
    isNewNonterminal(head, heads) &&
    head.gap &&
    tokens[index - 1].kind !== 'bar' &&
    ((firstUses.get(head.name) ?? index) < index || isTight(arrowIndex));
  const found: [number, Opening][] = [];
  for (let index = from; index < tokens.length; index++) {
    const opening = openingAt(source, tokens, index);
    const isNumbered = opening?.isNumbered && line.opening?.isNumbered && tokens[index].gap;
    if (
      opening &&
      familyOf(opening.arrow) === family &&
      (isNumbered || isMark(tokens[index - 1], ';', '.', ',') || isAwaited(opening, index))
    ) {
      found.push([index, opening]);
      index = opening.arrowIndex;
    } else index = enclosed.get(index) ?? index;
  }
  return found;
}

/**
 * Cuts a line that holds several rules. A later arrow is a terminal unless the line shows otherwise: it numbers
 * its rules, ends each with the same terminator, or gives a rule to a nonterminal that has none elsewhere.
 */
export function cutSharedLine(
  source: CleanText,
  line: OpenedLine,
  family: string,
  heads: ReadonlySet<string>,
): OpenedLine[] {
  const { tokens } = line;
  const end = last(tokens);
  const later = laterOpenings(source, line, family, heads);
  const terminated = later.filter(([index]) => isMark(end, ';', '.') && isMark(tokens[index - 1], end.text));
  const isList =
    family === '->' &&
    line.opening &&
    later.some(([, { head, isNumbered }]) => {
      return isNumbered || isNewNonterminal(head, heads) || line.opening?.opensBlock;
    });
  const cuts = terminated.length > 0 || !isList ? terminated : later;
  if (cuts.length === 0) return [line];

  const separators = terminated.length > 0 ? [] : [';', '.', ','];
  const starts = [0, ...cuts.map(([index]) => index)];
  return starts.map((start, index) => {
    const part = tokens.slice(start, starts.at(index + 1));
    if (isMark(last(part), ...separators)) part.pop();
    return { tokens: part, indent: line.indent, opening: openingAt(source, part) };
  });
}
