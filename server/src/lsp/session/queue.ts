import type { FromWorker, DocumentSource, ToWorker } from '../worker/messages';
import { GRACE_MS, graceWithoutFlag } from './grace';
import type { StartWorker, WorkerHandle } from './host';

export type Ending = Exclude<FromWorker, { type: 'progress' }> | { type: 'died'; message: string };

export interface Job {
  source: DocumentSource;
  name: string;
  params: unknown;
  /** An urgent job goes to the front. An idle one waits for all others, and is even interrupted for them. */
  priority: 'urgent' | 'normal' | 'idle';
  signal: AbortSignal;
  onProgress(message: string): void;
}

interface Entry extends Job {
  end(ending: Ending): void;
}

/** Runs jobs one at a time in a worker thread, which it starts when needed and replaces when it dies. */
export class WorkerQueue {
  private worker?: WorkerHandle;
  /** A browser has shared memory only in a page with special headers. */
  private readonly stop =
    typeof SharedArrayBuffer === 'undefined' ? undefined : new Int32Array(new SharedArrayBuffer(4));
  /** By query: how long the worker last took over it. */
  private readonly durations = new Map<string, number>();
  private startedAt = 0;
  /** By URI: the serial of the text that the worker has. */
  private readonly sent = new Map<string, number>();
  private waiting: Entry[] = [];
  private running?: Entry;
  private watchdog?: ReturnType<typeof setTimeout>;

  constructor(private readonly startWorker: StartWorker) {}

  /** Never rejects. A job whose signal aborts ends at once as `stopped`. */
  run(job: Job): Promise<Ending> {
    if (job.signal.aborted) return Promise.resolve({ type: 'stopped' });
    return new Promise((resolve) => {
      const abort = (): void => {
        this.waiting = this.waiting.filter((each) => each !== entry);
        if (this.running === entry) this.interrupt(entry);
        resolve({ type: 'stopped' });
      };
      const entry: Entry = {
        ...job,
        end(ending) {
          job.signal.removeEventListener('abort', abort);
          resolve(ending);
        },
      };
      job.signal.addEventListener('abort', abort, { once: true });
      this.waiting.push(entry);
      if (this.running?.priority === 'idle' && job.priority !== 'idle') {
        // An idle job is resumed later, so it is not worth its worker, if there is another way to stop it.
        if (this.stop) Atomics.store(this.stop, 0, 1);
        else this.interrupt(this.running);
      }
      this.runNext();
    });
  }

  /** Frees what the worker holds for a document. */
  close(uri: string): void {
    if (this.sent.delete(uri)) this.post({ type: 'close', uri });
  }

  /** Starts the worker ahead of its first job. */
  start(): WorkerHandle {
    if (this.worker) return this.worker;
    // A worker that has been replaced may still be heard from.
    const worker: WorkerHandle = this.startWorker(
      { stop: this.stop },
      {
        onMessage: (message) => {
          if (this.worker !== worker) return;
          if (message.type !== 'progress') this.finish(message);
          else if (this.running && !this.running.signal.aborted) this.running.onProgress(message.message);
        },
        onDeath: (cause) => {
          if (this.worker === worker) this.replaceWorker({ type: 'died', message: cause });
        },
      },
    );
    return (this.worker = worker);
  }

  dispose(): void {
    for (const entry of this.waiting.splice(0)) entry.end({ type: 'stopped' });
    this.running?.end({ type: 'stopped' });
    this.running = undefined;
    this.replaceWorker({ type: 'stopped' });
  }

  private post(message: ToWorker): void {
    this.start().postMessage(message);
  }

  private runNext(): void {
    if (this.running) return;
    const first = (priority: Job['priority']): Entry | undefined =>
      this.waiting.find((each) => each.priority === priority);
    const entry = first('urgent') ?? first('normal') ?? first('idle');
    if (!entry) return;
    this.waiting.splice(this.waiting.indexOf(entry), 1);
    this.running = entry;
    const { source, name, params } = entry;
    this.startedAt = performance.now();
    if (this.stop) Atomics.store(this.stop, 0, 0);
    if (this.sent.get(source.uri) !== source.serial) this.post({ type: 'open', source });
    this.sent.set(source.uri, source.serial);
    this.post({ type: 'run', uri: source.uri, name, params });
  }

  private interrupt({ name }: Job): void {
    if (this.stop) Atomics.store(this.stop, 0, 1);
    const elapsed = performance.now() - this.startedAt;
    const grace = this.stop ? GRACE_MS : graceWithoutFlag(elapsed, this.durations.get(name));
    this.watchdog ??= setTimeout(() => this.replaceWorker({ type: 'stopped' }), grace);
  }

  private finish(ending: Ending): void {
    const entry = this.running;
    if (entry && ending.type === 'done') this.durations.set(entry.name, performance.now() - this.startedAt);
    this.running = undefined;
    clearTimeout(this.watchdog);
    this.watchdog = undefined;
    if (entry && ending.type === 'stopped' && !entry.signal.aborted) this.waiting.unshift(entry);
    else entry?.end(ending);
    this.runNext();
  }

  private replaceWorker(ending: Ending): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.sent.clear();
    this.durations.clear();
    this.finish(ending);
  }
}
