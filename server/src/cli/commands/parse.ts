import type { Command } from 'commander';
import type { Analysis } from '../../core/grammar/analysis';
import { showNumbered } from '../../core/grammar/show';
import { MACHINE_IDS, type MachineId, MACHINES, obstacleTo } from '../../core/machines/registry';
import type { AnalysedDocument } from '../../document/document';
import { type InputForm, readInput } from '../../document/input';
import { parseInput, recoveryObstacle, traceInput } from '../../document/parses';
import { guessedLines, guessNote } from '../../lexer/guessed-lines';
import { SIDES } from '../../report/views/trace-derivation';
import { CommandError } from '../io/errors';
import { displayName, readAnalysed, readText } from '../io/input';
import { methodOption, type ReadOptions, warnIgnored, withSharedOptions } from '../io/options';
import { printLines, printPieces } from '../io/output';
import { resultJson, resultLines, type ResultOptions, type Shown, wantsTree } from '../io/parse-result';
import { printable } from '../io/printable';
import { readRealText } from '../io/real-text';
import { printNote } from '../io/terminal';

const NOT_ACCEPTED = 1;
const UNREADABLE = 2;
const MOST_GUESSES_SHOWN = 8;

interface ParseOptions extends ReadOptions, ResultOptions {
  lines?: string;
  input?: string[];
  names?: boolean;
  trace?: boolean;
  json?: boolean;
  program?: boolean;
}

function run(document: AnalysedDocument, text: string, withSteps: boolean, options: ParseOptions): Shown {
  const { analysis } = document;
  const { method, recover } = options;
  const usual: InputForm = options.input ? 'text' : 'sentence';
  const input = readInput(document, text, options.names ? 'names' : usual);
  // --lines keeps the budget of steps, as a sentence does.
  const traced = withSteps || !options.input ? traceInput(analysis, method, input, { recover }) : undefined;
  const parsed = traced ?? parseInput(analysis, method, input, { recover, withTree: wantsTree(options) });
  if (parsed.result.verdict !== 'accepted') process.exitCode ??= NOT_ACCEPTED;
  return { parsed, steps: withSteps ? traced?.result : undefined };
}

function* pieces(
  { analysis }: AnalysedDocument,
  shown: Shown,
  options: ParseOptions,
  more?: object,
): Iterable<string> {
  if (options.json) yield* resultJson(analysis.grammar, shown, options, more);
  else for (const line of resultLines(analysis.grammar, shown, options)) yield `${line}\n`;
}

function* lineResults(document: AnalysedDocument, text: string, options: ParseOptions): Iterable<string> {
  const sentences = text.split(/\r\n|\r|\n/);
  if (sentences.at(-1) === '') sentences.pop();
  for (const [index, sentence] of sentences.entries())
    yield* pieces(document, { ...run(document, sentence, false, options), line: index + 1 }, options);
}

function noteGuesses(document: AnalysedDocument): void {
  const note = guessNote(document);
  if (note === undefined) return;
  const lines = guessedLines(document);
  const advice =
    lines.length > MOST_GUESSES_SHOWN
      ? ["The editor's quick fix on such a terminal writes them down."]
      : ['To keep or change that, write in the grammar:', ...lines.map((line) => `  ${line}`)];
  printNote([`lookahead: note: ${note} ${advice[0]}`, ...advice.slice(1)].map(printable).join('\n'));
}

/** A file that cannot be read has a result too, and the others are still parsed. */
async function fileResult(document: AnalysedDocument, file: string, options: ParseOptions): Promise<Shown> {
  try {
    const text = await readRealText(file, options.encoding);
    return {
      ...run(document, text, (options.trace ?? options.why) === true, options),
      file: displayName(file),
    };
  } catch (error) {
    if (!(error instanceof CommandError) || options.input?.length === 1) throw error;
    printNote(`lookahead: ${error.message}`);
    process.exitCode = UNREADABLE;
    return {
      parsed: { result: { verdict: 'refused', message: error.message }, errors: [] },
      file: displayName(file),
    };
  }
}

async function parseFiles(
  document: AnalysedDocument,
  files: readonly string[],
  options: ParseOptions,
): Promise<void> {
  const { grammar } = document.analysis;
  const isUsed = new Uint8Array(grammar.productions.length);
  const unused = (): number[] =>
    [...isUsed.keys()].filter((production) => production > 0 && !isUsed[production]);
  if (!options.names) noteGuesses(document);
  for (const [index, file] of files.entries()) {
    const shown = await fileResult(document, file, options);
    const { result } = shown.parsed;
    if ('productions' in result) for (const production of result.productions) isUsed[production] = 1;
    const isLastOfSeveral = index > 0 && index === files.length - 1;
    printPieces(pieces(document, shown, options, isLastOfSeveral ? { unusedProductions: unused() } : {}));
  }
  if (files.length === 1 || options.json) return;
  const lines = unused().map((production) => printable(`  ${showNumbered(grammar, production)}`));
  const heading = `No accepted input used ${lines.length} of the ${isUsed.length - 1} productions:`;
  printLines([
    '',
    ...(lines.length > 0 ? [heading, ...lines] : ['The accepted inputs used every production.']),
  ]);
}

function printProgram(analysis: Analysis, method: MachineId): void {
  const { program } = MACHINES[method];
  const obstacle = obstacleTo(analysis, method);
  if (!program) throw new CommandError(`${method} has no program; "lookahead table" prints the tables`);
  if (obstacle) throw new CommandError(obstacle.message);
  printLines(program.lines(analysis).map(({ text }) => text));
}

function checkInputs(file: string, words: readonly string[], options: ParseOptions): void {
  const { lines, input, program, json, recover, method } = options;
  // Whatever is not an option is taken for the sentence, so that one can begin with "-".
  const option = [file, ...(words.length > 1 || (lines ?? input) !== undefined ? words : [])].find((word) =>
    /^--[a-z]/.test(word),
  );
  if (option) throw new CommandError(`unknown option "${option}" (--help lists the options)`);
  if (words.length > 1) throw new CommandError('give the sentence as one argument, in quotes');
  if (words.length + [lines, input, program].filter((each) => each !== undefined).length !== 1)
    throw new CommandError(
      'give either a sentence ("" is the empty one), or --input FILE, or --lines FILE, or --program',
    );
  if (program && json) throw new CommandError('--program has no JSON form');
  if ([file, lines, ...(input ?? [])].filter((each) => each === '-').length > 1)
    throw new CommandError('the grammar and the sentences cannot both come from standard input');
  const obstacle = recover ? recoveryObstacle(method) : undefined;
  if (obstacle !== undefined) throw new CommandError(obstacle);
  const otherForm = (['program', 'lines'] as const).find((form) => form in options);
  const idle = ['why', 'trace', ...(program ? ['recover', 'tree', 'derivation', ...SIDES, 'names'] : [])];
  for (const each of idle) if (otherForm && each in options) warnIgnored(each, `--${otherForm}`);
}

async function parse(file: string, words: string[], options: ParseOptions): Promise<void> {
  checkInputs(file, words, options);
  const { method, lines, input } = options;
  const document = await readAnalysed(file, options);
  if (options.program) printProgram(document.analysis, method);
  else if (input) await parseFiles(document, input, options);
  else if (lines !== undefined)
    printPieces(lineResults(document, (await readText(lines, options.encoding)).text, options));
  else printPieces(pieces(document, run(document, words[0], true, options), options));
}

export function addParse(program: Command): void {
  withSharedOptions(
    program
      .command('parse')
      .description('run a parser on a sentence, step by step, or on files of real text')
      .usage('<file> --method <id> (<sentence> | --input <files...> | --lines <file> | --program) [options]')
      .argument('<file>', 'a grammar or Bison file; - is standard input')
      .argument(
        '[sentence...]',
        'in quotes; "" is the empty sentence; put -- before one that reads like an option',
      )
      .addOption(methodOption(MACHINE_IDS))
      .option('--input <files...>', 'one result for each file of real text; - is standard input')
      .option('--lines <file>', 'one verdict for each line of a file; - is standard input')
      .option('--names', 'read the names of terminals, even if the grammar has patterns')
      .option('--recover', 'go on after an error')
      .option('--tree', 'print the parse tree')
      .option('--derivation', 'print the sentential forms: rightmost for a bottom-up machine, else leftmost')
      .option('--leftmost', 'print the leftmost derivation, with its productions')
      .option('--rightmost', 'print the rightmost derivation, with its productions')
      .option('--trace', 'with --input: print the steps too')
      .option('--why', 'say under each step why the move is made')
      .option('--program', "print the machine's program, tuple and transitions, rules or grammar instead")
      .option('--json', 'one line of JSON for each sentence or file')
      .allowUnknownOption(),
  ).action(parse);
}
