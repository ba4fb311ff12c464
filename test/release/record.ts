// Records a release for compatibility.test.ts: npx tsx test/release/record.ts COMMIT
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../scripts/project';
import { scratchFolder } from '../../scripts/scratch';
import { inFolder } from '../support/cli';
import { commandLines, outcomeOf, wordsOfHelp } from './cases';

const [commit] = process.argv.slice(2);
const checkout = scratchFolder();
const node = (...args) => execFileSync(process.execPath, args, { cwd: checkout, encoding: 'utf8' });
const read = (...path) => readFileSync(join(checkout, ...path), 'utf8');
const grammarsIn = (folder) =>
  readdirSync(join(checkout, folder))
    .filter((name) => /\.(grammar|y)$/.test(name))
    .map((name) => [name, read(folder, name)]);

execFileSync('tar', ['-x', '-C', checkout], {
  input: execFileSync('git', ['archive', commit], { cwd: root, maxBuffer: 1 << 28 }),
});
symlinkSync(join(root, 'node_modules'), join(checkout, 'node_modules'));
node('scripts/run.mjs', 'build');

const program = join(checkout, 'dist', 'cli.js');
const examples = grammarsIn('examples');
const files = Object.fromEntries([
  ...examples,
  ...grammarsIn('test/fixtures/typed'),
  ...grammarsIn('test/fixtures/bison'),
]);
const { commands, configuration } = JSON.parse(read('package.json')).contributes;
const subcommands = [...node(program, '--help').matchAll(/^ {2}(?!help)([a-z]+) /gm)].map(([, name]) => name);

const header = {
  files,
  commands: commands.map(({ command }) => command),
  settings: Object.fromEntries(
    Object.entries<object>(configuration.properties).map(([name, setting]) => [
      name,
      { ...setting, markdownDescription: undefined },
    ]),
  ),
  codes: [...read('docs', 'diagnostics.md').matchAll(/^### (.*)/gm)].map(([, code]) => code),
  help: Object.fromEntries(subcommands.map((name) => [name, wordsOfHelp(node(program, name, '--help'))])),
};
const runs = inFolder(files, (cwd) =>
  commandLines(
    examples.map(([name]) => name),
    Object.keys(files),
  ).map((args) => ({ args, ...outcomeOf(program, cwd, args) })),
);
const lines = [header, ...runs].map((line) => `${JSON.stringify(line)}\n`);
writeFileSync(join(root, 'test', 'fixtures', 'releases', `${commit}.jsonl`), lines.join(''));
