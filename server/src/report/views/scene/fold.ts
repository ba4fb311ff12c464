import { type Part, type Parts, tokensAlone } from './parts';

/** What a scene may take: characters across, and levels of the tree. */
export interface Room {
  width: number;
  levels: number;
}

/** Widths, in characters. */
export interface Ruler {
  /** Of the narrowest cell. */
  least: number;
  label(text: string): number;
  token(index: number): number;
}

/** The tiles under a part that is not open, as ranges of tokens. */
export function tilesOf({ from, to, shown }: Part): [number, number][] {
  const singles = Array.from({ length: shown }, (_, index): [number, number] => [
    to - shown + index,
    to - shown + index + 1,
  ]);
  return to - shown > from ? [[from, to - shown], ...singles] : singles;
}

export function tileWidth(ruler: Ruler, [from, to]: readonly [number, number]): number {
  return to - from === 1 ? ruler.token(from) : ruler.least;
}

export function sum<T>(members: readonly T[], measure: (member: T) => number): number {
  return members.reduce((total, member) => total + measure(member), 0);
}

export function widthOf(ruler: Ruler, part: Part): number {
  const below = part.isOpen
    ? sum(part.children, (child) => widthOf(ruler, child))
    : sum(tilesOf(part), (tile) => tileWidth(ruler, tile));
  return Math.max(below, part.label === undefined ? 0 : ruler.label(part.label));
}

/** Opens nodes and then shows the tokens under the rest, those nearest to the head first, while there is room. */
function unfold(ruler: Ruler, roots: readonly Part[], { width, levels }: Room): void {
  let used = sum(roots, (root) => widthOf(ruler, root));
  /** Makes a change under a root, and says whether the scene still fits. It may always stay as wide as it is. */
  const fits = (root: Part, change: () => void): boolean => {
    const before = widthOf(ruler, root);
    change();
    const growth = widthOf(ruler, root) - before;
    if (growth > 0 && used + growth > width) return false;
    used += growth;
    return true;
  };
  const folded: [Part, Part][] = [];
  const open = (root: Part, part: Part, level: number): void => {
    if (!part.isOpen && part.children.length > 0 && level + 1 < levels)
      part.isOpen = fits(root, () => (part.isOpen = true));
    if (!part.isOpen) folded.push([root, part]);
    else for (const child of part.children.toReversed()) open(root, child, level + 1);
  };
  for (const root of roots.toReversed()) open(root, root, 0);
  for (const [root, part] of folded) {
    while (part.shown < part.to - part.from - 1) {
      if (fits(root, () => part.shown++)) continue;
      part.shown--;
      break;
    }
  }
}

/**
 * Bottom-up: as many of the topmost roots as fit, and the whole handle. The tokens of the others come first, and take
 * the place of the stack's bottom, which is not part of the room.
 */
export function foldFromBelow(ruler: Ruler, { roots, marked }: Parts, room: Room): Part[] {
  // What was last reduced matters more than the depths of the stack.
  const top = roots.at(-1);
  if (top && top.children.length > 0 && room.levels > 1) {
    top.isOpen = true;
    top.isOpen = sum([top, ...marked.slice(0, -1)], (part) => widthOf(ruler, part)) <= room.width / 2;
  }
  let first = roots.length;
  const handle = marked.length > 0 ? roots.indexOf(marked[0]) : roots.length - 1;
  for (let used = 0; first > 0; first--) {
    used += widthOf(ruler, roots[first - 1]);
    if (used > room.width && first <= handle) break;
  }
  const before = first > 0 ? [tokensAlone(0, roots[first].from)] : [];
  const kept = [...before, ...roots.slice(first)];
  const gained = sum(before, (part) => Math.min(ruler.least, widthOf(ruler, part)));
  unfold(ruler, kept, { ...room, width: room.width + gained });
  return kept;
}

/** Top-down: the subtree around the marked node, from as high an ancestor as fits. */
export function foldFromAbove(ruler: Ruler, { roots, marked }: Parts, room: Room): Part[] {
  let top = marked.at(0);
  if (top) {
    const lowest = top;
    for (let levels = top.children.length > 0 ? 2 : 1; top.parent && levels < room.levels; levels++) {
      const parent: Part = top.parent;
      parent.isOpen = true;
      if (top !== lowest && widthOf(ruler, parent) > room.width - (parent.parent ? ruler.least : 0)) break;
      top = parent;
    }
  }
  const kept = top?.parent ? [tokensAlone(0, top.from), top] : roots;
  unfold(ruler, kept, room);
  return kept;
}
