import type { JSX } from 'preact';
import type { ClassId } from '../../../../../server/src/core/methods/common/classes';
import { counted } from '../../../../../server/src/protocol';
import { explaining } from '../../../components/Action';
import { useSymbolClass } from '../../../components/Symbols';
import { highlight } from '../../../state/host';
import { CELL_HEIGHT, NODE_HEIGHT, type Shape, TIER_HEIGHT, TILE_HEIGHT } from './sprites';
import type { Moving } from './use-motion';

export const STATE_Y = -(CELL_HEIGHT + TIER_HEIGHT) / 2;

const STATUS_NOTES = { skipped: 'Skipped by error recovery', inserted: 'Inserted by error recovery' };

/** The method whose states are explained when they are pointed at. */
export interface Explained {
  method?: ClassId;
}

type Of<Kind> = Extract<Shape, { kind: Kind }>;

/** A box around the origin. */
export function Frame({
  width,
  height,
  rx = 4,
}: {
  width: number;
  height: number;
  rx?: number;
}): JSX.Element {
  return <rect x={-width / 2} y={-height / 2} width={Math.max(0, width)} height={height} rx={rx} />;
}

export function stateWidth(state: number): number {
  return Math.max(19, 7 * String(state).length + 7);
}

export function State({ state, method }: { state: number } & Explained): JSX.Element {
  return (
    <g
      class="stage-state"
      transform={`translate(0 ${STATE_Y})`}
      {...(method && explaining({ method, entry: `I${state}` }))}
    >
      <Frame width={stateWidth(state)} height={19} rx={9.5} />
      <text>{state}</text>
    </g>
  );
}

function Tile({ tile, width }: Of<'tile'>): JSX.Element {
  const { text, caption, count, status, isFaulty } = tile;
  const note = status === 'skipped' || status === 'inserted' ? STATUS_NOTES[status] : undefined;
  return (
    <g class={`stage-tile ${status} ${isFaulty ? 'faulty' : ''}`}>
      {(count > 1 || note) && <title>{note ?? counted(count, 'token')}</title>}
      <Frame width={width - 3} height={TILE_HEIGHT - 4} rx={3} />
      <text class={count === 1 ? 'terminal' : ''} y={caption === undefined ? 0 : -5}>
        {text}
      </text>
      {caption !== undefined && (
        <text class="stage-caption" y={7}>
          {caption}
        </text>
      )}
      {isFaulty && (
        <g class="stage-fault" transform={`translate(${width / 2 - 3} ${-TILE_HEIGHT / 2 - 7})`}>
          <circle r={6.5} />
          <path d="M-2.5-2.5l5 5m0-5l-5 5" />
        </g>
      )}
    </g>
  );
}

function Cell({ cell, width, method }: Of<'cell'> & Explained): JSX.Element {
  const { label, state, sign, hidden, isMarked } = cell;
  const symbolClass = useSymbolClass();
  return (
    <>
      <g class={`stage-cell ${isMarked ? 'marked' : ''}`}>
        {hidden !== undefined && <title>{hidden} more on the stack</title>}
        <Frame width={width - 2} height={CELL_HEIGHT} />
        <text class={hidden === undefined ? symbolClass(label) : ''}>{label}</text>
      </g>
      {state !== undefined && <State state={state} method={method} />}
      {sign && (
        <g class="stage-sign" transform={`translate(${width / 2} ${STATE_Y})`}>
          <Frame width={8 + 11 * sign.length} height={17} rx={8.5} />
          <text>{sign}</text>
        </g>
      )}
    </>
  );
}

function Node({ node: { label, isMarked, isCut }, width }: Of<'node'>): JSX.Element {
  return (
    <g class={`stage-node ${isMarked ? 'marked' : ''}`}>
      {isCut && <path class="stage-cut" d={`M0 ${-NODE_HEIGHT / 2 - 1}v-10`} />}
      <Frame width={width} height={NODE_HEIGHT + 3} />
      <text class={useSymbolClass()(label)}>{label}</text>
    </g>
  );
}

function Head({ width }: Of<'head'>): JSX.Element {
  return (
    <g class="stage-head">
      <title>The head: the next token</title>
      <Frame width={width} height={TILE_HEIGHT} rx={5} />
      <path d={`M0 ${TILE_HEIGHT / 2 + 2}l7 8h-14z`} />
    </g>
  );
}

/** One thing on the stage. Choosing a node shows its production in the editor. */
export function ShapeView({ shape, method }: { shape: Moving<Shape> } & Explained): JSX.Element {
  const production = 'node' in shape ? shape.node?.production : undefined;
  return (
    <g
      class={production === undefined ? undefined : 'stage-link'}
      transform={`translate(${shape.x} ${shape.y})`}
      opacity={shape.opacity}
      onClick={production === undefined ? undefined : () => highlight([production], true)}
    >
      {shape.kind === 'tile' && <Tile {...shape} />}
      {shape.kind === 'cell' && <Cell {...shape} method={method} />}
      {shape.kind === 'node' && <Node {...shape} />}
      {shape.kind === 'head' && <Head {...shape} />}
    </g>
  );
}
