import type { QueryResult } from '../../../../../server/src/protocol';
import type { Sprite } from './use-motion';

export type Scene = QueryResult<'traceScene'>;
type Strip = Pick<Scene['head'], 'left' | 'width'>;

/** All in pixels, before the picture is zoomed. */
export const GUTTER = 46;
export const CELL_HEIGHT = 26;
export const TILE_HEIGHT = 28;
export const NODE_HEIGHT = 14;
/** The states or the relations stand in a row of their own, over the cells. */
export const TIER_HEIGHT = 23;
const TAG_HEIGHT = 18;
const HEAD_HEIGHT = 13;
const [LOWEST_LEVEL, HIGHEST_LEVEL] = [20, 44];

export type Shape = Sprite &
  (
    | { kind: 'tile'; tile: Scene['tape'][number] }
    | { kind: 'cell'; cell: Scene['stack'][number]; node?: Scene['nodes'][number] }
    | { kind: 'node'; node: Scene['nodes'][number] }
    | { kind: 'head' }
  );

/** The middles of the rows, from the top. */
export interface Rows {
  stack: number;
  tape: number;
  /** Where the first level of the tree stands, and the lowest that the last may. */
  firstLevel: number;
  lastLevel: number;
}

export function hasTier({ stack }: Pick<Scene, 'stack'>): boolean {
  return stack.some(({ state, sign }) => state !== undefined || sign !== undefined);
}

export function rowsOf(scene: Pick<Scene, 'kind' | 'stack'>, height: number): Rows {
  const tape = height - HEAD_HEIGHT - TILE_HEIGHT / 2;
  const overTape = tape - TILE_HEIGHT / 2 - NODE_HEIGHT;
  switch (scene.kind) {
    case 'shifting': {
      const stack = TAG_HEIGHT + (hasTier(scene) ? TIER_HEIGHT : 4) + CELL_HEIGHT / 2;
      return { stack, tape, firstLevel: stack + (CELL_HEIGHT - NODE_HEIGHT) / 2, lastLevel: overTape };
    }
    case 'predicting': {
      const stack = tape - TILE_HEIGHT / 2 - 10 - CELL_HEIGHT / 2;
      return { stack, tape, firstLevel: 18, lastLevel: stack - CELL_HEIGHT / 2 - NODE_HEIGHT };
    }
    case 'calling':
      return { stack: 6 + CELL_HEIGHT / 2, tape, firstLevel: CELL_HEIGHT + 26, lastLevel: overTape };
    case 'chart':
      return { stack: 0, tape, firstLevel: 18, lastLevel: overTape };
  }
}

/** How many levels of a tree fit, whatever the kind of the scene. */
export function levelsIn(height: number): number {
  const { firstLevel, lastLevel } = rowsOf({ kind: 'predicting', stack: [] }, height);
  return Math.max(2, Math.floor((lastLevel - firstLevel - 6) / LOWEST_LEVEL) + 1);
}

/** Where everything stands, and where it comes from and goes to. `unit` is the width of a character. */
export function shapesOf(scene: Scene, rows: Rows, unit: number): Shape[] {
  const { kind, tape, head, stack, nodes } = scene;
  const across = ({ left, width }: Strip): { x: number; width: number } => ({
    x: GUTTER + (left + width / 2) * unit,
    width: width * unit,
  });
  const deepest = Math.max(1, ...nodes.map(({ level }) => level));
  const levelHeight = Math.min(HIGHEST_LEVEL, (rows.lastLevel - rows.firstLevel) / deepest);
  const nodeByKey = new Map(nodes.map((node) => [node.key, node]));
  const cellByNode = new Map(stack.map((cell) => [cell.node, cell]));

  const cells = stack.map((cell): Shape => {
    const node = nodeByKey.get(cell.node ?? '');
    const shape = { kind: 'cell' as const, key: cell.key, cell, y: rows.stack, ...across(cell) };
    // A shift lifts a token off the tape. A right side comes out of its nonterminal, and a match drops onto the tape.
    if (kind === 'shifting') return { ...shape, node, source: node?.tile, sink: node?.tile };
    const parent = node?.parent === undefined ? undefined : `cell ${node.parent}`;
    return {
      ...shape,
      source: parent,
      sink: cell.isMarked && scene.move.kind === 'match' ? head.key : undefined,
    };
  });
  const inner = nodes
    .filter(({ key }) => kind !== 'shifting' || !cellByNode.has(key))
    .map((node): Shape => ({
      kind: 'node',
      key: node.key,
      node,
      x: GUTTER + node.x * unit,
      y: rows.firstLevel + node.level * levelHeight,
      width: (node.label.length + 1) * unit,
      source: node.parent,
      sink: node.parent,
    }));
  const seen = tape.filter(({ left }) => left >= head.left).slice(0, scene.seen);
  const sight = { left: head.left, width: seen.reduce((sum, { width }) => sum + width, 0) };
  return [
    ...tape.map((tile): Shape => ({ kind: 'tile', key: tile.key, tile, y: rows.tape, ...across(tile) })),
    { kind: 'head', key: 'head', y: rows.tape, ...across(sight) },
    ...inner,
    ...cells,
  ];
}
