import type { Column, Outcome, Trace } from '../../core/machines/common/trace';
import { memoised } from '../../core/util/memoised';
import { displayWidth } from './width';

/** A longer trace is measured by this many of its steps, evenly spread. */
const MOST_STEPS_MEASURED = 200;

/** What the panel needs to lay a trace out before it has any step. Widths are in characters. */
interface TraceOutline extends Outcome {
  stepCount: number;
  /** Those of the configuration, then the action. */
  columns: (Column & { width: number })[];
}

export const traceOutline = memoised((trace: Trace): TraceOutline => {
  const { verdict, message, missed, remark, stepCount } = trace;
  const action: Column = { title: 'Action', keep: 'start' };
  const columns = [...trace.columns, action].map((column) => ({ ...column, width: 1 }));
  const measured = Math.min(stepCount, MOST_STEPS_MEASURED);
  for (let sample = 1; sample <= measured; sample++) {
    const step = trace.step(Math.ceil((sample * stepCount) / measured) - 1);
    [...step.cells, step.action].forEach((text, index) => {
      columns[index].width = Math.max(columns[index].width, displayWidth(text));
    });
  }
  return { verdict, message, missed, remark, stepCount, columns };
});
