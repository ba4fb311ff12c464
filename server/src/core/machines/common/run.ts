import type { Analysis } from '../../grammar/analysis';
import { stepLimit, undecided } from '../earley/step-limit';
import { LoopGuard, looping } from './loop-guard';
import { MET_A_CONFLICT, MistakeLog } from './mistake-log';
import { withDefaults } from './outcome';
import type { Configuration, Stepper } from './stepper';
import type { Choice, Guidance, Move, Outcome, Step, Trace } from './trace';

/** How many symbols a cell shows unless more are asked for. */
export const MOST_SYMBOLS = 40;
/** One configuration in this many is kept. */
const KEPT_EVERY = 32;
const GIVING_UP = -1;

type Decision = Pick<Choice, 'taken' | 'by'>;

/** Makes a run's choices: the user's first, then those of a plan for as long as it holds, then the default. */
class Chooser<C extends Configuration, M extends Move> {
  readonly decisions = new Map<number, Decision>();
  /** The next move is the last. */
  private plan: Move[] | undefined;
  private readonly lastChosen: number;

  constructor(
    private readonly stepper: Stepper<C, M>,
    private readonly guidance: Guidance,
  ) {
    this.plan = guidance.tree && stepper.conflicts?.plan(guidance.tree).reverse();
    this.lastChosen = [...(guidance.choices?.keys() ?? [])].reduce((a, b) => Math.max(a, b), -1);
  }

  /** Whether nothing but the defaults will decide from this step on. */
  isUnattended(step: number): boolean {
    return step > this.lastChosen && !this.plan && !this.stepper.search;
  }

  choose(step: number, at: C, moves: readonly M[]): number {
    const { search } = this.stepper;
    this.plan ??= search?.plan(at).reverse();
    const planned = this.plan?.pop();
    const fitting = planned ? moves.findIndex((move) => this.fits(move, planned)) : -1;
    const isStuck = search !== undefined && fitting < 0 && moves[0].kind !== 'error';
    if (moves.length === 1 && !isStuck) {
      if (fitting < 0) this.plan = undefined;
      return 0;
    }
    const chosen = this.guidance.choices?.get(step) ?? moves.length;
    let decision: Decision = { taken: 0, by: 'default' };
    if (chosen < moves.length) decision = { taken: chosen, by: 'user' };
    else if (fitting >= 0 || isStuck) decision = { taken: isStuck ? GIVING_UP : fitting, by: 'guide' };
    if (decision.taken !== fitting) this.plan = undefined;
    this.decisions.set(step, decision);
    return decision.taken;
  }

  stepsDecidedBy(by: Choice['by']): number[] {
    return [...this.decisions].flatMap(([step, decision]) => (decision.by === by ? step : []));
  }

  private fits(move: M, planned: Move): boolean {
    return (
      this.stepper.fits?.(move, planned) ??
      (move.kind === planned.kind && move.production === planned.production)
    );
  }
}

/** Runs a machine to its end, and describes each step only when it is asked for. */
export function runStepper<C extends Configuration, M extends Move>(
  analysis: Analysis,
  tokens: readonly number[],
  stepper: Stepper<C, M>,
  guidance: Guidance = {},
): Trace {
  const chooser = new Chooser(stepper, guidance);
  const guard = new LoopGuard();
  const kept: C[] = [];
  const pick = (moves: readonly M[], taken: number): M =>
    taken === GIVING_UP && stepper.search ? stepper.search.giveUp : moves[taken];

  const log = new MistakeLog(analysis, tokens, stepper);
  const doubt = (): string | undefined => {
    if (chooser.stepsDecidedBy('user').length > 0) return 'other choices lead further';
    return stepper.conflicts && chooser.decisions.size > 0 ? MET_A_CONFLICT : stepper.caveat;
  };

  let last = stepper.initial;
  let stepCount = 0;
  let outcome: Outcome | undefined;
  while (!outcome) {
    const index = stepCount++;
    if (index % KEPT_EVERY === 0) kept.push(last);
    if (stepCount % 4096 === 0) analysis.checkpoint('Parsing, step', stepCount);
    const footing = chooser.isUnattended(index) ? stepper.footing?.(last) : undefined;
    // The end marker, which a Bison rule can use, is there to be read again and again.
    const repeated =
      footing && guard.repeats({ ...footing, position: Math.min(footing.position, tokens.length) }, index);
    const moves = stepper.moves(last);
    const move = pick(moves, chooser.choose(index, last, moves));
    if (log.endsWith(last, move, index)) outcome = log.outcome(doubt());
    else if (repeated !== undefined) outcome = looping(index, repeated, stepper.loopCause);
    else if (stepCount >= analysis.limits.steps) outcome = undecided(stepLimit(analysis, 'the run').message);
    else last = stepper.apply(last, move);
  }
  stepper.finish?.(last);

  const moveAt = (index: number, at: C): M =>
    pick(stepper.moves(at), chooser.decisions.get(index)?.taken ?? 0);
  let cursor = { index: 0, at: stepper.initial };
  const configuration = (index: number): C => {
    const nearest = index - (index % KEPT_EVERY);
    if (cursor.index > index || cursor.index < nearest)
      cursor = { index: nearest, at: kept[nearest / KEPT_EVERY] };
    for (; cursor.index < index; cursor.index++)
      cursor.at = stepper.apply(cursor.at, moveAt(cursor.index, cursor.at));
    return cursor.at;
  };
  const reported = (at: C, move: M): Move => {
    const { kind, production, state } = stepper.reported?.(at, move) ?? move;
    return { kind, ...(production !== undefined && { production }), ...(state !== undefined && { state }) };
  };
  const step = (index: number, most = MOST_SYMBOLS): Step => {
    const at = configuration(index);
    const move = moveAt(index, at);
    const decision = chooser.decisions.get(index);
    const options = (): Choice['options'] =>
      stepper
        .moves(at)
        .map((each) => ({ move: reported(at, each), action: stepper.account(at, each, 1).action }));
    return {
      cells: stepper.cells(at, most),
      move: reported(at, move),
      position: at.position,
      ...stepper.account(at, move, most),
      ...(decision && { choice: { ...decision, options: options() } }),
    };
  };

  const isAccepted = outcome.verdict === 'accepted';
  const tree = (): Trace['tree'] =>
    stepper.tree?.(last) ?? stepper.forest(last, moveAt(stepCount - 1, last)).roots[0];
  return {
    ...withDefaults(outcome, chooser.stepsDecidedBy('default'), stepper.conflicts?.byDefault),
    columns: stepper.columns,
    stepCount,
    step,
    forest(index) {
      const at = configuration(index);
      return stepper.forest(at, moveAt(index, at));
    },
    output: (index) => stepper.output(configuration(index)),
    choiceSteps: [...chooser.decisions.keys()],
    productions: isAccepted ? stepper.output(last) : [],
    get tree() {
      return log.isComplete ? tree() : undefined;
    },
  };
}
