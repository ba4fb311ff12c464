import { type Command } from 'commander';
import { RULES_LEFT_OUT } from '../../core/grammar/show';
import { CLASS_TITLES, type ClassId, isPrecedenceClassId } from '../../core/methods/common/classes';
import { emptyLanguage, METHODS, verdictOf } from '../../core/methods/registry';
import { LimitError, withinLimits } from '../../core/util/limit';
import { counted } from '../../core/util/words';
import { spanOfPlace } from '../../document/document';
import { diffOf, earlierLine } from '../../edit/fixes/changes';
import { type AppliedFix, fixAll, type FixRun } from '../../edit/fixes/fix-all';
import { causeView } from '../../report/views/causes';
import { fixView } from '../../report/views/fixes';
import { partialReading } from '../../report/views/sentences';
import { lineNumber } from '../../text/lines';
import { CommandError } from '../io/errors';
import { displayName, readAnalysed } from '../io/input';
import {
  methodFor,
  type ReadOptions,
  targetMethodOption,
  warnIgnored,
  withSharedOptions,
} from '../io/options';
import { printJson, printLines, printText } from '../io/output';
import { printable } from '../io/printable';
import { replaceText } from '../io/replace-text';
import { printNote } from '../io/terminal';

const CONFLICTS_LEFT = 1;
const LINES_AROUND = 3;

interface FixCommandOptions extends ReadOptions {
  method?: ClassId;
  write?: boolean;
  diff?: boolean;
  json?: boolean;
}

/** In the file as it was given, though earlier fixes may have moved it since. */
function lineOf({ before, subject }: AppliedFix, [first]: readonly AppliedFix[]): number {
  const { reading } = before;
  const line =
    'conflicts' in subject
      ? causeView(before, subject, 'quick').line
      : lineNumber(reading.text, spanOfPlace(reading, subject).start);
  return earlierLine(first.before.reading.text, reading.text, line);
}

function* reportLines({ result, method, applied, remaining }: FixRun, left: number): Iterable<string> {
  for (const each of applied)
    yield* [
      `Line ${lineOf(each, applied)}: ${each.fix.title}.`,
      ...each.fix.notes.map((note) => `  ${note}`),
    ];
  // A method that is repaired as a whole gives the same reason for every cause.
  let lastRemark = '';
  for (const { cause, found } of remaining) {
    const { line, summary, count } = causeView(result, cause, found ? 'full' : 'shape');
    yield `Line ${line}: not fixed (${counted(count, 'conflict')}). ${summary}`;
    for (const remark of found?.remarks ?? []) {
      if (remark !== lastRemark || !isPrecedenceClassId(method)) yield `  ${remark}`;
      lastRemark = remark;
    }
    const fix = found?.fixes.at(0);
    if (!fix?.byHand) continue;
    yield* [`  By hand: ${fix.title}. ${fix.byHand.reason}`, ...fix.notes.map((note) => `  ${note}`)];
    for (const text of fixView(result.reading.text, fix).diff) yield `    ${text}`;
  }
  const title = CLASS_TITLES[method];
  const proviso = result.analysis.grammar.definition.isPartial ? ` ${RULES_LEFT_OUT}` : '';
  if (left > 0) yield `${counted(left, `${title} conflict`)} left.${proviso}`;
  else yield `No ${title} conflict ${applied.length > 0 ? 'is left' : 'to fix'}.${proviso}`;
}

function runJson({ result, method, applied, remaining }: FixRun, left: number): object {
  return {
    method,
    conflictsLeft: left,
    partial: result.analysis.grammar.definition.isPartial,
    applied: applied.map((each) => ({
      title: each.fix.title,
      line: lineOf(each, applied),
      removed: each.fix.removed,
      notes: each.fix.notes,
    })),
    remaining: remaining.map(({ cause, found }) => {
      const { kind, line, summary, count } = causeView(result, cause, found ? 'full' : 'shape');
      const fix = found?.fixes.at(0);
      return {
        kind,
        line,
        message: summary,
        count,
        remarks: found?.remarks ?? [],
        byHand: fix?.byHand && { title: fix.title, ...fix.byHand },
      };
    }),
    text: result.reading.text,
  };
}

async function fix(file: string, options: FixCommandOptions): Promise<void> {
  if (options.write && file === '-') throw new CommandError('--write needs a file, not standard input');
  if (options.json && options.diff) warnIgnored('diff', '--json');
  const document = await readAnalysed(file, options);
  const { reading, analysis } = document;
  const broken = partialReading(reading);
  if (options.write && broken !== undefined)
    throw new CommandError(printable(`${file} is left as it is, since it has ${broken}`));
  const empty = emptyLanguage(analysis);
  if (empty !== undefined) throw new CommandError(printable(empty));
  const method = methodFor(document, options.method);
  const run = withinLimits(() => fixAll(document, method, options.method !== undefined));
  if (run instanceof LimitError) throw new CommandError(`the conflicts are not decided: ${run.message}`);
  const { text } = run.result.reading;
  const left = METHODS[run.method].conflictCount(run.result.analysis);
  if (options.write && text !== reading.text) await replaceText(file, reading.text, text, options.encoding);
  process.exitCode = left > 0 ? CONFLICTS_LEFT : 0;
  for (const line of reportLines(run, left)) printNote(printable(line));
  if (
    options.method === undefined &&
    !document.targets &&
    left === 0 &&
    !verdictOf(run.result.analysis, 'll1').member
  )
    printNote('It is not LL(1), though: --method ll1 looks for fixes for that.');
  if (options.json) printJson(runJson(run, left));
  else if (options.diff) {
    const hunks = diffOf(reading.text, text, LINES_AROUND);
    if (hunks.length > 0) printLines([`--- ${displayName(file)}`, `+++ ${displayName(file)}`, ...hunks]);
  } else if (!options.write) printText(text);
}

export function addFix(program: Command): void {
  withSharedOptions(
    program
      .command('fix')
      .description('remove conflicts by checked rewrites and declarations, and print the whole file')
      .argument('<file>', 'a grammar or Bison file; - is standard input')
      .addOption(targetMethodOption())
      .option('--write', 'replace the file instead')
      .option('--diff', 'print a unified diff instead')
      .option('--json', 'print JSON'),
  ).action(fix);
}
