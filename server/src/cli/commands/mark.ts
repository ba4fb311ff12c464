import { statSync } from 'node:fs';
import { type Command, Option } from 'commander';
import { LONGEST_SENTENCE } from '../../core/language/list';
import type { ClassId } from '../../core/methods/common/classes';
import { ANSWER_TOO_LARGE, type AnswerFile, MOST_ANSWER_BYTES } from '../../course/answer-file';
import { csvLines } from '../../report/formats/csv';
import { textLines } from '../../report/formats/text';
import { markerFor, referenceOf } from '../../report/marking/marker';
import { type MarkRow, marksData, marksSheet, passes } from '../../report/marking/rows';
import { decode } from '../../text/decode';
import { causeOf, CommandError, OutputError } from '../io/errors';
import { displayName, readAnalysed, readBytes } from '../io/input';
import { classList, itemsOf, numberUpTo, type ReadOptions, withSharedOptions } from '../io/options';
import { printJson, printLines } from '../io/output';
import { filesAt, realPath, type Selection } from '../io/paths';
import { printable } from '../io/printable';
import { printNote, showProgress } from '../io/terminal';

const NOT_ALL_PASS = 1;
const PATH_WITHOUT_FILES = 2;

interface MarkOptions extends ReadOptions {
  target?: ClassId[];
  maxLength?: number;
  format?: 'text' | 'csv' | 'json';
  json?: boolean;
  output?: string;
}

/** A class has files in many encodings, so the option stands in only for a guess, or where there is none. */
async function decodeAnswer(bytes: Uint8Array, encoding?: string): ReturnType<typeof decode> {
  if (encoding === undefined) return decode(bytes);
  const decoded = await decode(bytes).catch(() => undefined);
  return decoded && decoded.guess === undefined ? decoded : decode(bytes, encoding);
}

async function readAnswer(file: string, encoding?: string): Promise<AnswerFile> {
  const name = displayName(file);
  try {
    // Opening a named pipe would wait for ever.
    const stats = file === '-' ? undefined : statSync(file);
    if (stats && !stats.isFile() && !stats.isDirectory())
      return { name, error: 'it is not an ordinary file' };
    const bytes = await readBytes(file, MOST_ANSWER_BYTES);
    if (bytes.length > MOST_ANSWER_BYTES) return { name, error: ANSWER_TOO_LARGE };
    return { name, ...(await decodeAnswer(bytes, encoding)) };
  } catch (error) {
    if (error instanceof OutputError) throw error;
    return { name, error: file.includes('\ufffd') ? 'its name is not in UTF-8. Rename it' : causeOf(error) };
  }
}

/** Each file once. A folder or a pattern without files is reported, and does not stop the others. */
async function answerFiles(paths: readonly string[], leftOut: readonly string[]): Promise<string[]> {
  const own = leftOut.map(realPath);
  const selection: Selection = { title: 'file to mark', includes: (file) => !own.includes(realPath(file)) };
  const files: string[][] = [];
  for (const path of paths) {
    try {
      files.push(await filesAt(path, selection));
    } catch (error) {
      if (!(error instanceof CommandError)) throw error;
      printNote(`lookahead: ${error.message}`);
      process.exitCode = PATH_WITHOUT_FILES;
    }
  }
  return [...new Set(files.flat())];
}

/** Marks that an earlier run saved among the answers are no answer. Any other file there is, and is not overwritten. */
function earlierMarks({ output }: MarkOptions): string[] {
  return output !== undefined && /\.(?:csv|json)$/i.test(output) ? [output] : [];
}

async function mark(file: string, paths: string[], options: MarkOptions): Promise<void> {
  if (file === '-' && paths.includes('-'))
    throw new CommandError('only one of the grammars can come from standard input');
  const reference = referenceOf(await readAnalysed(file, { ...options, encoding: undefined }));
  if (typeof reference === 'string') throw new CommandError(printable(`${displayName(file)} ${reference}`));
  const targets = options.target ?? reference.targets ?? [];
  const markAnswer = markerFor(reference, { ...options, targets });
  const rows: MarkRow[] = [];
  for (const answer of await answerFiles(paths, [file, ...earlierMarks(options)])) {
    showProgress('Files marked', rows.length);
    rows.push(markAnswer(await readAnswer(answer, options.encoding)));
  }
  if (rows.length === 0) return;
  if (!rows.every((row) => passes(row, targets))) process.exitCode ??= NOT_ALL_PASS;

  const format = options.format ?? (options.json ? 'json' : 'text');
  const lines = rows.map((row) => ({ ...row, file: printable(row.file), feedback: printable(row.feedback) }));
  if (format === 'json') printJson(rows);
  else printLines(format === 'csv' ? csvLines(marksData(lines)) : textLines(marksSheet(lines, targets)));
}

export function addMark(program: Command): void {
  withSharedOptions(
    program
      .command('mark')
      .description("mark students' grammars against a reference, with a row for each")
      .argument('<reference>', 'a grammar with the right language; - is standard input')
      .argument('<path...>', 'the answers: files, folders or patterns')
      .option(
        '-t, --target <ids>',
        "the class that the answers must be in, such as ll1, or none; by default the reference's %target",
        (text: string, earlier?: ClassId[]) =>
          itemsOf(text).join() === 'none' ? [] : classList(text, earlier),
      )
      .option(
        '--max-length <N>',
        'compare sentences of up to this many tokens (default: 12 past the shortest, and some longer ones)',
        numberUpTo(LONGEST_SENTENCE),
      )
      .addOption(new Option('-f, --format <name>', 'how to print the rows').choices(['text', 'csv', 'json']))
      .option('--json', 'the same as --format json'),
  ).action(mark);
}
