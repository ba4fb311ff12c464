import type { Analysis } from '../../grammar/analysis';
import { counted } from '../../util/words';
import { undecided } from '../earley/step-limit';
import { LoopGuard, looping } from './loop-guard';
import { MET_A_CONFLICT, MistakeLog } from './mistake-log';
import { withDefaults } from './outcome';
import type { Configuration, Stepper } from './stepper';
import type { Outcome, Parse, ParseWishes } from './trace';

/** Looking for a loop costs more than a move, so it begins only after this many moves on one token. */
const PATIENCE = 1000;
/** About 1 GB. */
const HIGHEST_STACK = 12_000_000;
const CHECK_EVERY = 1 << 16;

/** Runs a deterministic machine by its defaults, keeping only the current configuration. */
export function parseUntraced<C extends Configuration>(
  analysis: Analysis,
  tokens: readonly number[],
  stepper: Stepper<C>,
  { withTree }: ParseWishes,
): Parse {
  const log = new MistakeLog(analysis, tokens, stepper);
  const guard = new LoopGuard();
  const productions: number[] = [];
  const conflicts: number[] = [];
  const ending = (outcome: Outcome): Parse => ({
    ...withDefaults(outcome, conflicts, stepper.conflicts?.byDefault),
    productions: outcome.verdict === 'accepted' ? productions : [],
  });

  for (let at = stepper.initial, step = 0, position = 0, readAt = 0; ; step++) {
    const moves = stepper.moves(at);
    const move = moves[0];
    if (moves.length > 1) conflicts.push(step);
    if (log.endsWith(at, move, step)) {
      const parse = ending(log.outcome(conflicts.length > 0 ? MET_A_CONFLICT : stepper.caveat));
      return withTree && log.isComplete ? { ...parse, tree: stepper.forest(at, move).roots[0] } : parse;
    }
    if (at.position > position && position < tokens.length) {
      position = at.position;
      readAt = step;
    }
    const footing = step - readAt > PATIENCE ? stepper.footing?.(at) : undefined;
    const repeated = footing && guard.repeats({ ...footing, position }, step);
    if (repeated !== undefined) return ending(looping(step, repeated, stepper.loopCause));
    if (step % CHECK_EVERY === 0) {
      analysis.checkpoint('Parsing, token', position);
      if ((stepper.footing?.(at)?.height ?? 0) > HIGHEST_STACK)
        return ending(undecided(`the stack is past its limit of ${counted(HIGHEST_STACK, 'symbol')}`));
    }
    if (move.production !== undefined) productions.push(move.production);
    at = stepper.apply(at, move);
  }
}
