import { basename } from 'node:path';
import { Argument, type Command, InvalidArgumentError, Option } from 'commander';
import { EPSILON } from '../../core/grammar/show';
import { MACHINE_IDS } from '../../core/machines/registry';
import { CLASS_IDS, LR_CLASS_IDS } from '../../core/methods/common/classes';
import { EXERCISE_KINDS, type ExerciseKind } from '../../course/exercise';
import type { GrammarDocument } from '../../document/document';
import { exporterOf, type ExportSubject } from '../../queries/exports';
import { existingLrTable } from '../../queries/tables';
import { existingTrace } from '../../queries/trace-runs';
import { isDrawnWhole } from '../../report/diagrams/automaton';
import { CommandError } from '../io/errors';
import { displayName, readAnalysed } from '../io/input';
import { itemsOf, type ReadOptions, warnIgnored, wholeNumber, withSharedOptions } from '../io/options';
import { printLines } from '../io/output';
import { printNote } from '../io/terminal';

interface ExportOptions extends ReadOptions {
  method?: string;
  view?: string;
  sentence?: string;
  state?: number;
  exercise?: ExerciseKind[];
  format?: string;
}

function methodAmong<Id extends string>(ids: readonly Id[], { method }: ExportOptions): Id {
  const id = ids.find((each) => each === method);
  if (!id) throw new CommandError(`this needs --method with one of ${ids.join(', ')}`);
  return id;
}

const OF_A_SENTENCE = ['trace', 'tree', 'leftmost', 'rightmost', 'triangle'] as const;

function traced(kind: (typeof OF_A_SENTENCE)[number], options: ExportOptions): ExportSubject {
  const { sentence } = options;
  if (sentence === undefined) throw new CommandError('this needs --sentence ("" is the empty one)');
  return { kind, run: { machine: methodAmong(MACHINE_IDS, options), sentence } };
}

function exerciseList(text: string, earlier: ExerciseKind[] = []): ExerciseKind[] {
  const kinds = itemsOf(text).map((item) => EXERCISE_KINDS.find((kind) => kind === item));
  if (kinds.every((kind) => kind !== undefined)) return [...earlier, ...kinds];
  throw new InvalidArgumentError(`The exercises are ${EXERCISE_KINDS.join(', ')}.`);
}

function onPaper(isKey: boolean, options: ExportOptions, { targets }: GrammarDocument): ExportSubject {
  const { exercise: exercises, sentence } = options;
  const method = methodAmong(CLASS_IDS, { method: targets?.at(0) ?? 'slr', ...options });
  if (sentence !== undefined && exercises?.includes('moves') === false)
    warnIgnored('sentence', 'a worksheet without the exercise "moves"');
  // In Practice, a blank sentence is one that is left to be chosen.
  return {
    kind: 'worksheet',
    worksheet: { exercises, method, sentence: sentence === '' ? EPSILON : sentence, isKey },
  };
}

const SUBJECTS: Record<
  string,
  (options: ExportOptions, file: string, document: GrammarDocument) => ExportSubject
> = {
  report: (_, file) => ({ kind: 'report', title: basename(displayName(file)) }),
  productions: () => ({ kind: 'productions' }),
  classes: () => ({ kind: 'classes' }),
  railroad: () => ({ kind: 'railroad' }),
  sets: () => ({ kind: 'table', table: { method: 'sets' } }),
  table: (options) => ({
    kind: 'table',
    table: { method: methodAmong(CLASS_IDS, options), view: options.view },
  }),
  items: (options) => ({ kind: 'items', method: methodAmong(LR_CLASS_IDS, { method: 'lr0', ...options }) }),
  automaton: (options) => ({
    kind: 'automaton',
    method: methodAmong(LR_CLASS_IDS, { method: 'lr0', ...options }),
    state: options.state,
  }),
  nfa: () => ({ kind: 'nfa' }),
  trace: (options) => traced('trace', options),
  tree: (options) => traced('tree', { method: 'earley', ...options }),
  leftmost: (options) => traced('leftmost', { method: 'earley', ...options }),
  rightmost: (options) => traced('rightmost', { method: 'earley', ...options }),
  triangle: (options) => traced('triangle', { ...options, method: 'cyk' }),
  worksheet: (options, _, document) => onPaper(false, options, document),
  'answer-key': (options, _, document) => onPaper(true, options, document),
};

/** The subjects that each option applies to. */
const APPLIES_TO = {
  method: [
    'table',
    'items',
    'automaton',
    'trace',
    'tree',
    'leftmost',
    'rightmost',
    'worksheet',
    'answer-key',
  ],
  view: ['table'],
  sentence: [...OF_A_SENTENCE, 'worksheet', 'answer-key'],
  exercise: ['worksheet', 'answer-key'],
  state: ['automaton'],
} satisfies Partial<Record<keyof ExportOptions, string[]>>;

async function exportSubject(file: string, what: string, options: ExportOptions): Promise<void> {
  const document = await readAnalysed(file, options);
  const subject = SUBJECTS[what](options, file, document);
  for (const [option, subjects] of Object.entries(APPLIES_TO))
    if (option in options && !subjects.includes(what)) warnIgnored(option, `"export ${what}"`);
  const exporter = exporterOf(document, subject);
  printLines(await exporter.write(options.format ?? exporter.formats[0]));
  const remark =
    'run' in subject && subject.kind !== 'trace' ? existingTrace(document, subject.run).remark : undefined;
  if (remark !== undefined) printNote(remark);
  if (
    subject.kind === 'automaton' &&
    'state' in options &&
    isDrawnWhole(existingLrTable(document.analysis, subject.method))
  )
    warnIgnored('state', 'an automaton that is drawn whole');
}

export function addExport(program: Command): void {
  withSharedOptions(
    program
      .command('export')
      .description(
        'print sets, item sets, an automaton, a trace, a tree, a derivation, a worksheet or a whole report, for other programs',
      )
      .argument('<file>', 'a grammar or Bison file; - is standard input')
      .addArgument(new Argument('<what>', 'what to export').choices(Object.keys(SUBJECTS)))
      .addOption(
        new Option(
          '-f, --format <name>',
          'an automaton or the NFA of items: svg, dot. A tree: svg, dot, latex, text. Railroad diagrams: svg. A worksheet or its answer key: latex, html. The report: html. All else: text, markdown, csv, latex, html. The first is the default. For a tree or a table, latex-snippet is latex without the document around it',
        ),
      )
      .option(
        '-m, --method <id>',
        "for a table or a trace; for items and an automaton (lr0); for a tree or a derivation (earley); for a worksheet (the file's target, or slr)",
      )
      .option('--view <name>', 'for a table: a supporting view, as in "lookahead table"')
      .option(
        '-s, --sentence <text>',
        'for a trace, a tree, a derivation, the CYK triangle, or the moves of a worksheet',
      )
      .option(
        '--exercise <kinds>',
        `for a worksheet: some of ${EXERCISE_KINDS.join(',')} (default: those that the method needs)`,
        exerciseList,
      )
      .option(
        '--state <number>',
        'for an automaton too large to draw whole: the state to draw around',
        wholeNumber,
      ),
  ).action(exportSubject);
}
