import * as v from 'valibot';
import { ambiguityOf } from '../core/conflicts/ambiguity/verdict';
import { type Cause, causesOf } from '../core/conflicts/causes/grouping';
import { explanationOf } from '../core/conflicts/causes/nature';
import type { Conflict } from '../core/conflicts/examples/conflicts';
import { explainOnce } from '../core/conflicts/examples/explain';
import { Analysis } from '../core/grammar/analysis';
import type { CellName } from '../core/grammar/table';
import { editsBetween } from '../edit/fixes/changes';
import { findFixes, fixesOf } from '../edit/fixes/find';
import {
  ambiguityText,
  causeView,
  consequenceText,
  labelledExplanation,
  labelledGrammar,
} from '../report/views/causes';
import { exampleTrees, exampleViews, traceTarget } from '../report/explanation';
import { conflictTitle } from '../report/explanation-text';
import { fixView } from '../report/views/fixes';
import { showSentence } from '../report/views/sentences';
import { workingView } from '../report/views/working';
import { cellName, classId, nothing, query } from './query';

const MOST_CAUSES = 100;
const MOST_CELLS = 60;
const MOST_EXAMPLES = 8;
/** The list names this many causes after a first look; the rest by their shape, until one is opened. */
const MOST_LOOKED_INTO = 30;

const causeId = v.object({ method: classId, cell: cellName });
const withAnswers = { ...causeId.entries, answers: v.record(v.string(), v.picklist(['shift', 'reduce'])) };

function isAt({ cell }: Conflict, { row, column }: CellName): boolean {
  return cell.row === row && cell.column === column;
}

function findCause(analysis: Analysis, { method, cell }: v.InferOutput<typeof causeId>): Cause | undefined {
  return causesOf(analysis, method).causes.find(({ conflicts }) =>
    conflicts.some((each) => isAt(each, cell)),
  );
}

export const causeQueries = {
  /** A method's causes, and which of them holds a cell. */
  causes: query(v.object({ method: classId, cell: v.optional(cellName) }), (document, { method, cell }) => {
    const { causes, omitted } = causesOf(document.analysis, method);
    const chosen = cell && findCause(document.analysis, { method, cell });
    const listed = causes.filter((cause, index) => index < MOST_CAUSES || cause === chosen);
    return {
      method,
      causes: listed.map((cause, index) => ({
        ...causeView(document, cause, index < MOST_LOOKED_INTO ? 'quick' : 'shape'),
        first: cause.conflicts[0].cell,
        productions: [cause.at.production, ...cause.productions],
        /** The cell whose examples are shown. */
        cell: (cause === chosen ? cell : undefined) ?? cause.conflicts[0].cell,
      })),
      chosen: chosen && listed.indexOf(chosen),
      unlisted: causes.reduce((sum, cause) => sum + (listed.includes(cause) ? 0 : cause.count), omitted),
    };
  }),

  /** A cause after a whole search, with the examples of one of its cells; null if an edit has removed it. */
  causeDetail: query(
    causeId,
    (document, params) => {
      const { analysis, reading } = document;
      const { search } = analysis.limits;
      const cause = findCause(analysis, params);
      const asked = cause?.conflicts.find((each) => isAt(each, params.cell));
      if (!cause || !asked) return null;
      const grammar = labelledGrammar(document);
      const found =
        asked === cause.conflicts[0]
          ? explanationOf(analysis, cause)
          : explainOnce(analysis, asked, { examples: search, proof: search });
      const explanation = labelledExplanation(reading, found);
      const views = exampleViews(grammar, explanation);
      const shown = [...views.keys()]
        .sort((a, b) => Number(views[b].proves) - Number(views[a].proves))
        .slice(0, MOST_EXAMPLES);
      const cells = cause.conflicts.filter((each, index) => index < MOST_CELLS || each === asked);
      return {
        ...causeView(document, cause, 'full'),
        consequence: consequenceText(document, cause),
        cell: found.conflict.cell,
        inTable: !asked.fault,
        cells: cells.map((conflict) => ({ cell: conflict.cell, title: conflictTitle(grammar, conflict) })),
        moreCells: cause.conflicts.length - cells.length,
        warning: explanation.warning,
        /** Why there are none, if there are none. */
        remark: views.length === 0 ? explanation.remarks[0] : undefined,
        examples: shown.map((each) => ({
          ...views[each],
          trees: exampleTrees(grammar, explanation, each),
          trace: traceTarget(grammar, explanation, each),
        })),
        moreExamples: views.length - shown.length,
      };
    },
    'search',
  ),

  causeFixes: query(
    v.object(withAnswers),
    (document, params) => {
      const cause = findCause(document.analysis, params);
      if (!cause) return null;
      const { fixes, questions, remarks } = fixesOf(document, cause, params.answers);
      return { fixes: fixes.map((fix) => fixView(document.reading.text, fix)), questions, remarks };
    },
    'search',
  ),

  /** The edits of the fix with this title; null if the text has changed so that there is none. */
  fixEdits: query(
    v.object({ ...withAnswers, title: v.string() }),
    (document, params) => {
      const cause = findCause(document.analysis, params);
      const fix =
        cause && fixesOf(document, cause, params.answers).fixes.find(({ title }) => title === params.title);
      return fix?.result ? editsBetween(document.reading.text, fix.result.reading.text) : null;
    },
    'search',
  ),

  /** The working of the fix with this title, for which the search is made again; null if there is no such fix. */
  fixSteps: query(
    v.object({ ...withAnswers, title: v.string() }),
    (document, params) => {
      const cause = findCause(document.analysis, params);
      const found = cause && findFixes(document, cause, { answers: params.answers, recordsSteps: true });
      const rules = found?.fixes.find(({ title }) => title === params.title)?.rules;
      return rules ? workingView(rules) : null;
    },
    'search',
  ),

  ambiguity: query(
    nothing,
    (document) => {
      const ambiguity = ambiguityOf(document.analysis);
      return {
        verdict: ambiguity.verdict,
        text: ambiguityText(document),
        /** One with two trees. */
        sentence:
          'sentence' in ambiguity ? showSentence(document.analysis.grammar, ambiguity.sentence) : undefined,
      };
    },
    'idle',
  ),
};
