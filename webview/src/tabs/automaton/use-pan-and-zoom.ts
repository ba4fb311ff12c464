import { select, type Selection } from 'd3-selection';
import { type D3ZoomEvent, zoom, zoomIdentity, zoomTransform } from 'd3-zoom';
import type { RefObject } from 'preact';
import { useLayoutEffect, useMemo } from 'preact/hooks';

const ZOOM_STEP = 1.3;
/** A small picture grows to fill a wide panel, for a projector. */
const LARGEST_FIT = 1.5;
/** A picture that would have to shrink past this is not fitted, and opens at the readable scale. */
const SMALLEST_FIT = 0.7;
const READABLE_SCALE = 0.85;
const EDGE = 8;

export interface PanAndZoom {
  pan: (right: number, down: number) => void;
  zoomIn: () => void;
  zoomOut: () => void;
  /** Shows the whole picture, however small that makes it. */
  fit: () => void;
  /** Fits a new picture or a new size, unless the user has moved it. */
  settle: () => void;
  /** Pans as little as it takes to show a part. */
  reveal: (part: Element) => void;
}

function panAndZoom(
  frame: RefObject<HTMLElement | null>,
  canvas: RefObject<HTMLElement | null>,
): PanAndZoom & { attach: () => void } {
  const outer = (): HTMLElement => frame.current as HTMLElement;
  const viewport = (): Selection<HTMLElement, unknown, null, undefined> => select(outer());
  let placing: 'readable' | 'whole' | 'by hand' = 'readable';
  const behaviour = zoom<HTMLElement, unknown>()
    .scaleExtent([0.02, 4])
    .clickDistance(4)
    .on('zoom', ({ transform: { x, y, k }, sourceEvent }: D3ZoomEvent<HTMLElement, unknown>) => {
      if (sourceEvent) placing = 'by hand';
      if (canvas.current) canvas.current.style.transform = `translate(${x}px, ${y}px) scale(${k})`;
    });
  const shift = (right: number, down: number): void => {
    const { k } = zoomTransform(outer());
    behaviour.translateBy(viewport(), right / k, down / k);
  };
  const scaleBy = (factor: number): void => {
    placing = 'by hand';
    behaviour.scaleBy(viewport(), factor);
  };
  const settle = (): void => {
    if (placing === 'by hand' || !canvas.current?.offsetWidth) return;
    const [{ clientWidth, clientHeight }, { offsetWidth, offsetHeight }] = [outer(), canvas.current];
    const whole = Math.min(LARGEST_FIT, clientWidth / offsetWidth, clientHeight / offsetHeight);
    const scale = placing === 'whole' || whole >= SMALLEST_FIT ? whole : READABLE_SCALE;
    const [left, top] = [
      Math.max(0, clientWidth - scale * offsetWidth) / 2,
      (clientHeight - scale * offsetHeight) / 2,
    ];
    behaviour.transform(viewport(), zoomIdentity.translate(left, top).scale(scale));
  };
  return {
    attach: () => void viewport().call(behaviour).on('dblclick.zoom', null),
    pan(right, down) {
      placing = 'by hand';
      shift(right, down);
    },
    zoomIn: () => scaleBy(ZOOM_STEP),
    zoomOut: () => scaleBy(1 / ZOOM_STEP),
    fit() {
      placing = 'whole';
      settle();
    },
    settle,
    reveal(part) {
      const [box, room] = [part.getBoundingClientRect(), outer().getBoundingClientRect()];
      const move = (before: number, after: number): number =>
        before > 0 ? before + EDGE : after < 0 ? Math.max(after - EDGE, before) : 0;
      shift(
        move(room.left - box.left, room.right - box.right),
        move(room.top - box.top, room.bottom - box.bottom),
      );
    },
  };
}

/** Moves `canvas` inside `frame` by dragging and scrolling. */
export function usePanAndZoom(
  frame: RefObject<HTMLElement | null>,
  canvas: RefObject<HTMLElement | null>,
): PanAndZoom {
  const controls = useMemo(() => panAndZoom(frame, canvas), []);
  useLayoutEffect(controls.attach, []);
  return controls;
}
