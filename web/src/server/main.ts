// The entry point of the server and of its workers in a browser.
import { BrowserMessageReader, BrowserMessageWriter, createConnection } from 'vscode-languageserver/browser';
import { serve } from '../../../server/src/lsp/serve';
import type { Host } from '../../../server/src/lsp/session/host';
import { serveJobs } from '../../../server/src/lsp/worker/jobs';
import type { FromWorker, ToWorker } from '../../../server/src/lsp/worker/messages';
import { provideRequire } from './on-demand';
import type { Opening, WorkerDeath, WorkerOrder } from './threads';

/** A worker's global object is the other end of its `Worker`, and has the same methods. */
const parent = self as unknown as Worker;

function browserHost(orders: MessagePort): Host {
  const deathListeners = new Map<number, (cause: string) => void>();
  let lastId = 0;
  orders.onmessage = ({ data: { id, cause } }: MessageEvent<WorkerDeath>) => deathListeners.get(id)?.(cause);
  return {
    connect: (options) =>
      createConnection(new BrowserMessageReader(parent), new BrowserMessageWriter(parent), options),
    startWorker(data, { onMessage, onDeath }) {
      const id = ++lastId;
      const { port1: own, port2: port } = new MessageChannel();
      own.onmessage = (event: MessageEvent<FromWorker>) => onMessage(event.data);
      deathListeners.set(id, onDeath);
      orders.postMessage({ type: 'start', id, data, port } satisfies WorkerOrder, [port]);
      return {
        postMessage: (message) => own.postMessage(message),
        terminate() {
          own.close();
          deathListeners.delete(id);
          orders.postMessage({ type: 'end', id } satisfies WorkerOrder);
        },
      };
    },
  };
}

parent.onmessage = ({ data: { address, port, data } }: MessageEvent<Opening>) => {
  provideRequire(address);
  if (!data) {
    serve(browserHost(port));
    return;
  }
  const receive = serveJobs(data, (message) => port.postMessage(message));
  port.onmessage = (event: MessageEvent<ToWorker>) => receive(event.data);
};
