import * as v from 'valibot';
import type { Analysis } from '../core/grammar/analysis';
import { frontier, type Tree, treeOfDerivation } from '../core/grammar/tree';
import type { Trace } from '../core/machines/common/trace';
import { MACHINE_IDS } from '../core/machines/registry';
import type { AnalysedDocument } from '../document/document';
import { INPUT_FORMS, readInput } from '../document/input';
import { type Parsed, traceInput } from '../document/parses';
import { index, Refusal } from './query';

export const machineId = v.picklist(MACHINE_IDS);

/** All that decides a trace. */
export const runId = v.object({
  machine: machineId,
  sentence: v.string(),
  form: v.optional(v.picklist(INPUT_FORMS)),
  recover: v.optional(v.boolean()),
  /** The user's, each as a step and the index of the option taken there. */
  choices: v.optional(v.array(v.tuple([index, index]))),
  /** A leftmost derivation to follow. */
  derivation: v.optional(v.array(index)),
});
export type RunId = v.InferOutput<typeof runId>;

export const stepId = v.object({ run: runId, index });

/** An edit can shorten a trace under the panel, which then shows its last step. */
export function within(trace: Trace, step: number): number {
  return Math.min(step, trace.stepCount - 1);
}

/** An edit may have left the derivation behind, and then it is no guide. */
function guideOf(
  { grammar }: Analysis,
  tokens: readonly number[],
  derivation: readonly number[],
): Tree | undefined {
  const unexpanded = [grammar.start];
  for (const number of derivation) {
    const production = grammar.productions.at(number);
    if (!production || production.lhs !== unexpanded.pop()) return undefined;
    for (const symbol of production.rhs.toReversed())
      if (!grammar.isTerminal(symbol)) unexpanded.push(symbol);
  }
  const tree = treeOfDerivation(grammar, derivation);
  return frontier(tree).join() === tokens.join() ? tree : undefined;
}

const lastRuns = new WeakMap<Analysis, { key: string; parsed: Parsed<Trace> }>();

/** The last one is kept, so that stepping and scrolling run nothing again. */
export function runOf(document: AnalysedDocument, run: RunId): Parsed<Trace> {
  const { analysis, reading } = document;
  const { machine, sentence, form = 'sentence', recover = false, choices = [], derivation } = run;
  const patterns = reading.patterns?.map(({ directive, terminal, regex }) => [directive, terminal, regex]);
  const key = JSON.stringify([machine, sentence, form, recover, choices, derivation, patterns]);
  const last = lastRuns.get(analysis);
  if (last?.key === key) return last.parsed;
  const input = readInput(document, sentence, form);
  const tree = derivation && 'tokens' in input ? guideOf(analysis, input.tokens, derivation) : undefined;
  const parsed = traceInput(analysis, machine, input, { choices: new Map(choices), tree, recover });
  lastRuns.set(analysis, { key, parsed });
  return parsed;
}

export function existingTrace(document: AnalysedDocument, run: RunId): Trace {
  const { result } = runOf(document, run);
  if (!('step' in result)) throw new Refusal(result.message);
  return result;
}
