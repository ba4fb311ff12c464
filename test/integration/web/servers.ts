// Takes the place of ../servers.ts in a browser, where a server is a worker that this extension host has started.
const running = new Set<Worker>();
const HostWorker = Worker;

globalThis.Worker = function (script, options) {
  const isServer = options?.name === 'Lookahead server';
  const worker = new HostWorker(script, options);
  const terminate = worker.terminate.bind(worker);
  worker.terminate = () => {
    running.delete(worker);
    terminate();
  };
  if (isServer) running.add(worker);
  return worker;
};

export const itWithServers = (title, test) => it(title, test);

export const runningServers = () => [...running];

export function freeze(server: Worker) {
  server.postMessage = () => {};
  server.onmessage = null;
}

/** A worker cannot die and leave its page alive. */
export const crash = undefined;
