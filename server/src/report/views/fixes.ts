import { abridged } from '../../core/util/words';
import { diffOf } from '../../edit/fixes/changes';
import type { CheckedFix } from '../../edit/fixes/fix';

export interface FixView {
  title: string;
  notes: string[];
  /** Lines of a unified diff. For a fix by hand, the rules without their actions. */
  diff: string[];
  /** Why it has to be applied by hand, if it has. */
  byHand?: string;
  /** It rewrites rules, so its working can be asked for. */
  hasSteps: boolean;
}

const MOST_DIFF_LINES = 200;

export function fixView(text: string, { title, notes, result, byHand, rules }: CheckedFix): FixView {
  const lines = (each: readonly string[] = []): string => each.map((line) => `${line}\n`).join('');
  const diff = result
    ? diffOf(text, result.reading.text, 1)
    : diffOf(lines(byHand?.before), lines(byHand?.after)).filter((line) => !line.startsWith('@@'));
  return {
    title,
    notes,
    diff: [
      ...abridged(
        diff.map((line) => line.trimEnd()),
        MOST_DIFF_LINES,
      ),
    ],
    byHand: byHand?.reason,
    hasSteps: rules !== undefined,
  };
}
