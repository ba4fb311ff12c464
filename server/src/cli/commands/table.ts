import { type Command, Option } from 'commander';
import { CLASS_IDS, type ClassId } from '../../core/methods/common/classes';
import { METHODS, tableOf } from '../../core/methods/registry';
import { SHEET_FORMATS } from '../../report/export';
import { textLines } from '../../report/formats/text';
import { verdictView } from '../../report/verdicts';
import { methodSheet, productionsSheet } from '../../report/views/sheet';
import { CommandError } from '../io/errors';
import { readAnalysed } from '../io/input';
import { methodOption, type ReadOptions, withSharedOptions } from '../io/options';
import { printLines } from '../io/output';
import { printNote } from '../io/terminal';

interface TableOptions extends ReadOptions {
  method: ClassId;
  view: string;
  format: string;
}

function viewsOf(id: ClassId): string[] {
  return METHODS[id].tables.map((kind) => kind.id);
}

async function printTable(file: string, options: TableOptions): Promise<void> {
  const { method, view, format } = options;
  if (!viewsOf(method).includes(view)) {
    const owner = CLASS_IDS.find((id) => viewsOf(id).includes(view));
    const elsewhere = owner ? `. For "${view}", give --method ${owner}` : '';
    throw new CommandError(
      `${method} has no view "${view}"; it has ${viewsOf(method).join(', ')}${elsewhere}`,
    );
  }
  const { analysis } = await readAnalysed(file, options);
  const table = tableOf(analysis, method, view);
  if ('missing' in table) {
    // A sentence would be no CSV or LaTeX.
    if (format === 'text') printLines([table.missing]);
    else printNote(table.missing);
    return;
  }
  printLines(await SHEET_FORMATS[format](methodSheet(analysis.grammar, method, table)));
  if (format !== 'text') return;
  const { title, answer, reason } = verdictView(analysis, method);
  printLines(['', ...textLines(productionsSheet(analysis.grammar)), '', `${title}: ${answer}. ${reason}`]);
  const working = METHODS[method].tables.filter(({ id, isWorking }) => isWorking && id !== view);
  if (working.length > 0) printLines([`The working: ${working.map(({ id }) => `--view ${id}`).join(', ')}`]);
}

export function addTable(program: Command): void {
  const views = [...new Set(CLASS_IDS.flatMap((id) => viewsOf(id).slice(1)))].map(
    (view) => `${view} (${CLASS_IDS.filter((id) => viewsOf(id).includes(view)).join(', ')})`,
  );
  withSharedOptions(
    program
      .command('table')
      .description("print a method's table")
      .argument('<file>', 'a grammar or Bison file; - is standard input')
      .addOption(methodOption(CLASS_IDS))
      .option('--view <name>', `a supporting view instead: ${views.join(', ')}`, 'table')
      .addOption(
        new Option('-f, --format <name>', 'the format').choices(Object.keys(SHEET_FORMATS)).default('text'),
      ),
  ).action(printTable);
}
