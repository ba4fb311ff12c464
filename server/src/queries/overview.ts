import * as v from 'valibot';
import { showProduction } from '../core/grammar/show';
import { usefulPart } from '../core/grammar/useful';
import { CLASSES, USUAL_CLASS_IDS } from '../core/methods/common/classes';
import { generatorRules } from '../core/methods/lr/generator-numbers';
import { allGrammars, spanOfPlace } from '../document/document';
import { notationOf } from '../notation/registry';
import { withChanges } from '../report/changes';
import { plainProblem } from '../report/diagnostics/diagnosis';
import { editorProblems } from '../report/diagnostics/editor';
import { headline, verdictLine, verdictView } from '../report/verdicts';
import { summaryView } from '../report/views/summary';
import { lineFinder } from '../text/line-finder';
import type { Problem, Span } from '../text/problem';
import { classId, index, indexRange, indicesIn, nothing, query, textQuery } from './query';

const MOST_NOTES = 20;

export const overviewQueries = {
  diagnostics: textQuery(nothing, (document): Problem[] =>
    allGrammars(document)
      .flatMap((each) => withChanges(each, editorProblems(each)))
      .map(plainProblem),
  ),

  /** How the reading went: its errors, guesses and doubts, and how much it understood. */
  reading: textQuery(nothing, ({ reading, analysis, targets = [] }) => {
    const find = lineFinder(reading.text);
    return {
      productionCount: analysis ? analysis.grammar.productions.length : 0,
      /** Of every symbol, the terminals first. */
      labels: analysis?.grammar.labels ?? [],
      terminalCount: analysis?.grammar.terminalCount ?? 0,
      targets,
      isForGenerator: reading.defaultTarget !== undefined,
      errorCount: reading.problems.filter(({ severity }) => severity === 'error').length,
      notes: reading.problems
        .slice(0, MOST_NOTES)
        .map(({ severity, message, span }) => ({ severity, message, span, line: find(span.start).line })),
    };
  }),

  summary: query(nothing, ({ analysis }) => summaryView(analysis.grammar)),

  verdict: query(
    v.object({ method: classId }),
    ({ analysis }, { method }) => verdictView(analysis, method),
    ({ method }) => (CLASSES[method].isCostly ? 'search' : 'quick'),
  ),

  headline: query(nothing, headline, 'idle'),

  everyVerdict: query(
    nothing,
    ({ analysis }) => verdictLine(USUAL_CLASS_IDS.map((id) => verdictView(analysis, id))),
    'search',
  ),

  productions: query(
    v.object({ range: indexRange }),
    ({ reading, analysis: { grammar, symbolOrder } }, { range }) =>
      indicesIn(range, grammar.productions.length).map((number) => ({
        number,
        text: showProduction(grammar, number),
        /** The number that the file's generator gives it, where that is another. */
        generatorName:
          symbolOrder && generatorRules(grammar)[number] !== number
            ? `${notationOf(reading).title} rule ${generatorRules(grammar)[number]}`
            : undefined,
        useless: !usefulPart(grammar).hasProduction(number),
      })),
  ),

  productionSpans: query(v.object({ productions: v.array(index) }), ({ reading }, { productions }): Span[] =>
    productions
      .filter((production) => production <= reading.productions.length)
      .map((production) => spanOfPlace(reading, { production })),
  ),
};
