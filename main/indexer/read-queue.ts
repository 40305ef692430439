import { toFailure } from '../../shared/problem.ts';
import {
  countWaiting,
  nextWaiting,
  requeue,
  waitingAmong,
  type WaitingAsset,
} from '../library/backlog.ts';
import type { PictureCache } from '../library/picture-cache.ts';
import { saveReading, type FinishedReading, type Reading } from '../library/readings.ts';
import type { Store } from '../library/store.ts';
import type { JobRunner } from '../workers/job.ts';
import { failedReading, readAsset } from './jobs.ts';

const SAVE_EVERY_MS = 150;
const LOOK_AHEAD = 64;
/** A file that stopped its worker is not tried again for a better reader, only when it changes. */
const NO_READER = Number.MAX_SAFE_INTEGER;

export interface ReadQueueParts {
  store: Store;
  cache: PictureCache;
  runner: JobRunner;
  onSaved(assets: number[]): void;
}

/** Works through the library's backlog on the workers, and saves the readings in batches. */
export class ReadQueue implements Disposable {
  private readonly parts: ReadQueueParts;
  private upcoming: WaitingAsset[] = [];
  /** Assets that are being read or wait to be saved, with the pictures that changed meanwhile. */
  private readonly underWay = new Map<number, Set<string>>();
  private unsaved: FinishedReading[] = [];
  private saveTimer: NodeJS.Timeout | undefined;
  private running = 0;
  private doneSinceRest = 0;
  private rest: PromiseWithResolvers<void> | undefined;
  /** Saving has failed, so reading on would only read the same files for ever. */
  private isStalled = false;
  private isClosed = false;

  constructor(parts: ReadQueueParts) {
    this.parts = parts;
  }

  get progress(): { done: number; total: number } {
    return { done: this.doneSinceRest, total: this.doneSinceRest + countWaiting(this.parts.store) };
  }

  /** Resolves when the backlog is empty, and rejects if readings can't be saved. */
  drained(): Promise<void> {
    this.rest ??= Promise.withResolvers();
    const { promise } = this.rest;
    this.wake();
    return promise;
  }

  /** To be called when the backlog has grown, with the keys of any pictures that changed. */
  wake(pictureKeys: string[] = []): void {
    for (const changed of this.underWay.values()) pictureKeys.forEach((key) => changed.add(key));
    this.isStalled = false;
    this.pump();
  }

  /** Lets those of the assets that are waiting go first, because they are on screen. */
  prioritise(ids: number[]): void {
    const wanted = waitingAmong(this.parts.store, ids).filter(({ id }) => !this.underWay.has(id));
    if (wanted.length > 0) this.upcoming = wanted.reverse();
  }

  [Symbol.dispose](): void {
    this.isClosed = true;
    this.save();
  }

  private pump(): void {
    if (this.isClosed || this.isStalled) return;
    // Twice the workers, so that none stands idle while the engine saves.
    while (this.running < this.parts.runner.capacity * 2) {
      const asset = this.takeNext();
      if (!asset) break;
      void this.read(asset);
    }
    if (this.running > 0) return;
    if (this.unsaved.length > 0) {
      if (this.save()) this.pump();
      return;
    }
    this.doneSinceRest = 0;
    this.rest?.resolve();
    this.rest = undefined;
  }

  private takeNext(): WaitingAsset | undefined {
    if (this.upcoming.length === 0) {
      const waiting = nextWaiting(this.parts.store, LOOK_AHEAD + this.underWay.size);
      this.upcoming = waiting.filter(({ id }) => !this.underWay.has(id)).reverse();
    }
    return this.upcoming.pop();
  }

  private async read({ id, path, size, revision }: WaitingAsset): Promise<void> {
    this.running++;
    this.underWay.set(id, new Set());
    const readAt = Date.now();
    const attempt = (): Promise<Reading> =>
      this.parts.runner
        .run(readAsset, path, { bytes: size })
        .catch((error) => failedReading(toFailure(error), NO_READER));
    let reading = await attempt();
    // The system may have ended the worker for reasons of its own, and this verdict is for good.
    if (reading.error?.code === 'crashed' && !this.isClosed) reading = await attempt();
    this.running--;
    if (this.isClosed) return;

    this.unsaved.push({ ...reading, asset: id, revision, readAt });
    this.saveTimer ??= setTimeout(() => this.save() && this.pump(), SAVE_EVERY_MS);
    this.pump();
  }

  /** If it fails, the assets stay in the backlog for the next time that it is woken. */
  private save(): boolean {
    const { store, cache } = this.parts;
    const readings = this.unsaved;
    this.unsaved = [];
    clearTimeout(this.saveTimer);
    this.saveTimer = undefined;
    try {
      // Pictures first, so that no reading ever names a thumbnail that isn't there.
      cache.put(readings.flatMap(({ contents }) => contents?.thumbnail ?? []));
      store.transaction(() => {
        for (const reading of readings) {
          const changed = this.underWay.get(reading.asset);
          saveReading(store, reading);
          if (reading.contents?.references.some(({ key }) => changed?.has(key)))
            requeue(store, reading.asset);
        }
      });
    } catch (error) {
      this.isStalled = true;
      this.rest?.reject(error);
      this.rest = undefined;
      return false;
    } finally {
      for (const { asset } of readings) this.underWay.delete(asset);
    }
    this.doneSinceRest += readings.length;
    if (readings.length > 0) this.parts.onSaved(readings.map(({ asset }) => asset));
    return true;
  }
}
