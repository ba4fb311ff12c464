// `npm test` runs everything. With names of folders in test/, it runs just those suites.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { build, BUILT_VARIABLE } from './bundle/build';
import { dist, main, root } from './project';
import { scratchFolder } from './scratch';

interface Tally {
  passed: number;
  failed: number;
  skipped: number;
  /** The title and the error of each test that failed. */
  failures: string[];
}

/** A process of its own, so that one that crashes does not hide the others. */
interface Job {
  title: string;
  /** Node's arguments. */
  args: string[];
  isSuite: boolean;
}

const CHECKS = ['lint', 'types', 'structure'];
/** These install and drive a browser, which they must not do at the same time. The rest can run beside anything. */
const BROWSER_SUITES = ['integration', 'site', 'e2e'];
/** These start first, so that no lane is left waiting for one of them at the end. */
const LONGEST_SUITES = ['unit', 'package', 'e2e'];
const MOST_LANES = 4;
/** A log may be kept only by its end, so that repeats the first failures, each to this length. */
const MOST_REPEATED = 10;
const MOST_CHARACTERS_REPEATED = 1000;

function testFiles(suite: string): string[] {
  return readdirSync(join(root, 'test', suite), { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.test.ts'))
    .map((file) => join('test', suite, file))
    .sort();
}

/** Every folder of test/ that holds tests, so that none can be forgotten. */
function allSuites(): string[] {
  return readdirSync(join(root, 'test'), { withFileTypes: true })
    .filter((entry) => entry.isDirectory() && testFiles(entry.name).length > 0)
    .map(({ name }) => name)
    .sort((a, b) => Number(LONGEST_SUITES.includes(b)) - Number(LONGEST_SUITES.includes(a)));
}

function suiteJob(suite: string): Job {
  const mocha = createRequire(__filename).resolve('mocha/bin/mocha.js');
  const options = ['--reporter', join(__dirname, 'tally.mjs'), '--forbid-only', '--exit'];
  return { title: `test/${suite}`, args: [mocha, ...options, ...testFiles(suite)], isSuite: true };
}

function checkJob(script: string): Job {
  const npm = process.env.npm_execpath;
  if (npm === undefined) throw new Error('Run this with "npm test".');
  return { title: script, args: [npm, 'run', '--silent', script], isSuite: false };
}

/** Beside other jobs, its output is held back until it ends. A check counts only when it fails. */
async function runJob({ title, args, isSuite }: Job, isAlone: boolean): Promise<Tally> {
  const file = join(scratchFolder(), 'tally.json');
  const started = Date.now();
  console.log(`\n== ${title}: started`);
  const child = spawn(process.execPath, args, {
    cwd: root,
    stdio: isAlone ? 'inherit' : ['ignore', 'pipe', 'pipe'],
    env: { ...process.env, LOOKAHEAD_TALLY: file, [BUILT_VARIABLE]: dist },
  });
  const output: Buffer[] = [];
  for (const stream of [child.stdout, child.stderr])
    stream?.on('data', (chunk: Buffer) => output.push(chunk));
  const [status] = (await once(child, 'close')) as [number | null];
  console.log(`\n== ${title}: ${Math.round((Date.now() - started) / 1000)} s`);
  process.stdout.write(Buffer.concat(output));
  const tally = existsSync(file)
    ? (JSON.parse(readFileSync(file, 'utf8')) as Tally)
    : { passed: 0, failed: Number(isSuite), skipped: 0, failures: [] };
  return { ...tally, failed: Math.max(tally.failed, status === 0 ? 0 : 1) };
}

/** The first lane takes the jobs that need a browser, and then helps with the others. */
async function runInLanes(inBrowser: Job[], others: Job[]): Promise<Map<string, Tally>> {
  const results = new Map<string, Tally>();
  const lanes = Math.min(availableParallelism(), MOST_LANES, others.length + Math.min(inBrowser.length, 1));
  const lane = async (own: Job[]): Promise<void> => {
    for (let job = own.shift() ?? others.shift(); job; job = own.shift() ?? others.shift())
      results.set(job.title, await runJob(job, lanes === 1));
  };
  await Promise.all(Array.from({ length: lanes }, (_, index) => lane(index === 0 ? inBrowser : [])));
  return results;
}

main(async () => {
  const suites = allSuites();
  const named = process.argv.slice(2);
  const unknown = named.find((suite) => !suites.includes(suite));
  if (unknown) throw new Error(`There is no suite "${unknown}". The suites are: ${suites.join(', ')}.`);
  const chosen = named.length === 0 ? suites : named;

  await build();
  const results = await runInLanes(chosen.filter((suite) => BROWSER_SUITES.includes(suite)).map(suiteJob), [
    ...(named.length === 0 ? CHECKS.map(checkJob) : []),
    ...chosen.filter((suite) => !BROWSER_SUITES.includes(suite)).map(suiteJob),
  ]);

  const total = (key: Exclude<keyof Tally, 'failures'>): number =>
    [...results.values()].reduce((sum, tally) => sum + tally[key], 0);
  for (const failure of [...results.values()].flatMap((tally) => tally.failures).slice(0, MOST_REPEATED))
    console.log(`\nFailed: ${failure.slice(0, MOST_CHARACTERS_REPEATED)}`);
  const failures = [...results].filter(([, { failed }]) => failed > 0).map(([name]) => name);
  if (failures.length > 0) console.log(`\nFailures in: ${failures.join(', ')}`);
  console.log(`\n${total('passed')} passed, ${total('failed')} failed, ${total('skipped')} skipped`);
  process.exitCode = failures.length > 0 ? 1 : 0;
});
