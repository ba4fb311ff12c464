import { Refusal } from '../../../server/src/queries/query';
import { SERVER_BUNDLE } from './threads';

/** Gives a worker the `require` with which the server loads the same bundles on demand as it does in Node. */
export function provideRequire(serverAddress: string): void {
  const loaded = new Map<string, unknown>();
  // VS Code may serve a file's path in the query, where resolving a relative address would not find it.
  const at = serverAddress.lastIndexOf(SERVER_BUNDLE);

  function load(name: string): unknown {
    const module = { exports: {} };
    Object.assign(globalThis, { module });
    try {
      importScripts(serverAddress.slice(0, at) + name + serverAddress.slice(at + SERVER_BUNDLE.length));
    } catch (error) {
      if ((error as Error).name !== 'NetworkError') throw error;
      throw new Refusal(
        `A part of Lookahead, ${name}, could not be loaded. Check the network, and reload the page.`,
      );
    }
    return module.exports;
  }

  Object.assign(globalThis, {
    require(path: string): unknown {
      if (!loaded.has(path)) loaded.set(path, load(path.replace('./', '')));
      return loaded.get(path);
    },
  });
}
