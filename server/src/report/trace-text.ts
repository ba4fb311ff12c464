import type { NoTrace, Parse, Trace } from '../core/machines/common/trace';
import { normalFormJson, normalFormLines, triangleJson, triangleLines } from './cyk-text';
import { alignedLine, columnWidths } from './formats/text';
import { traceTable } from './views/trace-table';
import { displayWidth } from './views/width';

/** Of a run that ended at its budget, nobody reads the rest. */
const STEPS_OF_AN_UNFINISHED_RUN = 1000;

function shownSteps({ verdict, stepCount }: Trace): number {
  return verdict === 'limit' ? Math.min(stepCount, STEPS_OF_AN_UNFINISHED_RUN) : stepCount;
}

/** A trace for a terminal, line by line, and then its outcome. */
export function* traceLines(result: Trace | NoTrace, withReasons: boolean): Iterable<string> {
  if (!('step' in result)) {
    yield result.message;
    return;
  }
  const stepCount = shownSteps(result);
  const table = traceTable({ ...result, stepCount });
  const widths = columnWidths(table.rows(), table.titles.map(displayWidth));
  const line = (texts: readonly string[]): string => alignedLine(texts, widths);

  const { converted, triangle } = result;
  if (converted) yield* [...normalFormLines(converted.grammar), ''];
  yield line(table.titles);
  yield line(widths.map((width) => '-'.repeat(width)));
  let index = 0;
  for (const row of table.rows()) {
    yield line(row);
    if (withReasons) yield line(['', result.step(index++).why]);
  }
  if (stepCount < result.stepCount) yield `… and ${result.stepCount - stepCount} more steps`;
  yield '';
  if (triangle?.tokens.length) yield* [...triangleLines(triangle), ''];
  if (result.verdict === 'accepted') yield* result.columns.flatMap(({ legend }) => legend ?? []);
  yield result.message;
  if (result.verdict !== 'accepted') return;
  if (converted) yield `Productions of the normal form: ${result.output(stepCount - 1).join(' ')}`;
  if (result.productions.length > 0 || !converted)
    yield `Productions${converted ? ' of the grammar as written' : ''}: ${result.productions.join(' ')}`;
}

export function outcomeJson(result: Parse | NoTrace): object {
  const { verdict, message } = result;
  return 'productions' in result
    ? {
        verdict,
        productions: result.productions,
        message,
        missed: result.missed,
        normalForm: result.converted && normalFormJson(result.converted),
      }
    : { verdict, productions: [], message };
}

/** The fields of a trace's JSON that hold its steps, in pieces. Its cells are abridged, so its size is linear in the steps. */
export function* stepsJson(result: Trace | NoTrace): Iterable<string> {
  const columns = 'step' in result ? result.columns.map(({ title }) => title) : [];
  const stepCount = 'step' in result ? result.stepCount : 0;
  const triangle = 'step' in result && result.triangle ? triangleJson(result.triangle) : undefined;
  yield `,${JSON.stringify({ triangle, columns, stepCount }).slice(1, -1)},"steps":[`;
  for (let index = 0; 'step' in result && index < shownSteps(result); index++) {
    const { cells, move, action, why, choice } = result.step(index);
    const choices = choice?.options.map((option) => option.action);
    yield (index > 0 ? ',' : '') + JSON.stringify({ configuration: cells, ...move, action, why, choices });
  }
  yield ']';
}
