import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import manifest from '../../package.json';
import { alignedLine, columnWidths } from '../../server/src/report/formats/text';
import { root } from '../support/grammars';

/** Extra certificates double Node's start-up, and have nothing to do with the work. */
export const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined, LC_ALL: 'C' };

export const scratch = mkdtempSync(join(tmpdir(), 'lookahead-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

const hasGnuTime = spawnSync('time', ['-f', '%M', 'true']).status === 0;

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** Runs a whole process: its wall time in ms, its peak memory in MB and CPU time in ms where GNU time is installed, and its output. */
export function run(command, args) {
  const report = join(scratch, 'time.txt');
  const [program, ...rest] = [
    ...(hasGnuTime ? ['time', '-q', '-f', '%M %U %S', '-o', report] : []),
    command,
    ...args,
  ];
  const started = performance.now();
  const { stdout, stderr, status, error } = spawnSync(program, rest, {
    cwd: scratch,
    env,
    encoding: 'utf8',
    maxBuffer: 1 << 30,
  });
  const ms = performance.now() - started;
  if (error || status > 1)
    throw new Error(`${command} ${args.join(' ')} failed: ${error?.message ?? stderr}`);
  const [kb, user, system] = hasGnuTime ? readFileSync(report, 'utf8').split(' ').map(Number) : [];
  return { ms, mb: kb / 1024, cpu: (user + system) * 1000, stdout, stderr };
}

export const lookahead = (...args) => run(process.execPath, [join(root, manifest.bin.lookahead), ...args]);

/** Bison's analysis, without code generation. */
export const bison = (...args) => run('bison', ['-Wnone', '-fsyntax-only', ...args]);

/** Runs the contenders in turn, so that a busy moment falls on all of them, and gives each one's medians. */
export async function inTurn(runs, ...contenders) {
  const results = contenders.map(() => []);
  for (let round = 0; round < runs; round++) {
    for (const [index, contender] of contenders.entries()) results[index].push(await contender(round));
  }
  return results.map((own) => ({
    ...own[0],
    ms: median(own.map(({ ms }) => ms)),
    cpu: median(own.map(({ cpu }) => cpu)),
    mb: Math.max(...own.map(({ mb }) => mb)),
  }));
}

export async function timed(work) {
  const started = performance.now();
  await work();
  return { ms: performance.now() - started };
}

export const ms = (result) => `${result.ms.toFixed(result.ms < 10 ? 1 : 0)} ms`;
export const mb = (result) => (Number.isNaN(result.mb) ? '-' : `${result.mb.toFixed(0)} MB`);
export const cpu = (result) => (Number.isNaN(result.cpu) ? '-' : ms({ ms: result.cpu }));
export const ratio = (ours, theirs) => (ours.ms / theirs.ms).toPrecision(2);

export function printTable(title, rows) {
  const texts = rows.map((row) => row.map(String));
  const widths = columnWidths(texts);
  console.log(['', title, '', ...texts.map((row) => alignedLine(row, widths))].join('\n'));
}
