import type { Cause } from '../../core/conflicts/causes/grouping';
import type { FixMove, FixSetting } from '../../core/conflicts/fixes/move';
import type { Rewrite } from '../../core/conflicts/fixes/search';
import { METHODS } from '../../core/methods/registry';
import { CannotRepair, type Rewriting } from '../../core/transform/rewriting';
import type { AnalysedDocument } from '../../document/document';
import { textAt } from '../../text/lines';
import type { Edit } from '../../text/problem';
import { editsFor } from '../rules';
import { namingOf } from '../rules/spelling';
import { writerOf } from '../rules/writer';
import { rewriteByHand } from './by-hand';
import { type CheckedFix, edited, gain, withExpectations } from './fix';

export function settingOf({ reading }: AnalysedDocument): FixSetting {
  const actions = new Map<string, { code: string; isPortable: boolean }>();
  reading.productions.forEach(({ generated, span }, index) => {
    if (generated !== 'mid-rule' || !reading.definition) return;
    const code = textAt(reading.text, span).replace(/\s+/g, ' ');
    actions.set(reading.definition.productions[index].lhs, { code, isPortable: !/[$@]/.test(code) });
  });
  return { naming: namingOf(reading), actions };
}

/** The edits for some moves, with their actions where they keep values. Throws CannotRepair. */
export function movesAsEdits(
  { reading }: AnalysedDocument,
  rules: Rewriting,
  moves: readonly FixMove[],
): { edits: Edit[]; notes: string[] } {
  const keepsValues = moves.every((move) => move.keepsValues);
  const carrier = keepsValues
    ? writerOf(reading).carry?.(reading, rules, {
        equates: moves.flatMap(({ equates = [] }) => equates),
        drops: moves.flatMap(({ drops = [] }) => drops),
      })
    : undefined;
  return { edits: editsFor(reading, rules, false, carrier), notes: carrier?.notes() ?? [] };
}

function actionOf(moves: readonly FixMove[]): string {
  return [...new Set(moves.map(({ title }) => title))]
    .map((title, index) => (index === 0 ? title : title.charAt(0).toLowerCase() + title.slice(1)))
    .join(', then ');
}

/** A rewrite as a fix, if its text, read back, has no more conflicts than the search saw. */
export function rewriteAsFix(
  document: AnalysedDocument,
  cause: Cause,
  { rules, moves, left, total }: Rewrite,
): CheckedFix | undefined {
  const { method } = cause;
  const removed = METHODS[method].conflictCount(document.analysis) - total;
  const notes = [...new Set(moves.flatMap(({ assumes }) => assumes ?? [])), ...rules.notes];
  const fix = { ...gain(actionOf(moves), removed, left), notes, rules };
  try {
    const written = movesAsEdits(document, rules, moves);
    const after = edited(document, written.edits);
    if (!after || METHODS[method].conflictCount(after.analysis) > total) return undefined;
    const { result, notes: ofNumbers } = withExpectations(document, after, method);
    return { ...fix, result, notes: [...notes, ...written.notes, ...ofNumbers] };
  } catch (error) {
    if (!(error instanceof CannotRepair)) throw error;
    return {
      ...fix,
      byHand: { reason: error.message, ...rewriteByHand(document, rules) },
    };
  }
}
