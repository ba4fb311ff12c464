import * as v from 'valibot';
import type { Analysis } from '../core/grammar/analysis';
import { labelsOf, showItem, showProduction, showSet } from '../core/grammar/show';
import { locate, type Source, type Table } from '../core/grammar/table';
import type { Forest, Move, Step } from '../core/machines/common/trace';
import { MACHINES } from '../core/machines/registry';
import { CLASSES, isLrClassId } from '../core/methods/common/classes';
import { type LrTable, lrTable } from '../core/methods/lr/table';
import { abridged } from '../core/util/words';
import { builtBy } from '../report/parse-text';
import { sceneAt } from '../report/views/scene/scene';
import { triangleView } from '../report/views/triangle';
import { query, Refusal } from './query';
import { existingTable } from './tables';
import { existingTrace, runOf, stepId, within } from './trace-runs';

const MOST_ITEMS = 50;
const MOST_LOOKAHEADS = 12;
/** In characters. The rest of a longer row would push the items out of sight. */
const LONGEST_ROW = 64;

const upTo = (most: number): v.GenericSchema<number> => v.pipe(v.number(), v.minValue(1), v.maxValue(most));

type Line = Source & { lookaheads?: string; isInUse: boolean };

/** The items that call for the step's move are in use. */
function stateItems(table: LrTable, state: number, next: number, { move }: Step): Line[] {
  const { grammar } = table;
  const completed = move.kind === 'accept' ? 0 : move.production;
  const isInUse = (item: number): boolean =>
    completed === undefined
      ? move.kind === 'shift' && grammar.itemSymbol[item] === next
      : item === grammar.completeItem(completed);
  return table.items(state).map(({ item, lookaheads }) => ({
    text: showItem(grammar, item),
    lookaheads: lookaheads && showSet(abridged(labelsOf(grammar, lookaheads), MOST_LOOKAHEADS)),
    production: grammar.itemProduction[item],
    isInUse: isInUse(item),
  }));
}

/** The productions that some cells of a row rest on, each once. */
function productionsBehind(
  { grammar }: Analysis,
  table: Table,
  row: number,
  columns: readonly number[],
  { move }: Step,
): Line[] {
  const reasons = columns.flatMap((column) => table.reasons?.(row, column) ?? []);
  const productions = new Set(reasons.flatMap(({ sources }) => sources.map(({ production }) => production)));
  return [...productions]
    .sort((a, b) => a - b)
    .map((production) => ({
      text: showProduction(grammar, production),
      production,
      isInUse: production === move.production,
    }));
}

/** Where a reduction goes from the state that it uncovers. */
function gotoAfter(
  { grammar }: LrTable,
  { states = [] }: Forest,
  { production, state }: Move,
): { from: number; symbol: string; to: number } | undefined {
  if (production === undefined || state === undefined) return undefined;
  const { lhs, rhs } = grammar.productions[production];
  return { from: states.at(-rhs.length - 1) ?? 0, symbol: grammar.labels[lhs], to: state };
}

/** The first few, and in any case the one that matters. */
function firstFew<T>(members: readonly T[], most: number, matters: (member: T) => boolean): T[] {
  const wanted = members.findIndex(matters);
  return members.filter((_, index) => index < most || index === wanted);
}

export const traceSceneQueries = {
  /** The picture of a step. */
  traceScene: query(
    v.object({ ...stepId.entries, room: v.object({ width: upTo(1000), levels: upTo(60) }) }),
    (document, { run, index, room }) => {
      const { analysis } = document;
      const trace = existingTrace(document, run);
      const { input, isRecovering } = runOf(document, run);
      if (!input) throw new Refusal(trace.message);
      const at = within(trace, index);
      const scene = sceneAt(
        builtBy(analysis.grammar, trace).grammar,
        { machine: MACHINES[run.machine], trace, input, isRecovering },
        at,
        room,
      );
      return { ...scene, index: at };
    },
  ),

  /** The picture of a step of CYK. */
  traceTriangle: query(stepId, (document, { run, index }) => {
    const trace = existingTrace(document, run);
    return trace.triangle ? triangleView(trace.triangle, within(trace, index)) : null;
  }),

  /** The row of the table that a step reads, without its empty cells, and the items or productions behind it. */
  traceRow: query(stepId, (document, { run, index }) => {
    const { analysis } = document;
    const { table: method, family } = MACHINES[run.machine];
    const trace = existingTrace(document, run);
    const at = within(trace, index);
    const step = trace.step(at, 1);
    if (!method || !step.cell) return null;
    const table = existingTable(analysis, { method, view: step.view ?? CLASSES[method].traceView });
    const position = locate(table, step.cell);
    if (!position) return null;
    const [row, used] = position;
    const isFilled = (column: number): boolean => table.cell(row, column).entries.length > 0;
    const filled = [...table.columns.keys()].filter((column) => column === used || isFilled(column));
    let length = 0;
    const fitting = filled.filter((column) => {
      length +=
        Math.max(table.columns[column].label.length, table.cell(row, column).entries.join('/').length) + 2;
      return length <= LONGEST_ROW;
    });
    const columns = firstFew(filled, fitting.length, (column) => column === used);

    const lr = isLrClassId(method) ? lrTable(analysis, method) : undefined;
    const lines = lr
      ? stateItems(lr, row, analysis.grammar.symbol(step.cell.column), step)
      : productionsBehind(
          analysis,
          table,
          row,
          (family === 'Top-down' ? columns : [used]).filter(isFilled),
          step,
        );
    const shown = firstFew(lines, MOST_ITEMS, ({ isInUse }) => isInUse);
    return {
      label: table.rows[row].label,
      state: step.state,
      method,
      cells: columns.map((column) => ({
        label: table.columns[column].label,
        entries: table.cell(row, column).entries,
        isInUse: column === used,
      })),
      moreCells: filled.length - columns.length,
      goto: lr && gotoAfter(lr, trace.forest(at), step.move),
      /** Why the relations in the cell hold, which the step does not say. */
      reasons: CLASSES[method].relations ? (table.reasons?.(row, used) ?? []).map(({ text }) => text) : [],
      lines: shown,
      moreLines: lines.length - shown.length,
    };
  }),
};
