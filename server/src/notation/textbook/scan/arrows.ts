import { headerForm } from './header-forms';
import { familyOf, type Opening } from './openings';
import { isProgramLine } from './program-lines';
import { hasBar, type Line } from './tokens';

/** What one line counts for its family of arrows. */
const WEIGHTS = {
  /** A true arrow stands in no title, so it wins a tie. */
  strong: 1.5,
  used: 1,
  /** A line like `Name: Ana` decides only where nothing better does. */
  unused: 0.001,
  /** `S = E` is more likely a header than any other line is. */
  start: 0.000001,
};

export interface OpenedLine extends Line {
  opening?: Opening;
}

/** For each family of arrows, the names on the right of lines that have it. */
function namesByFamily(lines: readonly OpenedLine[]): Map<string, Set<string>> {
  const names = new Map<string, Set<string>>();
  let current: Set<string> | undefined;
  for (const line of lines) {
    const { tokens, opening } = line;
    if (!opening && isProgramLine(line)) continue;
    if (opening) {
      const family = familyOf(opening.arrow);
      current = names.get(family) ?? new Set();
      names.set(family, current);
    }
    for (let index = opening ? opening.arrowIndex : 0; index < tokens.length; index++)
      current?.add(tokens[index].name);
  }
  return names;
}

/**
 * The family of arrows that the file's rules use. Rules refer to each other, while titles and headers
 * (`Name: Ana`, `S = E`) do not, so the family with most heads that are also used wins.
 */
export function chooseArrow(lines: readonly OpenedLine[]): { family: string; used: Set<string> } {
  const names = namesByFamily(lines);
  if (names.size === 1) return [...names].map(([family, used]) => ({ family, used }))[0];
  const scores = new Map<string, number>();
  for (const line of lines) {
    if (!line.opening) continue;
    const family = familyOf(line.opening.arrow);
    const isWritten = line.tokens.length > line.opening.arrowIndex + 1;
    const isUsed = names.get(family)?.has(line.opening.head.name) ?? false;
    let score = WEIGHTS.unused;
    if (family === '->') score = isWritten ? WEIGHTS.strong : 0;
    else if (headerForm(line)) score = headerForm(line) === 'start' ? WEIGHTS.start : 0;
    else if (isProgramLine(line)) score = WEIGHTS.unused;
    else if (isUsed || hasBar(line.tokens)) score = WEIGHTS.used;
    scores.set(family, (scores.get(family) ?? 0) + score);
  }
  const family = [...scores].sort((a, b) => b[1] - a[1]).at(0)?.[0] ?? '->';
  return { family, used: names.get(family) ?? new Set() };
}
