import type { WorkerData } from '../../../server/src/lsp/worker/messages';

/** One bundle is both the protocol thread and its workers. */
export const SERVER_BUNDLE = 'web-server.js';

export interface ServerCode {
  /** A copy in memory, so that a worker is started or replaced without the network, and whatever the bundle's origin. */
  script: string;
  /** Where it came from. The bundles that are loaded on demand lie beside it. */
  address: string;
}

/** A thread's first message. With `data` the thread runs jobs, and without it the protocol. */
export interface Opening {
  code: ServerCode;
  data?: WorkerData;
}

export async function fetchServer(address: string): Promise<ServerCode> {
  const response = await fetch(address);
  if (!response.ok) throw new Error(`${SERVER_BUNDLE} could not be loaded: status ${response.status}.`);
  const script = new Blob([await response.arrayBuffer()], { type: 'text/javascript' });
  return { script: URL.createObjectURL(script), address: response.url };
}

export function startThread(opening: Opening): Worker {
  const name = opening.data ? 'Lookahead analysis' : 'Lookahead server';
  const worker = new Worker(opening.code.script, { name });
  worker.postMessage(opening);
  return worker;
}
