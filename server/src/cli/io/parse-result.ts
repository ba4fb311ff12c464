// What `lookahead parse` prints for one sentence or file.
import type { Grammar } from '../../core/grammar/grammar';
import type { Tree } from '../../core/grammar/tree';
import type { NoTrace, Parse, Trace } from '../../core/machines/common/trace';
import { type MachineId, MACHINES } from '../../core/machines/registry';
import type { Parsed } from '../../document/parses';
import { textLines } from '../../report/formats/text';
import {
  builtBy,
  derivationSheet,
  parseTreeJson,
  parseTreeLines,
  sententialForms,
} from '../../report/parse-text';
import { outcomeJson, stepsJson, traceLines } from '../../report/trace-text';
import { type Side, SIDES } from '../../report/views/trace-derivation';
import { printable } from './printable';
import { errorLines, errorsJson } from './real-text';

export interface ResultOptions {
  method: MachineId;
  why?: boolean;
  recover?: boolean;
  tree?: boolean;
  derivation?: boolean;
  leftmost?: boolean;
  rightmost?: boolean;
}

export interface Shown {
  parsed: Parsed<Parse>;
  /** The run itself, if its steps are to be printed. */
  steps?: Trace | NoTrace;
  file?: string;
  /** Its number among the lines of a file. */
  line?: number;
}

export function wantsTree({ tree, derivation, leftmost, rightmost }: ResultOptions): boolean {
  return (tree ?? derivation ?? leftmost ?? rightmost) === true;
}

function treeOf(
  grammar: Grammar,
  { result }: Parsed<Parse>,
  options: ResultOptions,
): { grammar: Grammar; tree?: Tree } {
  return wantsTree(options) && 'productions' in result ? builtBy(grammar, result) : { grammar };
}

/** In the order in which the machine finds them. */
function formsOf(grammar: Grammar, tree: Tree, { method }: ResultOptions): string[] {
  const side = MACHINES[method].family === 'Bottom-up' ? 'rightmost' : 'leftmost';
  return sententialForms(grammar, tree, side).map(({ form }) => form);
}

function derivationJson(grammar: Grammar, tree: Tree, side: Side): object {
  const steps = sententialForms(grammar, tree, side);
  return {
    productions: steps.flatMap(({ production }) => production?.number ?? []),
    forms: steps.map(({ form }) => form),
  };
}

/** A sentence in names with one error is told in full by its message. */
function listsErrors({ parsed, file }: Shown, { recover }: ResultOptions): boolean {
  return file !== undefined || recover === true || parsed.input?.lexer !== undefined;
}

/** The message, less a first word that only repeats the verdict. */
function detail(result: Parse | NoTrace): string {
  if ('detail' in result && result.detail !== undefined) return result.detail;
  return result.message.startsWith('Rejected ')
    ? result.message.slice('Rejected'.length)
    : `. ${result.message}`;
}

function* treeLines(
  grammar: Grammar,
  tree: Tree,
  parsed: Parsed<Parse>,
  options: ResultOptions,
): Iterable<string> {
  if (options.tree) yield* ['', ...parseTreeLines(grammar, tree, parsed)];
  if (options.derivation)
    yield* ['', ...formsOf(grammar, tree, options).map((form, index) => `${index > 0 ? '⇒' : ' '} ${form}`)];
  for (const side of SIDES)
    if (options[side]) yield* ['', ...textLines(derivationSheet(grammar, tree, side))];
}

export function* resultLines(own: Grammar, shown: Shown, options: ResultOptions): Iterable<string> {
  const { parsed, steps, file, line } = shown;
  const { result, errors, input } = parsed;
  const listed = listsErrors(shown, options) && line === undefined ? errors : [];
  const name = file ?? line;
  if (steps) yield* traceLines(steps, options.why === true);
  yield* errorLines(file ?? 'sentence', input?.text ?? '', listed);
  if (name !== undefined) {
    const remark = 'remark' in result && result.remark !== undefined ? ` ${result.remark}` : '';
    yield printable(`${name}: ${result.verdict}${listed.length > 0 ? `.${remark}` : detail(result)}`);
  }
  const { grammar, tree } = treeOf(own, parsed, options);
  if (!tree) return;
  yield* treeLines(grammar, tree, parsed, options);
  if ('otherTree' in result && result.otherTree)
    yield* ['', 'Another tree of the sentence:', ...treeLines(grammar, result.otherTree, parsed, options)];
}

/** One line of JSON, in pieces. */
export function* resultJson(
  own: Grammar,
  shown: Shown,
  options: ResultOptions,
  more?: object,
): Iterable<string> {
  const { parsed, steps, file } = shown;
  const { grammar, tree } = treeOf(own, parsed, options);
  yield JSON.stringify({
    file,
    ...outcomeJson(parsed.result),
    errors: listsErrors(shown, options) ? errorsJson(parsed.input?.text ?? '', parsed.errors) : undefined,
    derivation: tree && options.derivation ? formsOf(grammar, tree, options) : undefined,
    ...Object.fromEntries(
      SIDES.map((side) => [side, tree && options[side] && derivationJson(grammar, tree, side)]),
    ),
    ...more,
  }).slice(0, -1);
  if (tree && options.tree) {
    yield ',"tree":';
    yield* parseTreeJson(grammar, tree, parsed);
  }
  if (steps) yield* stepsJson(steps);
  yield '}\n';
}
