import * as v from 'valibot';
import { LONGEST_SENTENCE } from '../core/language/list';
import type { AnswerFile } from '../course/answer-file';
import type { AnalysedDocument } from '../document/document';
import { markerFor, referenceOf } from '../report/marking/marker';
import { type MarkRow, marksSummary } from '../report/marking/rows';
import { decode } from '../text/decode';
import { classId, index, query, Refusal, textQuery } from './query';

const answerFile = v.union([
  v.object({ name: v.string(), text: v.string(), guess: v.optional(v.string()) }),
  v.object({ name: v.string(), error: v.string() }),
]);

/** The open grammar is the reference. */
export const markingId = v.object({
  answers: v.array(answerFile),
  targets: v.array(classId),
  maxLength: v.optional(v.pipe(index, v.maxValue(LONGEST_SENTENCE))),
});

export function marksOf(
  document: AnalysedDocument,
  { answers, ...options }: v.InferOutput<typeof markingId>,
): MarkRow[] {
  const reference = referenceOf(document);
  if (typeof reference === 'string') throw new Refusal(`Not marked: this grammar ${reference}`);
  const markAnswer = markerFor(reference, options);
  return answers.map((answer, done) => {
    document.analysis.checkpoint('Files marked', done);
    return markAnswer(answer);
  });
}

export const markingQueries = {
  /** A file's text, found as the command finds it. */
  answerFile: textQuery(
    v.object({ name: v.string(), bytes: v.array(index) }),
    (_, { name, bytes }): Promise<AnswerFile> =>
      decode(Uint8Array.from(bytes)).then(
        (decoded) => ({ name, ...decoded }),
        (error: unknown) => ({ name, error: (error as Error).message }),
      ),
  ),

  marks: query(
    markingId,
    (document, params) => {
      const rows = marksOf(document, params);
      return { rows, summary: marksSummary(rows, params.targets) };
    },
    'search',
  ),
};
