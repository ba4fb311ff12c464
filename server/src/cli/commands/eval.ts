import { type Command, Option } from 'commander';
import { CLASS_IDS, type ClassId } from '../../core/methods/common/classes';
import { tryCalculating } from '../../queries/calculator';
import { calculationLines } from '../../report/calculation-text';
import { CommandError } from '../io/errors';
import { readAnalysed } from '../io/input';
import { type ReadOptions, withSharedOptions } from '../io/options';
import { printJson, printLines } from '../io/output';
import { printable } from '../io/printable';

const FUNCTIONS = `
Put the expression in quotes. It is one of:
  first(A b)                         FIRST of a string of symbols
  follow(A)                          FOLLOW of a nonterminal
  closure(E -> E . + T; T -> . F)    the closure of items; LR(1): A -> a . B, b/$
  goto(I1, +)   goto({ ... }, +)     goto of a state, of items, or of another call
  valid(E + T)                       the valid items of a prefix, with derivations
  handle(E + T * F)                  the handle of a right-sentential form`;

interface EvalOptions extends ReadOptions {
  method: ClassId;
  json?: boolean;
}

async function printValue(file: string, expression: string, options: EvalOptions): Promise<void> {
  const { analysis } = await readAnalysed(file, options);
  const calculation = tryCalculating(analysis, expression, options.method);
  if ('mistake' in calculation) throw new CommandError(printable(calculation.mistake));
  if (options.json) printJson(calculation.json);
  else printLines(calculationLines(calculation.steps).map(printable));
}

export function addEval(program: Command): void {
  withSharedOptions(
    program
      .command('eval')
      .description('work out first, follow, closure, goto, valid items or a handle, with the working')
      .argument('<file>', 'a grammar or Bison file; - is standard input')
      .argument('<expression>', 'such as "goto(I1, +)"')
      .addOption(
        new Option(
          '-m, --method <id>',
          'whose states and items are meant; with ll2 or ll3, FIRSTk and FOLLOWk',
        )
          .choices(CLASS_IDS)
          .default('lr0'),
      )
      .option('--json', 'print JSON')
      .addHelpText('after', FUNCTIONS),
  ).action(printValue);
}
