/** All that differs between two texts lies from `start` up to `oldEnd` in the first, and up to `newEnd` in the second. */
export interface TextChange {
  start: number;
  oldEnd: number;
  newEnd: number;
}

const LONGEST_STEP = 1 << 14;

/** How far two texts agree. The engine compares long pieces many times faster than a loop compares characters. */
function agreement(most: number, agree: (from: number, to: number) => boolean): number {
  let length = 0;
  for (let step = LONGEST_STEP; step > 0; step >>= 1)
    while (length + step <= most && agree(length, length + step)) length += step;
  return length;
}

export function textChange(before: string, after: string): TextChange {
  const shorter = Math.min(before.length, after.length);
  const start = agreement(shorter, (from, to) => before.slice(from, to) === after.slice(from, to));
  const tail = (text: string, from: number, to: number): string =>
    text.slice(text.length - to, text.length - from);
  const kept = agreement(shorter - start, (from, to) => tail(before, from, to) === tail(after, from, to));
  return { start, oldEnd: before.length - kept, newEnd: after.length - kept };
}
