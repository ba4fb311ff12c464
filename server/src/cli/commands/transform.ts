import { type Command, InvalidArgumentError } from 'commander';
import { emptyLanguage } from '../../core/methods/registry';
import {
  outcomeOf,
  transform,
  type Transformation,
  TRANSFORMATION_NAMES,
  type TransformationName,
  TRANSFORMATIONS,
} from '../../core/transform';
import { CannotRepair, Rewriting } from '../../core/transform/rewriting';
import { listed } from '../../core/util/words';
import { type AnalysedDocument, isAnalysed, openDocument } from '../../document/document';
import { editsFor } from '../../edit/rules';
import { CannotWrite } from '../../edit/rules/read-back';
import { namingOf } from '../../edit/rules/spelling';
import { withPlainRules } from '../../edit/text/plain-rules';
import type { Reading } from '../../notation/common/reading';
import { patternLines, printGrammar } from '../../notation/print';
import { notationOf } from '../../notation/registry';
import { workingView } from '../../report/views/working';
import { workingJson, workingLines } from '../../report/working-text';
import { applyEdits } from '../../text/problem';
import { CommandError } from '../io/errors';
import { readAnalysed } from '../io/input';
import { itemsOf, type ReadOptions, withSharedOptions } from '../io/options';
import { printJson, printText } from '../io/output';
import { printable } from '../io/printable';
import { printNote } from '../io/terminal';

interface TransformOptions extends ReadOptions {
  apply: TransformationName[];
  steps?: boolean;
  json?: boolean;
}

function nameList(text: string, earlier: TransformationName[] = []): TransformationName[] {
  const names = itemsOf(text).map((written) => {
    const name = TRANSFORMATION_NAMES.find((each) => each === written);
    if (!name) throw new InvalidArgumentError(`The transformations are ${TRANSFORMATION_NAMES.join(', ')}.`);
    return name;
  });
  return [...earlier, ...names];
}

/** The file with the changed rules edited, or else the grammar alone. */
function resultText(reading: Reading, rules: Rewriting, expandsEbnf: boolean): string {
  const { isNative, title } = notationOf(reading);
  if (!isNative)
    rules.remark(() => [
      reading.embedding?.markup === undefined
        ? `This is the grammar alone, in textbook notation: the actions, types and code of the ${title} file are left out.`
        : `This is the grammar alone, without its ${reading.embedding.markup} and the text around it.`,
      ...(rules.grammar.definition.precedenceRules && rules.grammar.definition.precedence.length > 0
        ? [
            `Precedence settles more in ${title} than in this notation, so the result may have more conflicts.`,
          ]
        : []),
    ]);
  else {
    try {
      return applyEdits(reading.text, editsFor(reading, rules, expandsEbnf));
    } catch (error) {
      if (!(error instanceof CannotWrite)) throw error;
      rules.remark(() => [
        `${error.message} This is the grammar alone, without the file's comments and examples.`,
      ]);
    }
  }
  return patternLines(reading, rules.grammar.definition) + printGrammar(rules.grammar.definition);
}

/** In a plain file, what only looks like EBNF is expanded too, as the editor's quick fix does it. */
function withConstructsExpanded(document: AnalysedDocument): AnalysedDocument {
  const { reading, constructs } = withPlainRules(document.reading);
  if (constructs.length === 0) return document;
  const { limits, checkpoint } = document.analysis;
  const { embedding } = reading;
  const expanded = openDocument(reading.text, {
    limits,
    checkpoint,
    fileName: embedding?.fileName,
    grammarIndex: embedding?.index,
  });
  if (!isAnalysed(expanded)) return document;
  printNote(printable(`Read as EBNF, and written as plain rules: ${listed(constructs, 'and')}.`));
  return expanded;
}

async function printTransformed(file: string, options: TransformOptions): Promise<void> {
  const written = await readAnalysed(file, options);
  const transformations = options.apply.map((name): Transformation => TRANSFORMATIONS[name]);
  const expandsEbnf = transformations.some((each) => each.expandsEbnf);
  const { reading, analysis } = expandsEbnf ? withConstructsExpanded(written) : written;
  const rules = new Rewriting(analysis, { ...namingOf(reading), identifiers: false });
  if (options.steps) rules.recordSteps();
  let text: string;
  try {
    for (const each of transformations) transform(rules, each);
    text = resultText(reading, rules, expandsEbnf);
  } catch (error) {
    throw error instanceof CannotRepair ? new CommandError(printable(error.message)) : error;
  }
  // A later transformation may undo what an earlier one reached, so it is the result that is judged.
  const outcomes = new Map(
    transformations.flatMap(({ aim }) => (aim ? [[aim, outcomeOf(rules, aim)] as const] : [])),
  );
  const notes = new Set([
    ...(text === written.reading.text ? ['The grammar is unchanged.'] : []),
    ...rules.notes,
    ...Array.from(outcomes.values(), ({ message }) => message),
    ...[emptyLanguage(rules.analysis) ?? []].flat(),
  ]);
  if (!/[\r\n]$/.test(text)) text += reading.style.newline;
  if (options.json) {
    const member = Object.fromEntries(Array.from(outcomes, ([aim, { reached }]) => [aim, reached]));
    printJson({ text, member, notes: [...notes], ...(options.steps && workingJson(rules)) });
    return;
  }
  for (const line of workingLines(workingView(rules))) printNote(printable(line));
  printText(text);
  for (const note of notes) printNote(printable(note));
}

export function addTransform(program: Command): void {
  withSharedOptions(
    program
      .command('transform')
      .description('print an equivalent grammar: without left recursion, in Chomsky form, and so on')
      .argument('<file>', 'a grammar or Bison file; - is standard input')
      .requiredOption(
        '-a, --apply <names>',
        `transformations, in order: ${TRANSFORMATION_NAMES.join(', ')}`,
        nameList,
      )
      .option('--steps', 'print the working on standard error: each rule applied, and the grammar after it')
      .option('--json', 'print JSON'),
  ).action(printTransformed);
}
