import * as v from 'valibot';
import type { CellName } from '../core/grammar/table';
import { leaf, leftmostDerivation } from '../core/grammar/tree';
import { shortestSentences } from '../core/language/list';
import type { Forest, Trace } from '../core/machines/common/trace';
import { preferredTrees } from '../core/machines/earley/preferred';
import { MACHINE_IDS, MACHINES, obstacleTo } from '../core/machines/registry';
import { abridged } from '../core/util/words';
import { readInput } from '../document/input';
import { guessNote, writeGuessesFix } from '../lexer/guessed-lines';
import { hasPatterns } from '../notation/common/patterns';
import { builtBy } from '../report/parse-text';
import { inputPieces, locatedErrors } from '../report/views/input';
import { leafTexts } from '../report/views/leaf-texts';
import { showSentence } from '../report/views/sentences';
import { derivationLength, derivationLines, SIDES } from '../report/views/trace-derivation';
import { traceOutline } from '../report/views/trace-outline';
import { treeView } from '../report/views/tree';
import { cellName, index, indexRange, indicesIn, nothing, query, textQuery } from './query';
import { existingTrace, machineId, runId, runOf, stepId, within } from './trace-runs';

const MOST_PRODUCTIONS = 200;
const MOST_TREES = 6;
const DERIVATION_PAGE = 200;
const SUGGESTIONS = 8;
const LONGEST_SUGGESTION = 60;

/** The example of an artefact comes to the conflict's row with another token, and so has no choice there. */
function stepInRow(trace: Trace, row: string | undefined): number | undefined {
  for (let step = 0; step < trace.stepCount; step++)
    if (row !== undefined && trace.step(step, 1).cell?.row === row) return step;
  return undefined;
}

/** The step at which a guided run meets the conflict in a cell, by preference where it leaves the default. */
function conflictStep(trace: Trace, cell: CellName | undefined): number {
  const inCell = trace.choiceSteps.filter((step) => {
    const used = trace.step(step, 1).cell;
    return used?.row === cell?.row && used?.column === cell?.column;
  });
  return (
    inCell.find((step) => trace.step(step, 1).choice?.taken !== 0) ??
    inCell.at(0) ??
    stepInRow(trace, cell?.row) ??
    trace.choiceSteps.at(0) ??
    0
  );
}

/** A run that is rejected opens at its first error, and any other at its beginning. */
function errorStep({ verdict, mistakes, stepCount }: Trace): number {
  return verdict === 'rejected' ? (mistakes?.at(0)?.step ?? stepCount - 1) : 0;
}

/** The unread tokens stand beside the roots. The last step of an accepting run has the whole tree. */
function forestAt(trace: Trace, step: number): Forest {
  const { roots, marked, unread, origin } = trace.forest(within(trace, step));
  const tree = step >= trace.stepCount - 1 ? (trace.converted ?? trace).tree : undefined;
  const { position } = trace.step(within(trace, step), 1);
  const leaves = (unread ?? []).map((terminal, index) => ({ ...leaf(terminal), token: position + index }));
  return tree
    ? { roots: [tree], marked: [], unread }
    : { roots: [...roots, ...leaves], marked, unread, origin };
}

function productionsText(productions: readonly number[]): string {
  return abridged(productions.map(String), MOST_PRODUCTIONS).join(' ');
}

export const traceQueries = {
  machines: textQuery(nothing, () =>
    MACHINE_IDS.map((id) => {
      const { title, family, table, program, recovers, fillsTriangle } = MACHINES[id];
      return {
        id,
        title,
        group: family,
        table,
        recovers,
        fillsTriangle,
        programTitle: program?.title,
        numbersLines: program?.numbered,
      };
    }),
  ),

  /** Why the machine cannot run on the grammar; else how many lines its program has. */
  machineOutline: query(v.object({ machine: machineId }), ({ analysis }, { machine }) => {
    const obstacle = obstacleTo(analysis, machine)?.message;
    return { obstacle, lineCount: obstacle ? 0 : (MACHINES[machine].program?.lines(analysis).length ?? 0) };
  }),

  programLines: query(
    v.object({ machine: machineId, range: indexRange }),
    ({ analysis }, { machine, range }) => {
      const lines = obstacleTo(analysis, machine) ? [] : (MACHINES[machine].program?.lines(analysis) ?? []);
      return {
        first: range[0],
        rows: lines.slice(...range).map(({ text, production }) => ({ text, production })),
      };
    },
  ),

  /** With the step at which to open it. */
  traceOutline: query(v.object({ run: runId, cell: v.optional(cellName) }), (document, { run, cell }) => {
    const { result, input } = runOf(document, run);
    if (!('step' in result)) return result;
    return {
      ...traceOutline(result),
      opening: run.derivation ? conflictStep(result, cell) : errorStep(result),
      tokenCount: input?.tokens.length ?? 0,
      hasChoices: result.choiceSteps.length > 0,
    };
  }),

  traceRows: query(v.object({ run: runId, range: indexRange }), (document, { run, range }) => {
    const trace = existingTrace(document, run);
    const rows = indicesIn(range, trace.stepCount).map((step) => {
      const { cells, action, move, choice } = trace.step(step);
      return { cells, action, move, chosenBy: choice?.by };
    });
    return { first: range[0], rows };
  }),

  traceStep: query(stepId, (document, params) => {
    const { analysis } = document;
    const { machine } = params.run;
    const trace = existingTrace(document, params.run);
    const at = within(trace, params.index);
    const step = trace.step(at);
    const { line } = step;
    const inProgram =
      line === undefined ? undefined : MACHINES[machine].program?.lines(analysis)[line].production;
    return {
      ...step,
      index: at,
      production: step.move.production ?? inProgram,
      nextChoice: trace.choiceSteps.find((each) => each > at) ?? trace.choiceSteps.at(0),
    };
  }),

  traceTree: query(stepId, (document, params) => {
    const trace = existingTrace(document, params.run);
    const { grammar } = trace.converted ?? document.analysis;
    const { roots, marked, unread, origin = 0 } = forestAt(trace, params.index);
    const { position } = trace.step(within(trace, params.index), 1);
    const texts = leafTexts(grammar, roots, { ...runOf(document, params.run), range: [origin, position] });
    const view = treeView(grammar, roots, { grow: unread ? 'up' : 'down', marked: new Set(marked), texts });
    // The productions of a converted grammar stand nowhere in the editor.
    return trace.converted
      ? { ...view, nodes: view.nodes.map((node) => ({ ...node, production: undefined })) }
      : view;
  }),

  /** Real text as tokens, around one of them or else the first error. Names show only where errors are recovered from. */
  traceInput: query(v.object({ run: runId, around: v.optional(index) }), (document, { run, around }) => {
    const { input, errors } = runOf(document, run);
    const isText = input?.lexer !== undefined;
    const isShown = input && (isText || (run.recover === true && errors.length > 0));
    const middle = around ?? input?.strays.at(0)?.position ?? 0;
    return {
      pieces: isShown ? inputPieces(document.analysis.grammar, input, errors, middle) : [],
      errors: isShown ? locatedErrors(input, errors) : [],
      guessNote: isText ? guessNote(document) : undefined,
      couldBeText: input !== undefined && !isText && input.tokens.length > 0 && hasPatterns(document.reading),
    };
  }),

  guessedPatternEdits: query(nothing, (document) => writeGuessesFix(document)?.edits ?? []),

  /**
   * A page of the derivation so far; by default the one at the end that grows. The `side` that the machine does not
   * work from can only be read off the finished tree.
   */
  traceDerivation: query(
    v.object({ ...stepId.entries, from: v.optional(index), side: v.optional(v.picklist(SIDES)) }),
    (document, params) => {
      const trace = existingTrace(document, params.run);
      const { grammar, tree } = builtBy(document.analysis.grammar, trace);
      const forest = forestAt(trace, params.index);
      const own = forest.unread ? ('rightmost' as const) : ('leftmost' as const);
      const side = (tree && params.side) ?? own;
      const roots = tree && side !== own ? [tree] : forest.roots;
      const count = derivationLength(roots);
      const growsAtEnd = side === own && !forest.unread;
      const wanted = Math.min(params.from ?? (growsAtEnd ? count : 0), count - 1);
      const from = wanted - (wanted % DERIVATION_PAGE);
      return {
        side,
        growsAtEnd,
        isOfWholeTree: side !== own,
        hasBothSides: tree !== undefined,
        isInEditor: trace.converted === undefined,
        count,
        from,
        pageSize: DERIVATION_PAGE,
        lines:
          roots.length === 0 && trace.triangle
            ? []
            : derivationLines(grammar, roots, side, [from, from + DERIVATION_PAGE]),
        output: productionsText(trace.output(within(trace, params.index))),
      };
    },
  ),

  /** The trees of an ambiguous sentence, whatever the machine; none for any other sentence. */
  ambiguousTrees: query(
    v.pick(runId, ['sentence', 'form']),
    (document, { sentence, form = 'sentence' }) => {
      const { analysis } = document;
      const read = readInput(document, sentence, form);
      const input = 'tokens' in read && read.strays.length === 0 ? read : undefined;
      const found = input ? preferredTrees(analysis, input.tokens, MOST_TREES + 1).trees : [];
      const trees = (found.length > 1 ? found : []).slice(0, MOST_TREES).map((tree) => {
        const derivation = leftmostDerivation(tree);
        return {
          view: treeView(analysis.grammar, [tree], { texts: leafTexts(analysis.grammar, [tree], { input }) }),
          derivation,
          productions: productionsText(derivation),
        };
      });
      return { trees, more: found.length > MOST_TREES };
    },
    'search',
  ),

  /** Short sentences of the language, after the file's own `%accept` lines. */
  suggestedSentences: query(
    nothing,
    ({ analysis, reading }) => {
      const own = reading.examples.flatMap(({ expected, sentence }) =>
        expected === 'accept' ? sentence : [],
      );
      const short = shortestSentences(analysis, SUGGESTIONS)
        .filter((tokens) => tokens.length <= LONGEST_SUGGESTION)
        .map((tokens) => showSentence(analysis.grammar, tokens));
      return [...new Set([...own.slice(0, SUGGESTIONS), ...short])].filter((sentence) => sentence !== '');
    },
    'search',
  ),
};
