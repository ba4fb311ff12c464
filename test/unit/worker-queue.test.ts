import assert from 'node:assert/strict';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { GRACE_MS, graceWithoutFlag } from '../../server/src/lsp/session/grace';
import { WorkerQueue } from '../../server/src/lsp/session/queue';
import { root } from '../support/grammars';
import { eventually } from '../workbench/eventually';

const startUnrulyWorker = (workerData, { onMessage, onDeath }) =>
  new Worker(join(root, 'test', 'fixtures', 'workers', 'unruly.js'), { workerData })
    .on('message', onMessage)
    .on('exit', (code) => onDeath(`code ${code}`));

describe('the worker queue', () => {
  let queue;
  let started;
  beforeEach(() => {
    queue = new WorkerQueue(startUnrulyWorker);
    started = [];
  });
  afterEach(() => queue.dispose());

  const run = (
    name,
    { priority = 'normal', signal = new AbortController().signal, onStart = () => {} } = {},
  ) =>
    queue.run({
      source: { uri: 'a', serial: 1 },
      name,
      priority,
      signal,
      onProgress() {
        started.push(name);
        onStart();
      },
    });

  it('runs urgent jobs first, and interrupts and resumes an idle one', async () => {
    const jobs = [
      run('wait once', { priority: 'idle' }),
      run('table'),
      run('warnings', { priority: 'urgent' }),
    ];
    assert.deepEqual(
      (await Promise.all(jobs)).map(({ type }) => type),
      ['done', 'done', 'done'],
    );
    assert.deepEqual(started, ['wait once', 'warnings', 'table', 'wait once']);
  });

  it('replaces a worker that dies, and goes on', async () => {
    assert.deepEqual(await Promise.all([run('exit'), run('next')]), [
      { type: 'died', message: 'code 3' },
      { type: 'done', result: 'next' },
    ]);
  });

  it('replaces a worker that ignores a cancellation', async () => {
    const unwanted = new AbortController();
    const hanging = run('hang', { signal: unwanted.signal, onStart: () => unwanted.abort() });
    assert.deepEqual(await Promise.all([hanging, run('next')]), [
      { type: 'stopped' },
      { type: 'done', result: 'next' },
    ]);
  });
});

describe('the worker queue without shared memory', () => {
  let queue;
  /** The workers, which answer only when a test makes them. */
  let workers;
  beforeEach(() => {
    workers = [];
    const shared = Object.getOwnPropertyDescriptor(globalThis, 'SharedArrayBuffer');
    delete globalThis.SharedArrayBuffer;
    queue = new WorkerQueue((data, { onMessage }) => {
      assert.equal(data.stop, undefined);
      const worker = {
        jobs: [],
        isEnded: false,
        postMessage: ({ type, name }) => type === 'run' && worker.jobs.push(name),
        terminate: () => (worker.isEnded = true),
        finish: () => onMessage({ type: 'done', result: worker.jobs.at(-1) }),
      };
      workers.push(worker);
      return worker;
    });
    Object.defineProperty(globalThis, 'SharedArrayBuffer', shared);
  });
  afterEach(() => queue.dispose());

  const run = (name, priority = 'normal', { signal } = new AbortController()) =>
    queue.run({ source: { uri: 'a', serial: 1 }, name, priority, signal, onProgress() {} });

  it('keeps a worker whose unwanted job soon ends', async () => {
    const unwanted = new AbortController();
    const jobs = [run('old', 'urgent', unwanted), run('new')];
    unwanted.abort();
    await new Promise((resolve) => setTimeout(resolve, 20));
    workers[0].finish();
    workers[0].finish();
    assert.deepEqual(await Promise.all(jobs), [{ type: 'stopped' }, { type: 'done', result: 'new' }]);
    assert.equal(workers.length, 1);
  });

  it('replaces the worker of an idle job that is in the way, and runs that job again', async () => {
    const jobs = [run('idle', 'idle'), run('table')];
    await eventually(() => assert.equal(workers.length, 2), 10_000);
    workers[1].finish();
    workers[1].finish();
    assert.deepEqual(
      (await Promise.all(jobs)).map(({ result }) => result),
      ['idle', 'table'],
    );
    assert.deepEqual(
      workers.map(({ jobs, isEnded }) => [jobs, isEnded]),
      [
        [['idle'], true],
        [['table', 'idle'], false],
      ],
    );
  });

  it('waits for a job that is about to end, and not for one that has far to go', () => {
    assert.ok(graceWithoutFlag(100, 700) >= 600);
    assert.ok(graceWithoutFlag(9500, 10_000) >= 500);
    assert.equal(graceWithoutFlag(100, 10_000), 0);
    assert.ok(graceWithoutFlag(5000, 10) < GRACE_MS);
  });
});
