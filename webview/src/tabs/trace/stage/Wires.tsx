import type { JSX } from 'preact';
import { STATE_Y, stateWidth } from './Shapes';
import { CELL_HEIGHT, GUTTER, NODE_HEIGHT, type Rows, type Shape, TILE_HEIGHT } from './sprites';
import type { Moving } from './use-motion';

interface Props {
  shapes: readonly Moving<Shape>[];
  rows: Rows;
  unit: number;
}

function reach({ kind }: Shape): number {
  return (kind === 'node' ? NODE_HEIGHT : kind === 'cell' ? CELL_HEIGHT : TILE_HEIGHT) / 2;
}

/** What joins the shapes: the tree's edges, the threads from its leaves, and the path of the states. */
export function Wires({ shapes, rows, unit }: Props): JSX.Element {
  const byKey = new Map(shapes.map((shape) => [shape.key, shape]));
  const wires: JSX.Element[] = [];
  const draw = (kind: string, d: string, ...ends: Moving<Shape>[]): void => {
    wires.push(<path class={kind} d={d} opacity={Math.min(...ends.map(({ opacity }) => opacity))} />);
  };
  const join = (kind: string, upper?: Moving<Shape>, lower?: Moving<Shape>): void => {
    if (!upper || !lower) return;
    const [top, bottom] = [upper.y + reach(upper), lower.y - reach(lower)];
    if (top < bottom) draw(kind, `M${upper.x} ${top}L${lower.x} ${bottom}`, upper, lower);
  };

  let under: { shape: Moving<Shape>; state: number } | undefined;
  for (const shape of shapes) {
    if (shape.kind !== 'node' && shape.kind !== 'cell') continue;
    const { node } = shape;
    join('stage-edge', byKey.get(node?.parent ?? ''), shape);
    join('stage-thread', shape, byKey.get(node?.tile ?? ''));
    if (node?.folded) {
      const { left, width } = node.folded;
      const base = `${GUTTER + left * unit + 4} ${rows.tape - TILE_HEIGHT / 2 - 2}h${width * unit - 8}`;
      draw('stage-folded', `M${shape.x} ${shape.y + reach(shape)}L${base}z`, shape);
    }
    if (shape.kind !== 'cell') continue;
    const { node: held, state } = shape.cell;
    if (!node) join('stage-thread', byKey.get(held ?? ''), shape);
    if (state === undefined) continue;
    if (under) {
      const [from, to] = [under.shape.x + stateWidth(under.state) / 2, shape.x - stateWidth(state) / 2 - 1];
      if (to - from > 4)
        draw('stage-path', `M${from} ${rows.stack + STATE_Y}H${to}m-4-3l4 3l-4 3`, under.shape, shape);
    }
    under = { shape, state };
  }
  return <g>{wires}</g>;
}
