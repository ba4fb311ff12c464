import { randomInt } from 'node:crypto';
import { statSync } from 'node:fs';
import { type Command, Option } from 'commander';
import { LARGEST_SEED } from '../../core/language/random';
import { CLASS_IDS, type ClassId } from '../../core/methods/common/classes';
import { inventGrammar } from '../../course/invent/invent';
import { CommandError } from '../io/errors';
import { numberUpTo } from '../io/options';
import { printText } from '../io/output';
import { printable } from '../io/printable';

/** A seed that is picked for the user is short enough to be written on a blackboard. */
const PICKED_SEEDS = 100_000;

interface ExerciseOptions {
  target: ClassId;
  outside?: boolean;
  seed?: number;
  output?: string;
}

function printExercise(options: ExerciseOptions): void {
  const { target, outside = false, seed = randomInt(PICKED_SEEDS), output = '-' } = options;
  // Unlike a table, what the file holds could not be made again: it is likely a grammar that the user has worked on.
  const existing = output === '-' ? undefined : statSync(output, { throwIfNoEntry: false });
  if (existing?.isFile() && existing.size > 0)
    throw new CommandError(`${printable(output)} already exists. Give --output the name of a new file`);
  printText(inventGrammar({ target, outside, seed }).text);
}

export function addExercise(program: Command): void {
  program
    .command('exercise')
    .description('make a small grammar to practise on, in a class or just outside it')
    .addOption(new Option('-t, --target <id>', 'the class').choices(CLASS_IDS).makeOptionMandatory())
    .option('--outside', 'a grammar that misses the class by a conflict or two')
    .option('--seed <N>', 'which grammar (default: any; the file says which)', numberUpTo(LARGEST_SEED))
    .option('--output <file>', 'write the grammar to a new file, instead of printing it')
    .action(printExercise);
}
