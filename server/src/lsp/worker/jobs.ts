import type { Checkpoint } from '../../core/grammar/analysis';
import { LimitError } from '../../core/util/limit';
import { type GrammarDocument, openDocument } from '../../document/document';
import { checkQuery } from '../../queries';
import { Refusal } from '../../queries/query';
import type { FromWorker, DocumentSource, ToWorker, WorkerData } from './messages';

const PROGRESS_AFTER_MS = 500;
const PROGRESS_EVERY_MS = 200;

class Stopped extends Error {}

/** Runs in a worker. It gives the function that takes the queue's messages, and answers through `post`. */
export function serveJobs(
  { stop }: WorkerData,
  post: (message: FromWorker) => void,
): (message: ToWorker) => void {
  /** Texts that have arrived and that no job has needed yet. */
  const unread = new Map<string, DocumentSource>();
  const documents = new Map<string, GrammarDocument>();
  let nextProgressAt = 0;

  const checkpoint: Checkpoint = (activity, done) => {
    if (stop && Atomics.load(stop, 0) === 1) throw new Stopped();
    if (performance.now() < nextProgressAt) return;
    nextProgressAt = performance.now() + PROGRESS_EVERY_MS;
    post({ type: 'progress', message: `${activity}: ${done}` });
  };

  function currentDocument(uri: string): GrammarDocument {
    const source = unread.get(uri);
    if (source)
      documents.set(uri, openDocument(source.text, { ...source.options, checkpoint }, documents.get(uri)));
    unread.delete(uri);
    const document = documents.get(uri);
    if (!document) throw new Error(`${uri} is not open.`);
    return document;
  }

  async function run(uri: string, name: string, params: unknown): Promise<FromWorker> {
    nextProgressAt = performance.now() + PROGRESS_AFTER_MS;
    try {
      const checked = checkQuery(name, params);
      if ('error' in checked) throw new Refusal(checked.error);
      const document = currentDocument(uri);
      checkpoint('Reading', 1);
      return { type: 'done', result: await checked.query.run(document, checked.params) };
    } catch (error) {
      if (error instanceof Stopped) return { type: 'stopped' };
      if (error instanceof Refusal) return { type: 'refused', message: error.message };
      if (error instanceof LimitError) return { type: 'refused', message: `Not decided: ${error.message}.` };
      return {
        type: 'crashed',
        message: (error instanceof Error ? error.stack : undefined) ?? String(error),
      };
    }
  }

  return (message) => {
    if (message.type === 'run') void run(message.uri, message.name, message.params).then(post);
    else if (message.type === 'open') unread.set(message.source.uri, message.source);
    else {
      unread.delete(message.uri);
      documents.delete(message.uri);
    }
  };
}
