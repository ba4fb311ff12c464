import type { ClassId } from '../../core/methods/common/classes';
import { expectableCounts } from '../../core/methods/registry';
import type { Rewriting } from '../../core/transform/rewriting';
import { counted } from '../../core/util/words';
import { type AnalysedDocument, isAnalysed, openDocument } from '../../document/document';
import { notationOf } from '../../notation/registry';
import { textAt } from '../../text/lines';
import { applyEdits, type Edit } from '../../text/problem';
import { errorsOf } from '../text/read-edited';

/** A fix whose result has been checked against the table. */
export interface CheckedFix {
  /** What it does. */
  action: string;
  /** The same with what it gains. */
  title: string;
  /** What it assumes, and what it changes besides the conflicts. */
  notes: string[];
  removed: number;
  /** The conflicts of its cause that it leaves. */
  left: number;
  /** The whole new text, which has been read back. Without it, the fix is to be applied by hand. */
  result?: AnalysedDocument;
  /** The rewritten rules, if the fix is a rewrite. */
  rules?: Rewriting;
  byHand?: { reason: string; before: string[]; after: string[] };
}

export function gain(
  action: string,
  removed: number,
  left: number,
): Pick<CheckedFix, 'action' | 'title' | 'removed' | 'left'> {
  const title = `${action} (removes ${counted(removed, 'conflict')}${left > 0 ? `, leaves ${left}` : ''})`;
  return { action, title, removed, left };
}

/** The document after some edits, if it still holds a grammar and has no more errors. */
export function edited(document: AnalysedDocument, edits: readonly Edit[]): AnalysedDocument | undefined {
  const { reading, analysis, targets } = document;
  const { limits, checkpoint } = analysis;
  const { embedding } = reading;
  const choices = embedding
    ? { fileName: embedding.fileName, grammarIndex: embedding.index, onlyMarked: embedding.onlyMarked }
    : { fileName: notationOf(reading).extensions.at(0) };
  const result = openDocument(applyEdits(reading.text, edits), { ...choices, limits, checkpoint }, document);
  const isSound = isAnalysed(result) && errorsOf(result.reading).length <= errorsOf(reading).length;
  const keepsTargets = result.reading.defaultTarget === reading.defaultTarget;
  return isSound ? { ...result, targets: keepsTargets ? targets : result.targets } : undefined;
}

/** Brings `%expect` and `%expect-rr` down with the conflicts. A number that was too low already is left to fail. */
export function withExpectations(
  before: AnalysedDocument,
  after: AnalysedDocument,
  method: ClassId,
): { result: AnalysedDocument; notes: string[] } {
  const counts = expectableCounts(after.analysis, method);
  const pairs = [
    [after.reading.expectedShiftReduce, counts?.shiftReduce],
    [after.reading.expectedReduceReduce, counts?.reduceReduce],
  ] as const;
  const edits = pairs.flatMap(([expected, count = Infinity]): Edit[] =>
    expected && count < expected.count
      ? [
          {
            span: expected.span,
            text: textAt(after.reading.text, expected.span).replace(/\w+$/, String(count)),
          },
        ]
      : [],
  );
  const isOwn = before.targets?.includes(method) ?? false;
  const result = isOwn && edits.length > 0 ? edited(after, edits) : undefined;
  return result
    ? { result, notes: edits.map(({ text }) => `The file now says ${text}.`) }
    : { result: after, notes: [] };
}
