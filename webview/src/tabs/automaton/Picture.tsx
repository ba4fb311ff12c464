import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { IconButton } from '../../components/Icon';
import { usePanAndZoom } from './use-pan-and-zoom';

const PAN_STEP = 60;

interface Props {
  svg: string;
  /** What it shows, for screen readers. */
  label: string;
  /** The ids of the states and arrows that have each class. */
  marks: Record<'chosen' | 'on-path', readonly string[]>;
  /** The id of the state to keep in sight. */
  focus: string;
  /** While the automaton is being built: what later steps add is hidden. */
  step?: number;
  onChoose?: (state: number) => void;
  /** Page Down and Page Up. */
  onTurn: (by: number) => void;
  /** Stands beside the buttons for zooming. */
  children?: ComponentChildren;
}

/** A diagram as the server has laid it out, with pan and zoom. */
export function Picture({
  svg,
  label,
  marks,
  focus,
  step = Infinity,
  onChoose,
  onTurn,
  children,
}: Props): JSX.Element {
  const frame = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLDivElement>(null);
  const { pan, zoomIn, zoomOut, fit, settle, reveal } = usePanAndZoom(frame, canvas);
  const showFocus = useRef<() => void>(undefined);
  showFocus.current = () => {
    const part = canvas.current?.querySelector(`#${focus}`);
    if (part) reveal(part);
  };

  useLayoutEffect(() => {
    canvas.current?.replaceChildren(new DOMParser().parseFromString(svg, 'image/svg+xml').documentElement);
    settle();
  }, [svg]);

  useLayoutEffect(() => {
    const resizing = new ResizeObserver(() => {
      settle();
      showFocus.current?.();
    });
    resizing.observe(frame.current as HTMLDivElement);
    return () => resizing.disconnect();
  }, []);

  useLayoutEffect(() => {
    const marked = Object.entries(marks).map(([mark, ids]) => [mark, new Set(ids)] as const);
    for (const shape of canvas.current?.querySelectorAll<SVGElement>('.node, .edge') ?? []) {
      for (const [mark, ids] of marked) shape.classList.toggle(mark, ids.has(shape.id));
      shape.classList.toggle('later', Number(shape.dataset.step) > step);
      // Arrows can share a stretch, and a marked one must lie on top there.
      if (shape.matches('.edge.on-path')) shape.parentNode?.append(shape);
    }
  }, [svg, step, JSON.stringify(marks)]);

  useLayoutEffect(() => showFocus.current?.(), [svg, focus]);

  const keys: Partial<Record<string, () => void>> = {
    ArrowLeft: () => pan(PAN_STEP, 0),
    ArrowRight: () => pan(-PAN_STEP, 0),
    ArrowUp: () => pan(0, PAN_STEP),
    ArrowDown: () => pan(0, -PAN_STEP),
    '+': zoomIn,
    '=': zoomIn,
    '-': zoomOut,
    '0': fit,
    PageDown: () => onTurn(1),
    PageUp: () => onTurn(-1),
  };

  return (
    <>
      <div class="picture-bar">
        {children}
        <div class="tools end">
          <IconButton icon="zoom-in" label="Zoom in" onClick={zoomIn} />
          <IconButton icon="zoom-out" label="Zoom out" onClick={zoomOut} />
          <IconButton icon="screen-full" label="Fit the whole picture" onClick={fit} />
        </div>
      </div>
      <div class={`picture fill ${onChoose ? 'choosable' : ''}`}>
        <div
          ref={frame}
          class="picture-frame"
          role="img"
          aria-label={`${label} Arrow keys pan, plus and minus zoom, Page Down and Page Up choose a state.`}
          tabIndex={0}
          onKeyDown={(event) => {
            if (!event.ctrlKey && !event.metaKey && !event.altKey) keys[event.key]?.();
          }}
          onClick={({ target }) => {
            // The id of an arrow, like that of a state, ends with the state that it leads to.
            const shape = (target as Element).closest('.node, .edge');
            if (shape) onChoose?.(Number(shape.id.split('-').at(-1)));
          }}
        >
          <div ref={canvas} class="picture-canvas" />
        </div>
      </div>
    </>
  );
}
