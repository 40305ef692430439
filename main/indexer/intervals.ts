// How long it is until a folder is looked at again, unasked.

/** A watcher can miss events without a word, so even a watched folder is scanned now and then. */
export const RESCAN_MS = 15 * 60_000;
export const POLL_MS = 3000;
export const AFTER_FAILURE_MS = 30_000;

/** Polling a large folder rests `restRatio` times as long as it has worked since it `began`. */
export function pollPause(began: number, restRatio = 10): number {
  return Math.max(POLL_MS, (performance.now() - began) * restRatio);
}
