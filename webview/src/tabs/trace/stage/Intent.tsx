import type { JSX } from 'preact';
import { Frame, State } from './Shapes';
import { CELL_HEIGHT, GUTTER, hasTier, type Rows, type Scene, TIER_HEIGHT, TILE_HEIGHT } from './sprites';

interface Props {
  scene: Scene;
  rows: Rows;
  unit: number;
}

function Tag({ x, y, text }: { x: number; y: number; text: string }): JSX.Element {
  return (
    <text class="stage-tag" x={x} y={y}>
      {text}
    </text>
  );
}

/** What a bottom-up machine is about to do: the handle in a frame, or the place that the next token is lifted to. */
function FromBelow({ scene, rows, unit }: Props): JSX.Element | null {
  const { move, head, stack, shiftsError } = scene;
  const top = rows.stack - CELL_HEIGHT / 2 - (hasTier(scene) ? TIER_HEIGHT : 3);
  const edge = GUTTER + head.left * unit;
  const x = edge + (head.width * unit) / 2;
  if (move.kind === 'shift') {
    const tip = rows.stack + CELL_HEIGHT / 2 + 4;
    return (
      <g class="stage-coming">
        <Tag x={x} y={top - 8} text={shiftsError ? 'shift error' : 'shift'} />
        {!shiftsError && (
          <path class="stage-arrow" d={`M${x} ${rows.tape - TILE_HEIGHT / 2 - 4}V${tip}m-5 6l5-6l5 6`} />
        )}
        <g transform={`translate(${x} ${rows.stack})`}>
          <Frame width={head.width * unit - 4} height={CELL_HEIGHT - 1} />
          {move.state !== undefined && <State state={move.state} />}
        </g>
      </g>
    );
  }
  if (move.kind !== 'reduce') return null;
  const first = stack.find(({ isMarked }) => isMarked);
  const [left, right] = first ? [GUTTER + first.left * unit, edge] : [edge + 1, edge + head.width * unit];
  const middle = (left + right) / 2;
  return (
    <g class="stage-handle">
      <Tag x={middle} y={top - 8} text={first ? 'handle' : 'empty handle'} />
      <rect
        x={left - 1}
        y={top}
        width={right - left + 2}
        height={rows.stack + CELL_HEIGHT / 2 + 2 - top}
        rx={6}
      />
      {!first && (
        <text x={middle} y={rows.stack}>
          ε
        </text>
      )}
    </g>
  );
}

/** What a top-down machine is about to do with the top of its stack, which stands over the head. */
function FromAbove({ scene: { move, head }, rows, unit }: Props): JSX.Element | null {
  if (move.kind !== 'match') return null;
  const [x, y] = [GUTTER + (head.left + head.width / 2) * unit, rows.stack + CELL_HEIGHT / 2 + 1];
  return <path class="stage-arrow" d={`M${x} ${y}v7m-4-4l4 4l4-4`} />;
}

/** The move that is made from the configuration, drawn into it. */
export function Intent(props: Props): JSX.Element {
  const { kind } = props.scene;
  return (
    <g class="stage-intent">
      {kind === 'shifting' && <FromBelow {...props} />}
      {kind === 'predicting' && <FromAbove {...props} />}
    </g>
  );
}
