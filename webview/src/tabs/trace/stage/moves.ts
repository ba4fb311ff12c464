import type { Move } from '../../../../../server/src/core/machines/common/trace';

interface MoveLook {
  /** `shift` reads a token, and `reduce` uses a production. */
  tone: 'shift' | 'reduce' | 'plain' | 'accept' | 'error';
  icon: string;
}

/** Each kind of move has a sign as well as a colour. */
export const MOVE_LOOKS: Record<Move['kind'], MoveLook> = {
  expand: { tone: 'reduce', icon: 'type-hierarchy-sub' },
  match: { tone: 'shift', icon: 'arrow-down' },
  shift: { tone: 'shift', icon: 'arrow-up' },
  reduce: { tone: 'reduce', icon: 'type-hierarchy-sub' },
  back: { tone: 'plain', icon: 'discard' },
  finish: { tone: 'plain', icon: 'debug-stop' },
  check: { tone: 'plain', icon: 'question' },
  call: { tone: 'reduce', icon: 'debug-step-into' },
  return: { tone: 'plain', icon: 'debug-step-out' },
  predict: { tone: 'plain', icon: 'add' },
  scan: { tone: 'shift', icon: 'arrow-right' },
  complete: { tone: 'reduce', icon: 'type-hierarchy-sub' },
  recover: { tone: 'error', icon: 'error' },
  skip: { tone: 'error', icon: 'debug-step-over' },
  pop: { tone: 'error', icon: 'remove' },
  repair: { tone: 'error', icon: 'wrench' },
  accept: { tone: 'accept', icon: 'pass' },
  error: { tone: 'error', icon: 'error' },
};
