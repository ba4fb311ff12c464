/** A job that goes on this long after being told to stop loses its worker. */
export const GRACE_MS = 1500;

/** About what a new worker costs: its start, and a first job on code that has yet to be compiled. */
const REPLACEMENT_MS = 300;

/** A job may take this many times as long as it last did, and still be on its way to the end. */
const SLACK = 2;

/**
 * How long to wait for an unwanted job that cannot be told to stop, before its worker is replaced. `usual` is how long
 * this worker last took over the same query. Without it, as in a new worker, typing would never let one warm up.
 */
export function graceWithoutFlag(elapsed: number, usual: number | undefined): number {
  if (usual === undefined) return Math.max(REPLACEMENT_MS, GRACE_MS - elapsed);
  const isNearItsEnd = usual - elapsed <= GRACE_MS;
  return isNearItsEnd ? Math.min(GRACE_MS, Math.max(REPLACEMENT_MS, SLACK * usual - elapsed)) : 0;
}
