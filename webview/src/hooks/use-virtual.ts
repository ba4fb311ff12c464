import { elementScroll, observeElementOffset, observeElementRect, Virtualizer } from '@tanstack/virtual-core';
import type { RefObject } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { useRedraw } from '../state/observable';
import { recall, remember } from '../state/store';

/** In pixels; the same as --row-height. */
export const ROW_HEIGHT = 22;

/** The library counts a scrollbar as room. */
const SCROLLBAR = 16;

export interface VirtualOptions {
  scroller: RefObject<HTMLElement | null>;
  count: number;
  /** One size for all, or each one's; in pixels. */
  size: number | readonly number[];
  horizontal?: boolean;
  /** The size of a sticky heading, which comes before the first item and covers whatever scrolls under it. */
  heading?: number;
  /** The scroll position is kept under this key. */
  memory?: string;
}

export interface Virtual {
  /** The items in sight. `start` is in pixels from the edge of the scrolled content. */
  items: { index: number; start: number; size: number }[];
  totalSize: number;
  /** A range that holds the items, in whole blocks so that it changes seldom, and with one to spare at each end. */
  range(block: number): [number, number];
  reveal(index: number): void;
  /** The ref of an item that may be larger than `size`. It needs the attribute `data-index`. */
  measure: (element: HTMLElement | null) => void;
}

/** Works out which items of a long row or column are in sight, so that only those are asked for and drawn. */
export function useVirtual({
  scroller,
  count,
  size,
  horizontal,
  heading = 0,
  memory,
}: VirtualOptions): Virtual {
  const redraw = useRedraw();
  const sizes = String(size);
  const options: ConstructorParameters<typeof Virtualizer<HTMLElement, HTMLElement>>[0] = {
    count,
    horizontal,
    overscan: horizontal ? 2 : 6,
    paddingStart: heading,
    scrollPaddingStart: heading,
    scrollPaddingEnd: SCROLLBAR,
    getScrollElement: () => scroller.current,
    estimateSize: (index) => (typeof size === 'number' ? size : size[index]),
    // The library measures again when this function is another one.
    getItemKey: useMemo(() => (index: number) => index, [sizes]),
    initialOffset: () => Number((memory && recall(memory)) ?? 0),
    observeElementRect,
    observeElementOffset,
    scrollToFn: elementScroll,
    onChange({ isScrolling, scrollOffset }) {
      if (memory && !isScrolling && (scrollOffset ?? 0) !== (recall(memory) ?? 0))
        remember(memory, scrollOffset);
      redraw();
    },
  };
  const [virtualizer] = useState(() => new Virtualizer(options));
  virtualizer.setOptions(options);
  useLayoutEffect(() => virtualizer._didMount(), []);
  useLayoutEffect(() => virtualizer._willUpdate());

  // Choosing a cell opens a pane under it, which must not push that cell out of sight.
  const revealed = useRef(-1);
  const room = virtualizer.scrollRect?.[horizontal ? 'width' : 'height'] ?? 0;
  const roomBefore = useRef(room);
  useLayoutEffect(() => {
    const item = revealed.current < 0 ? undefined : virtualizer.measurementsCache.at(revealed.current);
    const offset = scroller.current?.[horizontal ? 'scrollLeft' : 'scrollTop'] ?? 0;
    if (item && item.end > offset && item.start < offset + roomBefore.current)
      virtualizer.scrollToIndex(item.index);
    roomBefore.current = room;
  }, [room]);

  const items = virtualizer.getVirtualItems();
  return {
    items,
    measure: virtualizer.measureElement,
    totalSize: virtualizer.getTotalSize(),
    range: (block) => [
      Math.max(0, Math.floor((items.at(0)?.index ?? 0) / block) - 1) * block,
      (Math.ceil(((items.at(-1)?.index ?? 0) + 1) / block) + 1) * block,
    ],
    reveal(index) {
      revealed.current = index;
      virtualizer.scrollToIndex(index);
    },
  };
}
