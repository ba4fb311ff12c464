// The entry point of the server and of its workers in a browser.
import { BrowserMessageReader, BrowserMessageWriter, createConnection } from 'vscode-languageserver/browser';
import { serve } from '../../../server/src/lsp/serve';
import type { Host } from '../../../server/src/lsp/session/host';
import { serveJobs } from '../../../server/src/lsp/worker/jobs';
import type { FromWorker, ToWorker } from '../../../server/src/lsp/worker/messages';
import { provideRequire } from './on-demand';
import { type Opening, type ServerCode, startThread } from './threads';

/** A worker's global object is the other end of its `Worker`, and has the same methods. */
const parent = self as unknown as Worker;

function browserHost(code: ServerCode): Host {
  return {
    connect: (options) =>
      createConnection(new BrowserMessageReader(parent), new BrowserMessageWriter(parent), options),
    startWorker(data, { onMessage, onDeath }) {
      const worker = startThread({ code, data });
      worker.onmessage = (event: MessageEvent<FromWorker>) => onMessage(event.data);
      worker.onerror = (event) => {
        event.preventDefault(); // Or the error would pass for this thread's own.
        onDeath(event.message || 'its worker could not be started');
      };
      return worker;
    },
  };
}

parent.onmessage = ({ data: { code, data } }: MessageEvent<Opening>) => {
  provideRequire(code.address);
  if (!data) {
    serve(browserHost(code));
    return;
  }
  const receive = serveJobs(data, (message) => parent.postMessage(message));
  parent.onmessage = (event: MessageEvent<ToWorker>) => receive(event.data);
};
