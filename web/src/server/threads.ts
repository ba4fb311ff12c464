import type { WorkerData } from '../../../server/src/lsp/worker/messages';

/** One bundle is both the protocol thread and its workers. */
export const SERVER_BUNDLE = 'web-server.js';

export interface ServerCode {
  /** A copy in memory, so that a worker is started or replaced without the network, and whatever the bundle's origin. */
  script: string;
  /** Where it came from. The bundles that are loaded on demand lie beside it. */
  address: string;
}

/** A thread's first message. With `data` it runs the jobs that come over `port`. Without, it asks for workers there. */
export interface Opening {
  address: string;
  port: MessagePort;
  data?: WorkerData;
}

export type WorkerOrder =
  { type: 'start'; id: number; data: WorkerData; port: MessagePort } | { type: 'end'; id: number };

export interface WorkerDeath {
  id: number;
  cause: string;
}

export interface ServerThreads {
  /** The protocol thread. */
  worker: Worker;
  /** Ends it and its workers. */
  end: () => void;
}

export async function fetchServer(address: string): Promise<ServerCode> {
  const response = await fetch(address);
  if (!response.ok) throw new Error(`${SERVER_BUNDLE} could not be loaded: status ${response.status}.`);
  const script = new Blob([await response.arrayBuffer()], { type: 'text/javascript' });
  return { script: URL.createObjectURL(script), address: response.url };
}

function startThread({ script, address }: ServerCode, port: MessagePort, data?: WorkerData): Worker {
  const worker = new Worker(script, { name: data ? 'Lookahead analysis' : 'Lookahead server' });
  worker.postMessage({ address, port, data } satisfies Opening, [port]);
  return worker;
}

/** Starts the protocol thread, and its workers for it: in Firefox, a worker that starts another now and then hangs. */
export function startServerThreads(code: ServerCode): ServerThreads {
  const { port1: orders, port2 } = new MessageChannel();
  const server = startThread(code, port2);
  const workers = new Map<number, Worker>();
  orders.onmessage = ({ data: order }: MessageEvent<WorkerOrder>) => {
    const { id } = order;
    if (order.type === 'end') {
      workers.get(id)?.terminate();
      workers.delete(id);
      return;
    }
    const worker = startThread(code, order.port, order.data);
    worker.onerror = (event) => {
      event.preventDefault(); // Or the error would pass for this thread's own.
      orders.postMessage({
        id,
        cause: event.message || 'its worker could not be started',
      } satisfies WorkerDeath);
    };
    workers.set(id, worker);
  };
  return {
    worker: server,
    end() {
      orders.onmessage = null;
      orders.close();
      for (const worker of [server, ...workers.values()]) worker.terminate();
    },
  };
}
