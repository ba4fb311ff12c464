import { useEffect, useRef } from 'preact/hooks';
import type { CursorView } from '../../../server/src/report/views/cursor';
import { cursorOffset } from '../state/host';
import { Observable, useObservable } from '../state/observable';
import { useQuery } from './use-query';

const NOWHERE: CursorView = { productions: [] };
const cursor = new Observable(NOWHERE);

/** Keeps `useCursor` up to date. The panel calls it once. */
export function useCursorTracking(): void {
  const offset = useObservable(cursorOffset);
  const { data = NOWHERE } = useQuery('cursor', offset === undefined ? undefined : { offset });
  useEffect(() => {
    cursor.value = data;
  }, [JSON.stringify(data)]);
}

/** What the editor's cursor is on. `onMove` hears of each move, but not of where it stood when the view opened. */
export function useCursor(onMove?: (cursor: CursorView) => void): CursorView {
  const now = useObservable(cursor);
  const before = useRef(now);
  useEffect(() => {
    if (before.current !== now) onMove?.(now);
    before.current = now;
  }, [now]);
  return now;
}
