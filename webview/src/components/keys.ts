const PAGE = 12;

/** The index that a key moves to, in a list of `count` laid out along an axis. It takes the key if it has a use for it. */
export function movedBy(
  event: KeyboardEvent,
  index: number,
  count: number,
  axis: 'vertical' | 'horizontal' = 'vertical',
): number | undefined {
  const targets: Partial<Record<string, number>> = {
    ...(axis === 'vertical'
      ? { ArrowUp: index - 1, ArrowDown: index + 1, PageUp: index - PAGE, PageDown: index + PAGE }
      : { ArrowLeft: index - 1, ArrowRight: index + 1 }),
    Home: 0,
    End: count - 1,
  };
  const target = event.altKey ? undefined : targets[event.key];
  if (target === undefined) return undefined;
  event.preventDefault();
  return Math.max(0, Math.min(count - 1, target));
}

/** For one of a row of buttons that are its parent's only children: the arrow keys focus and choose another. */
export function moveAlongRow(event: KeyboardEvent, index: number, choose: (index: number) => void): void {
  const row = (event.currentTarget as HTMLElement).parentElement?.children;
  const next = row && movedBy(event, index, row.length, 'horizontal');
  if (!row || next === undefined) return;
  event.stopPropagation();
  (row[next] as HTMLElement).focus();
  choose(next);
}
