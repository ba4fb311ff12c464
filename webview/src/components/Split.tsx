import type { ComponentChild, JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { DIVIDERS, useStored } from '../state/store';
import './split.css';

/** The first pane's share of the room, in per cent. */
const [LEAST, MOST] = [10, 90];
const KEY_STEP = 5;

interface Props {
  /** Names the divider for screen readers. Its position is kept under this and the direction, for all grammars. */
  label: string;
  /** `row` puts the panes side by side. */
  direction: 'row' | 'column';
  /** The first pane's share in per cent, until the divider is moved, and again after a double click. */
  initial: number;
  children: [ComponentChild, ComponentChild];
}

/** Two panes with a divider that the pointer and the arrow keys move. A pane that is `false` gives up its room. */
export function Split({ label, direction, initial, children: [first, second] }: Props): JSX.Element {
  const frame = useRef<HTMLDivElement>(null);
  const [stored, store] = useStored<Partial<Record<string, number>>>(DIVIDERS, {});
  const [dragged, setDragged] = useState<number>();
  const key = `${label} ${direction}`;
  const share = dragged ?? stored[key] ?? initial;
  const isRow = direction === 'row';
  const bounded = (value: number): number => Math.max(LEAST, Math.min(MOST, value));
  const keep = (value: number | undefined): void => store({ ...stored, [key]: value });

  const onPointerMove = ({ clientX, clientY }: PointerEvent): void => {
    if (dragged === undefined || !frame.current) return;
    const { left, top, width, height } = frame.current.getBoundingClientRect();
    setDragged(bounded(100 * (isRow ? (clientX - left) / width : (clientY - top) / height)));
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const targets: Partial<Record<string, number>> = {
      [isRow ? 'ArrowLeft' : 'ArrowUp']: share - KEY_STEP,
      [isRow ? 'ArrowRight' : 'ArrowDown']: share + KEY_STEP,
      Home: LEAST,
      End: MOST,
      Enter: initial,
    };
    const target = targets[event.key];
    if (target === undefined) return;
    event.preventDefault();
    keep(bounded(target));
  };
  const pane = (content: ComponentChild, grow: number): JSX.Element => (
    <div class="column fill split-pane" style={{ flexGrow: grow }}>
      {content}
    </div>
  );
  return (
    <div ref={frame} class={`split fill split-${direction}`}>
      {first !== false && pane(first, share)}
      {first !== false && second !== false && (
        <div
          class="divider"
          role="separator"
          aria-label={label}
          aria-orientation={isRow ? 'vertical' : 'horizontal'}
          aria-valuemin={LEAST}
          aria-valuemax={MOST}
          aria-valuenow={Math.round(share)}
          tabIndex={0}
          onPointerDown={(event) => {
            event.currentTarget.setPointerCapture(event.pointerId);
            setDragged(share);
          }}
          onPointerMove={onPointerMove}
          onLostPointerCapture={() => {
            keep(share);
            setDragged(undefined);
          }}
          onDblClick={() => keep(undefined)}
          onKeyDown={onKeyDown}
        />
      )}
      {second !== false && pane(second, 100 - share)}
    </div>
  );
}
