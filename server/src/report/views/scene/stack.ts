import type { Forest, Step } from '../../../core/machines/common/trace';
import { sum } from './fold';
import type { Part, Parts } from './parts';
import { ELLIPSIS, type Strip, type Tape } from './tape';

export interface StackCell extends Strip {
  key: string;
  label: string;
  /** The key of the node that it holds, if it holds a symbol. */
  node?: string;
  /** The LR state over it. */
  state?: number;
  /** The precedence relations between it and what comes after it. */
  sign?: string;
  /** It is in the handle, or is the symbol to expand or match. */
  isMarked?: boolean;
  /** It stands for this many cells that there is no room for. */
  hidden?: number;
}

function hiddenCell(hidden: number, strip: Strip): StackCell {
  return { key: 'hidden', label: ELLIPSIS, hidden, ...strip };
}

/** Bottom-up, each cell is as wide as its tree. The first one is the bottom, or stands for those out of sight. */
export function stackFromBelow(
  { roots, marked }: Parts,
  strips: ReadonlyMap<Part, Strip>,
  { states, relations, bottom }: Pick<Forest, 'states'> & Pick<Step, 'relations'> & { bottom: string },
  edge: number,
): StackCell[] {
  const trees = roots.filter(({ tree }) => tree);
  const shown = trees.filter((root) => strips.has(root));
  const hidden = trees.length - shown.length;
  const lefts = [0, ...shown.map((root) => strips.get(root)?.left ?? 0), edge];
  return [undefined, ...shown].map((root, index) => {
    const strip = { left: lefts[index], width: lefts[index + 1] - lefts[index] };
    const sign = relations?.signs.at(index - shown.length - 1);
    if (!root && hidden > 0) return { ...hiddenCell(hidden + 1, strip), sign };
    if (!root) return { key: 'bottom', label: bottom, state: states && 0, sign, ...strip };
    const { key, label = '' } = root;
    const state = states?.[hidden + index - 1];
    return { key, label, node: key, state, sign, isMarked: marked.includes(root), ...strip };
  });
}

/** Top-down, each cell stands under its leaf. Those whose leaves are out of sight follow, as far as the edge. */
export function stackFromAbove(
  tape: Tape,
  { pending }: Parts,
  strips: ReadonlyMap<Part, Strip>,
  { left, edge, bottom }: { left: number; edge: number; bottom?: string },
): StackCell[] {
  const cells: StackCell[] = [];
  let at = left;
  for (const [index, part] of pending.entries()) {
    const { key, label = '' } = part;
    const strip = strips.get(part) ?? { left: at, width: tape.label(label) };
    if (!strips.has(part) && at + strip.width + tape.least > edge)
      return [
        ...cells,
        hiddenCell(pending.length - index + (bottom === undefined ? 0 : 1), { left: at, width: tape.least }),
      ];
    cells.push({ key: `cell ${key}`, label, node: key, isMarked: index === 0, ...strip });
    at = strip.left + strip.width;
  }
  if (bottom !== undefined) cells.push({ key: 'bottom', label: bottom, left: at, width: tape.label(bottom) });
  return cells;
}

/** A program's calls, the latest on the right. */
export function callStack(
  tape: Tape,
  { topmost, count }: NonNullable<Step['calls']>,
  edge: number,
): StackCell[] {
  const shown = [...topmost];
  const isTooWide = (): boolean =>
    sum(shown, (label) => tape.label(label)) + (shown.length < count ? tape.least : 0) > edge;
  while (shown.length > 1 && isTooWide()) shown.shift();
  const hidden = count - shown.length;
  const cells = hidden > 0 ? [hiddenCell(hidden, { left: 0, width: tape.least })] : [];
  shown.forEach((label, index) => {
    const left = sum(cells, ({ width }) => width);
    const isMarked = index === shown.length - 1;
    cells.push({ key: `call ${hidden + index}`, label, left, width: tape.label(label), isMarked });
  });
  return cells;
}
