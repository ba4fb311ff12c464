import { useLayoutEffect, useRef } from 'preact/hooks';
import { useRedraw } from '../../../state/observable';

const DURATION_MS = 380;

interface Box {
  /** Of its middle. */
  x: number;
  y: number;
  width: number;
}

export interface Sprite extends Box {
  key: string;
  /** The key of the sprite that it comes out of when it is new. Without one it fades in where it is. */
  source?: string;
  /** The key of the sprite that it goes into when it is gone. Without one it fades out where it is. */
  sink?: string;
}

export type Moving<S> = S & { opacity: number };

function prefersStillness(): boolean {
  return (
    matchMedia('(prefers-reduced-motion: reduce)').matches ||
    document.body.classList.contains('vscode-reduce-motion')
  );
}

function between(from: Box, to: Box, part: number): Box {
  const mix = (key: keyof Box): number => from[key] + (to[key] - from[key]) * part;
  return { x: mix('x'), y: mix('y'), width: mix('width') };
}

/** One picture on its way to another, of which `part` has been gone. */
function frame<S extends Sprite>(
  before: readonly Moving<S>[],
  after: readonly S[],
  part: number,
): Moving<S>[] {
  const [old, fresh] = [before, after].map(
    (sprites) => new Map(sprites.map((sprite) => [sprite.key, sprite])),
  );
  const leaving = before
    .filter(({ key }) => !fresh.has(key))
    .map((sprite) => {
      const sink = fresh.get(sprite.sink ?? '');
      const opacity = sprite.opacity * (sink ? 1 - part ** 3 : Math.max(0, 1 - 2 * part));
      return { ...sprite, ...between(sprite, sink ?? sprite, part), opacity };
    });
  const staying = after.map((sprite) => {
    const from = old.get(sprite.key) ?? old.get(sprite.source ?? '');
    return { ...sprite, ...between(from ?? sprite, sprite, part), opacity: from ? 1 : part ** 2 };
  });
  return [...staying, ...leaving.filter(({ opacity }) => opacity > 0)];
}

/** The sprites as they are to be drawn now. They move when the step is next to the last one, and otherwise jump. */
export function useMotion<S extends Sprite>(sprites: readonly S[], step: number): Moving<S>[] {
  const redraw = useRedraw();
  const motion = useRef({
    step,
    start: -Infinity,
    before: [] as Moving<S>[],
    drawn: [] as Moving<S>[],
  }).current;
  if (step !== motion.step) {
    const moves = Math.abs(step - motion.step) === 1 && !prefersStillness();
    Object.assign(motion, { step, start: moves ? performance.now() : -Infinity, before: motion.drawn });
  }
  const time = Math.min(1, (performance.now() - motion.start) / DURATION_MS);
  motion.drawn = frame(time < 1 ? motion.before : [], sprites, time * time * (3 - 2 * time));
  useLayoutEffect(() => {
    if (time >= 1) return undefined;
    const request = requestAnimationFrame(redraw);
    return () => cancelAnimationFrame(request);
  });
  return motion.drawn;
}
