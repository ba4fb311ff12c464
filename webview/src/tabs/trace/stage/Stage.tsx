import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import type { RunId } from '../../../../../server/src/queries/trace-runs';
import { Notice } from '../../../components/Notice';
import { useCharacterWidth } from '../../../hooks/use-character-width';
import { useQuery } from '../../../hooks/use-query';
import { type Size, useSize } from '../../../hooks/use-size';
import { Intent } from './Intent';
import { MOVE_LOOKS } from './moves';
import { type Explained, ShapeView } from './Shapes';
import { GUTTER, levelsIn, rowsOf, type Scene, shapesOf, TILE_HEIGHT } from './sprites';
import { useMotion } from './use-motion';
import { Wires } from './Wires';
import './stage.css';

const MARGIN = 8;
const LOWEST = 140;
/** A stage that is larger than a sentence needs is zoomed, for a projector. All in pixels. */
const MOST_ZOOM = 1.7;
const ROOMY = { height: 320, token: 46 };
/** The bounds of the query. */
const MOST_ROOM = { width: 1000, levels: 60 };

/** The configuration for those who cannot see it. */
function spoken({ stack, head, kind }: Scene): string {
  const cells = stack.map(({ label, state }) => (state === undefined ? label : `${label} ${state}`));
  return `${kind === 'chart' ? '' : `Stack: ${cells.join(' ') || 'empty'}. `}Next token: ${head.text}`;
}

interface PictureProps extends Explained {
  scene: Scene;
  /** Before it is zoomed. */
  size: Size;
  zoom: number;
  unit: number;
}

function Picture({ scene, size, zoom, unit, method }: PictureProps): JSX.Element {
  const { kind, move, index } = scene;
  const { height } = size;
  const rows = rowsOf(scene, height);
  const shapes = useMotion(
    useMemo(() => shapesOf(scene, rows, unit), [scene, height]),
    index,
  );
  const width = Math.max(size.width, GUTTER + scene.width * unit + MARGIN);
  return (
    <svg
      class={`code move-${MOVE_LOOKS[move.kind].tone}`}
      role="img"
      aria-label={spoken(scene)}
      width={Math.floor(width * zoom)}
      height={Math.floor(height * zoom)}
      viewBox={`0 0 ${width} ${height}`}
    >
      <rect class="stage-band" y={rows.tape - TILE_HEIGHT / 2 - 1} width={width} height={TILE_HEIGHT + 2} />
      <text class="stage-title" x={10} y={rows.tape}>
        Input
      </text>
      {kind !== 'chart' && (
        <text class="stage-title" x={10} y={rows.stack}>
          {kind === 'calling' ? 'Calls' : 'Stack'}
        </text>
      )}
      <Wires shapes={shapes} rows={rows} unit={unit} />
      <Intent key={index} scene={scene} rows={rows} unit={unit} />
      {shapes.map((shape) => (
        <ShapeView key={shape.key} shape={shape} method={method} />
      ))}
    </svg>
  );
}

interface Props extends Explained {
  run: RunId;
  /** Of the step. */
  index: number;
  tokenCount: number;
}

/** The machine in its current configuration: the tape with its head, the stack, and the trees between them. */
export function Stage({ run, index, tokenCount, method }: Props): JSX.Element {
  const frame = useRef<HTMLDivElement>(null);
  const unit = useCharacterWidth();
  const outer = useSize(frame);
  const { width = 0, height = 0 } = outer ?? {};
  const roomy = Math.min(height / ROOMY.height, width / (GUTTER + (tokenCount + 3) * ROOMY.token));
  const zoom = Math.max(1, Math.min(MOST_ZOOM, roomy));
  // A pixel less, since the size is rounded and must not bring up a scrollbar.
  const size = { width: (width - 1) / zoom, height: Math.max(LOWEST, (height - 1) / zoom) };
  const room = {
    width: Math.max(1, Math.min(MOST_ROOM.width, Math.floor((size.width - GUTTER - MARGIN) / unit))),
    levels: Math.min(MOST_ROOM.levels, levelsIn(size.height)),
  };
  const { data: scene, error } = useQuery('traceScene', outer && { run, index, room });
  useLayoutEffect(() => {
    if (!scene) return;
    const { left, width: headWidth } = scene.head;
    frame.current?.scrollTo({ left: (GUTTER + (left + headWidth) * unit + 4 * MARGIN) * zoom - width });
  }, [scene]);
  return (
    <div ref={frame} class="stage fill" role="group" aria-label="The machine" tabIndex={0}>
      {error !== undefined && <Notice kind="warning">{error}</Notice>}
      {scene && <Picture scene={scene} size={size} zoom={zoom} method={method} unit={unit} />}
    </div>
  );
}
