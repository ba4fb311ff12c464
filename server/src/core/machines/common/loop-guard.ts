import { undecided } from '../earley/step-limit';
import type { Outcome } from './trace';

/** All that a deterministic pushdown machine goes by until it reads a token or its stack gets lower. */
export interface Footing {
  position: number;
  height: number;
  top: number;
  /** Changes whenever something else that it goes by does, such as the stage of error recovery. */
  phase?: number;
}

/**
 * A machine that comes back to the same top of the stack, without having read a token or gone below where that
 * top stood, must do the same again for ever. Every endless run does so, and soon.
 */
export class LoopGuard {
  private position = -1;
  private phase: number | undefined;
  /** The footings that the stack has not gone below, lowest first. */
  private standing: Footing[] = [];
  private readonly stepsByTop = new Map<number, number>();

  /** The earlier step that this one repeats, if it does. */
  repeats(footing: Footing, step: number): number | undefined {
    if (footing.position !== this.position || footing.phase !== this.phase) {
      this.position = footing.position;
      this.phase = footing.phase;
      this.standing = [];
      this.stepsByTop.clear();
    }
    for (let last = this.standing.at(-1); last && last.height > footing.height; last = this.standing.at(-1)) {
      this.stepsByTop.delete(last.top);
      this.standing.pop();
    }
    const earlier = this.stepsByTop.get(footing.top);
    this.standing.push(footing);
    this.stepsByTop.set(footing.top, step);
    return earlier;
  }
}

/** The end of a run whose step repeats an earlier one. Both are indices. */
export function looping(step: number, earlier: number, cause?: string): Outcome {
  const because = cause === undefined ? '' : `, because of ${cause}`;
  return undecided(
    `the parser loops${because}. Step ${step + 1} repeats step ${earlier + 1} without reading a token`,
  );
}
