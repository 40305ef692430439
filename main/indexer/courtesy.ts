import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';

/** Long enough for an answer to reach the window, and for the request that follows it to arrive. */
const LULL_MS = 15;
/** However busy the window is, indexing goes on. */
const LONGEST_WAIT_MS = 250;

/**
 * Writing blocks the engine, and a search takes several requests and turns of the event loop, each
 * of which could meet a batch. So batches wait for a lull.
 */
export class Courtesy {
  private lastHeard = -Infinity;

  /** Only a request's two ends count, since it may be waiting for the index itself. */
  async during<T>(answer: () => T | Promise<T>): Promise<T> {
    this.lastHeard = performance.now();
    const answered = await answer();
    this.lastHeard = performance.now();
    return answered;
  }

  async giveWay(): Promise<void> {
    const latest = performance.now() + LONGEST_WAIT_MS;
    await nextTurn();
    while (performance.now() < Math.min(this.lastHeard + LULL_MS, latest)) await sleep(LULL_MS);
  }
}
