import { sum, tilesOf, tileWidth, widthOf } from './fold';
import type { Part } from './parts';
import { type Strip, type Tape, tokenKey } from './tape';

export interface SceneNode {
  key: string;
  label: string;
  /** Of its middle, in characters. */
  x: number;
  level: number;
  /** The key of its parent. */
  parent?: string;
  /** There are nodes above it that there is no room for. */
  isCut?: boolean;
  production?: number;
  isMarked: boolean;
  /** The key of the tile that a leaf was read from. */
  tile?: string;
  /** Where its subtree, drawn as a triangle, meets the tape. */
  folded?: Strip;
}

/** Gives every part that is drawn a strip of its own, so that each leaf stands over its token. */
export class Placer {
  readonly nodes: SceneNode[] = [];
  readonly strips = new Map<Part, Strip>();

  constructor(
    private readonly tape: Tape,
    private readonly marked: readonly Part[],
  ) {}

  /** Gives the right edge. */
  placeAll(roots: readonly Part[], left: number): number {
    return roots.reduce((at, root) => {
      const width = widthOf(this.tape, root);
      this.place(root, { left: at, width }, 0);
      return at + width;
    }, left);
  }

  private place(part: Part, strip: Strip, level: number): SceneNode | undefined {
    const { tape } = this;
    const { key, label, parent, children, from, to } = part;
    this.strips.set(part, strip);
    let drawn: SceneNode[] = [];
    if (part.isOpen) {
      const strips = share(strip, children, (child) => widthOf(tape, child));
      drawn = children.flatMap((child, index) => this.place(child, strips[index], level + 1) ?? []);
    } else {
      const tiles = tilesOf(part);
      share(strip, tiles, (tile) => tileWidth(tape, tile)).forEach((each, index) =>
        tape.add(tiles[index], each),
      );
    }
    if (label === undefined) return undefined;

    // Over the middle of its children, as far as its label stays within its strip.
    const middle = strip.left + strip.width / 2;
    const slack = (strip.width - tape.label(label)) / 2;
    const wanted = drawn.length > 0 ? (drawn[0].x + drawn[drawn.length - 1].x) / 2 : middle;
    const node: SceneNode = {
      key,
      label,
      x: Math.max(middle - slack, Math.min(middle + slack, wanted)),
      level,
      ...(parent && (level > 0 ? { parent: parent.key } : { isCut: true })),
      production: part.tree?.production,
      isMarked: this.marked.includes(part),
      ...(children.length === 0 && to > from && { tile: tokenKey(from) }),
      ...(children.length > 0 && !part.isOpen && { folded: strip }),
    };
    this.nodes.push(node);
    return node;
  }
}

/** Cuts a strip into one for each member. What is left over goes to all alike. */
function share<T>({ left, width }: Strip, members: readonly T[], measure: (member: T) => number): Strip[] {
  const spare = (width - sum(members, measure)) / members.length;
  let at = left;
  return members.map((member) => {
    const strip = { left: at, width: measure(member) + spare };
    at += strip.width;
    return strip;
  });
}
