// The command's own code, run in this process: starting Node for each of some hundred runs would take too long.
import fs from 'node:fs';
import { join } from 'node:path';
import { mock } from 'node:test';
import { Command } from 'commander';
import { addAnalyze } from '../../../server/src/cli/commands/analyze';
import { addEval } from '../../../server/src/cli/commands/eval';
import { addExplain } from '../../../server/src/cli/commands/explain';
import { addExport } from '../../../server/src/cli/commands/export';
import { addParse } from '../../../server/src/cli/commands/parse';
import { addTable } from '../../../server/src/cli/commands/table';
import { addTransform } from '../../../server/src/cli/commands/transform';
import { finishOutput, redirectOutput } from '../../../server/src/cli/io/output';
import { tmpdir } from 'node:os';

const SUBCOMMANDS = [addAnalyze, addEval, addExplain, addExport, addParse, addTable, addTransform];

/** What `lookahead NAME FILE ...` prints, and its notes on standard error, for a file that holds the grammar. */
export async function lookahead(name, grammar, ...args) {
  const folder = fs.mkdtempSync(join(tmpdir(), 'lookahead-notes-'));
  const [input, output] = [join(folder, 'notes.grammar'), join(folder, 'output')];
  const program = new Command().exitOverride();
  for (const add of SUBCOMMANDS) add(program);
  let notes = '';
  const note = (text) => ((notes += text), text.length);
  const { writeSync } = fs;
  mock.method(fs, 'writeSync', (to, bytes, at) =>
    to === 2 ? note(bytes.subarray(at)) : writeSync(to, bytes, at),
  );
  mock.method(process.stderr, 'write', note);
  try {
    fs.writeFileSync(input, grammar);
    redirectOutput(output);
    await program.parseAsync([name, input, ...args], { from: 'user' });
    finishOutput();
    return { text: fs.readFileSync(output, 'utf8'), notes };
  } finally {
    mock.restoreAll();
    process.exitCode = undefined;
    fs.rmSync(folder, { recursive: true });
  }
}
