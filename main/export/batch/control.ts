import { setMaxListeners } from 'node:events';
import type { JobRunner } from '../../workers/job.ts';

export interface BatchControl {
  runner: JobRunner;
  /** The folder of the library whose relinks apply. There need not be one there. */
  library?: string;
  /** Files that are not finished by then are left out of the report, and leave nothing behind. */
  signal?: AbortSignal;
  /** Gives a promise while the batch is paused. */
  whilePaused?: () => Promise<void> | undefined;
  onProgress?: (finished: number, total: number) => void;
}

/** Keeps the workers busy, with only a few items under way however many there are. */
export async function inTurns<T>(
  items: T[],
  { runner, signal, whilePaused }: BatchControl,
  work: (item: T, index: number) => Promise<void>,
): Promise<void> {
  // Each item that is under way listens for the cancel.
  if (signal) setMaxListeners(0, signal);
  let started = 0;
  const takeTurns = async (): Promise<void> => {
    while (started < items.length && !signal?.aborted) {
      const pause = whilePaused?.();
      if (pause) {
        await pause;
        continue;
      }
      const index = started++;
      await work(items[index], index);
      // Items that are skipped wait for nothing, and would keep the engine from its other work.
      if (index % 64 === 0) await new Promise(setImmediate);
    }
  };
  // One more than the runner takes, so that a worker never waits for its next file.
  await Promise.all(Array.from({ length: runner.capacity + 1 }, takeTurns));
}

/** Stops waiting at a cancel, so that a hard file can't hold it up. */
export function unlessAborted<T>(work: Promise<T>, signal?: AbortSignal): Promise<T> {
  if (!signal) return work;
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason as Error);
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort);
    void work.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}
