import type { DocumentOptions } from '../../document/document';

/** All that a worker needs to know of a snapshot. */
export interface DocumentSource {
  uri: string;
  /** Unique among all snapshots. */
  serial: number;
  text: string;
  options: Omit<DocumentOptions, 'checkpoint'>;
}

export interface WorkerData {
  /**
   * Shared memory, where there is any: 1 while the running job is to stop. A busy worker reads no messages, but it
   * does read this.
   */
  stop?: Int32Array;
}

export type ToWorker =
  | { type: 'open'; source: DocumentSource }
  | { type: 'close'; uri: string }
  | { type: 'run'; uri: string; name: string; params: unknown };

/** A worker runs one job at a time, and ends each with one message other than `progress`. */
export type FromWorker =
  | { type: 'progress'; message: string }
  | { type: 'done'; result: unknown }
  | { type: 'stopped' }
  | { type: 'refused'; message: string }
  | { type: 'crashed'; message: string };
