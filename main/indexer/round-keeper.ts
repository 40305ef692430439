import { setTimeout as sleep } from 'node:timers/promises';
import { endRound, type Succession } from '../library/rounds.ts';
import type { Store } from '../library/store.ts';
import { stillExists } from './file-state.ts';
import type { ReadQueue } from './read-queue.ts';
import { SAVE_GAP_MS } from './recognise.ts';

const REST_CHECK_MS = 25;
const FIRST_RETRY_MS = 1000;
const LONGEST_RETRY_MS = 60_000;

export interface RoundKeeperParts {
  store: Store;
  queue: ReadQueue;
  areScannersAtRest(): boolean;
  isWatching(): boolean;
  /** Saving failed a while ago, and may work by now. */
  onRetry(): void;
  /** Not called for a round in which no file came or went. */
  onEnd(successions: Succession[]): void;
}

/** Waits for indexing to come to rest, and then ends the round. */
export class RoundKeeper implements Disposable {
  private readonly parts: RoundKeeperParts;
  private resting: Promise<void> | undefined;
  private retryTimer: NodeJS.Timeout | undefined;
  private retryDelay = FIRST_RETRY_MS;
  private isClosed = false;

  constructor(parts: RoundKeeperParts) {
    this.parts = parts;
  }

  /** Resolves when nothing is being looked at or read, and the round has been ended. */
  rest(): Promise<void> {
    return (this.resting ??= this.waitAndEnd());
  }

  /** As `rest`, for when nobody waits to hear of a failure. */
  endWhenAtRest(): void {
    this.rest().then(
      () => (this.retryDelay = FIRST_RETRY_MS),
      () => this.retryLater(),
    );
  }

  [Symbol.dispose](): void {
    this.isClosed = true;
    clearTimeout(this.retryTimer);
  }

  private async waitAndEnd(): Promise<void> {
    const { store, queue } = this.parts;
    try {
      do {
        await sleep(REST_CHECK_MS);
        await queue.drained();
      } while (!this.isClosed && !(this.parts.areScannersAtRest() && queue.progress.total === 0));
    } finally {
      this.resting = undefined;
    }
    if (this.isClosed) return;
    const awaitedSince = Date.now() - (this.parts.isWatching() ? SAVE_GAP_MS : 0);
    const successions = endRound(store, stillExists, awaitedSince);
    if (!successions) return;
    this.parts.onEnd(successions);
    // A model that has come by its relinks must be read with them.
    if (queue.progress.total > 0) await this.rest();
  }

  /** What could not be saved is still in the backlog, and nothing tells when a disk has room again. */
  private retryLater(): void {
    if (!this.parts.isWatching() || this.isClosed || this.retryTimer) return;
    this.retryTimer = setTimeout(() => {
      this.retryTimer = undefined;
      this.parts.onRetry();
    }, this.retryDelay);
    this.retryDelay = Math.min(this.retryDelay * 2, LONGEST_RETRY_MS);
  }
}
