// The server's entry point in Node.
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { createConnection } from 'vscode-languageserver/node';
import { serve } from './serve';
import type { StartWorker } from './session/host';

/** Analysis makes much short-lived garbage, which a roomy young generation collects for next to nothing. */
const resourceLimits = { maxOldGenerationSizeMb: 1024, maxYoungGenerationSizeMb: 96 };

const startWorker: StartWorker = (workerData, { onMessage, onDeath }) =>
  new Worker(join(__dirname, 'worker.js'), { workerData, resourceLimits })
    .on('message', onMessage)
    .on('error', (error: NodeJS.ErrnoException) =>
      onDeath(error.code === 'ERR_WORKER_OUT_OF_MEMORY' ? 'it ran out of memory' : error.message),
    )
    .on('exit', (code) => onDeath(`its thread exited with code ${code}`));

serve({ connect: createConnection, startWorker });
