import type { Grammar } from '../../../core/grammar/grammar';
import { EPSILON } from '../../../core/grammar/show';
import type { Tree } from '../../../core/grammar/tree';
import type { Forest } from '../../../core/machines/common/trace';

/** A stretch of the scene from left to right: a node of the forest, an ε, or tokens that are under no node. */
export interface Part {
  /** The same in every step that has the node. */
  key: string;
  /** Absent for tokens alone. */
  label?: string;
  tree?: Tree;
  parent?: Part;
  children: Part[];
  /** The tokens that have been read under it: the index of the first, and that after the last. */
  from: number;
  to: number;
  /** Its children are drawn. Otherwise it is a leaf, or folded into a triangle. */
  isOpen?: boolean;
  /** Of a part that is not open: how many of its last tokens are drawn. One tile stands for the rest. */
  shown: number;
}

export interface Parts {
  roots: Part[];
  marked: Part[];
  /** Top-down: the leaves that are still to be expanded or matched, the next one first. */
  pending: Part[];
  /** An ε is a leaf too. */
  leafCount: number;
}

export function tokensAlone(from: number, to: number, parent?: Part): Part {
  return { key: `tokens ${from}`, parent, children: [], from, to, shown: 0 };
}

/** Bottom-up, a node is known by what it covers, since what is above it comes later. */
function keyFromBelow(inPreorder: readonly Part[]): void {
  const heights = new Map<Part | undefined, number>();
  for (const part of inPreorder.toReversed())
    heights.set(part.parent, Math.max(heights.get(part.parent) ?? 0, (heights.get(part) ?? 0) + 1));
  const twins = new Map<string, number>();
  for (const part of inPreorder) {
    const key = `${part.label ?? ''} ${part.from}-${part.to} ${heights.get(part) ?? 0}`;
    const earlier = twins.get(key) ?? 0;
    if (part.from === part.to) twins.set(key, earlier + 1);
    part.key = `${key} ${earlier}`;
  }
}

/** The parts of a forest. Between them they hold each token before the position once, in order. */
export function partsOf(
  grammar: Grammar,
  forest: Forest,
  tokenOf: ReadonlyMap<Tree, number>,
  position: number,
): Parts {
  const parts: Parts = { roots: [], marked: [], pending: [], leafCount: 0 };
  const marked = new Set(forest.marked);
  const inPreorder: Part[] = [];
  let read = 0;
  const catchUp = (to: number, parent?: Part): void => {
    if (to > read) (parent?.children ?? parts.roots).push(tokensAlone(read, to, parent));
    read = Math.max(read, to);
  };

  catchUp(forest.origin ?? 0);
  const waiting: { tree: Tree; parent?: Part; place: string }[] = forest.roots
    .map((tree) => ({ tree, place: 'root' }))
    .reverse();
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const { tree, parent, place } = next;
    const token = tokenOf.get(tree);
    const isLeaf = tree.production === undefined && tree.children.length === 0;
    const isPending = !forest.unread && isLeaf && (marked.has(tree) || parts.pending.length > 0);
    catchUp(isPending ? position : (token ?? 0), parent);
    const label = grammar.labels[tree.symbol];
    const to = token === undefined ? read : token + 1;
    const part: Part = {
      key: `${place} ${label}`,
      label,
      tree,
      parent,
      children: [],
      from: read,
      to,
      shown: 0,
    };
    read = to;
    (parent?.children ?? parts.roots).push(part);
    if (marked.has(tree)) parts.marked.push(part);
    if (tree.children.length === 0) parts.leafCount++;
    if (isPending) parts.pending.push(part);
    // Top-down, nothing before an expanded node changes, so its number in preorder names the places of its children.
    const number = inPreorder.push(part);
    if (!isLeaf && tree.children.length === 0) {
      part.children.push({ ...tokensAlone(read, read, part), key: `${number} ε`, label: EPSILON });
      inPreorder.push(part.children[0]);
    }
    for (let index = tree.children.length - 1; index >= 0; index--)
      waiting.push({ tree: tree.children[index], parent: part, place: `${number}.${index}` });
  }
  catchUp(position);
  for (const { parent, to } of inPreorder.toReversed()) if (parent) parent.to = Math.max(parent.to, to);
  if (forest.unread) keyFromBelow(inPreorder);
  return parts;
}
