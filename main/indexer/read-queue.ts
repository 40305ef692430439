import { randomUUID } from 'node:crypto';
import { toFailure } from '../../shared/problem.ts';
import {
  countWaiting,
  nextWaiting,
  requeue,
  revisionOf,
  waitingAmong,
  type WaitingAsset,
} from '../library/backlog.ts';
import type { PictureCache } from '../library/picture-cache.ts';
import { saveReading, type FinishedReading, type Reading } from '../library/readings.ts';
import type { Store } from '../library/store.ts';
import { keysOfFile } from '../textures/texture-names.ts';
import type { JobRunner } from '../workers/job.ts';
import { isAsNoted } from './file-state.ts';
import { failedReading, readAsset } from './jobs.ts';
import { COPY_PAUSE_MS, mayBeUnfinished } from './unfinished.ts';

const SAVE_EVERY_MS = 150;
const LOOK_AHEAD = 64;
/** A file that stopped its worker is not tried again for a better reader, only when it changes. */
const NO_READER = Number.MAX_SAFE_INTEGER;

export interface ReadQueueParts {
  store: Store;
  cache: PictureCache;
  runner: JobRunner;
  /** Whether a file that is still being written will be heard of again. */
  isWatching(): boolean;
  giveWay(): Promise<void>;
  onSaved(assets: number[]): void;
}

/** Works through the library's backlog on the workers, and saves the readings in batches. */
export class ReadQueue implements Disposable {
  private readonly parts: ReadQueueParts;
  private upcoming: WaitingAsset[] = [];
  private onScreen: number[] = [];
  /** Assets that are being read or wait to be saved, with the keys of files that changed meanwhile. */
  private readonly underWay = new Map<number, Set<string>>();
  private unsaved: FinishedReading[] = [];
  /** Assets that seem to be still being written, by the timers that will have them read again. */
  private readonly postponed = new Map<NodeJS.Timeout, WaitingAsset>();
  private saveTimer: NodeJS.Timeout | undefined;
  /** Tells the workers when what they remember of the library's files is out of date. */
  private filesVersion = randomUUID();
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
    if (this.isClosed) return Promise.resolve();
    this.rest ??= Promise.withResolvers();
    const { promise } = this.rest;
    this.wake();
    return promise;
  }

  /** To be called when the backlog has grown, with any files that changed and may be referred to. */
  wake(files: string[] = []): void {
    const keys = files.map(keysOfFile).flatMap(({ key, shortKey }) => [key, shortKey]);
    for (const changed of this.underWay.values())
      for (const it of [...files, ...keys]) changed.add(it);
    for (const [timer, { id, revision }] of this.postponed) {
      if (revisionOf(this.parts.store, id) !== revision) this.resume(timer, id);
    }
    // What was looked ahead at may have moved, or its root been paused.
    this.upcoming = [];
    this.filesVersion = randomUUID();
    this.isStalled = false;
    this.pump();
  }

  /** The search has changed, and the library can't yet tell which of these readings that bears on. */
  redoThoseUnderWay(): void {
    for (const id of this.underWay.keys()) requeue(this.parts.store, id);
  }

  /** Lets those of the assets that are waiting go first, because they are on screen. */
  prioritise(ids: number[]): void {
    if (waitingAmong(this.parts.store, ids).length === 0) return;
    this.onScreen = ids;
    this.upcoming = [];
  }

  [Symbol.dispose](): void {
    this.isClosed = true;
    this.rest?.resolve();
    for (const timer of this.postponed.keys()) clearTimeout(timer);
    this.save();
  }

  private pump(): void {
    if (this.isClosed || this.isStalled) return;
    try {
      this.keepWorkersBusy();
    } catch (error) {
      this.stall(error);
    }
  }

  private stall(error: unknown): void {
    this.isStalled = true;
    this.rest?.reject(error);
    this.rest = undefined;
  }

  private keepWorkersBusy(): void {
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
    if (this.postponed.size > 0) return;
    this.doneSinceRest = 0;
    this.rest?.resolve();
    this.rest = undefined;
  }

  private takeNext(): WaitingAsset | undefined {
    const isFree = ({ id }: WaitingAsset): boolean => !this.underWay.has(id);
    const { store } = this.parts;
    if (this.upcoming.length === 0 && this.onScreen.length > 0) {
      this.upcoming = waitingAmong(store, this.onScreen).filter(isFree).reverse();
      if (this.upcoming.length === 0) this.onScreen = [];
    }
    if (this.upcoming.length === 0) {
      this.upcoming = nextWaiting(store, LOOK_AHEAD + this.underWay.size)
        .filter(isFree)
        .reverse();
    }
    return this.upcoming.pop();
  }

  private async read(asset: WaitingAsset): Promise<void> {
    const { id, path, size, revision } = asset;
    const began = Date.now();
    this.running++;
    this.underWay.set(id, new Set());
    const file = { path, library: this.parts.store.folder, filesVersion: this.filesVersion };
    const attempt = (): Promise<Reading> =>
      this.parts.runner
        .run(readAsset, file, { bytes: size })
        .catch((error) => failedReading(toFailure(error), NO_READER));
    let reading = await attempt();
    // The system may have ended the worker for reasons of its own, and this verdict is for good.
    if (reading.error?.code === 'crashed' && !this.isClosed) reading = await attempt();
    this.running--;
    if (this.isClosed) return;

    if (this.parts.isWatching() && mayBeUnfinished(reading, path, began))
      return this.postpone(asset);
    // Another file may have taken the path since the scan, and labels must not follow its bytes.
    const hash = isAsNoted(asset) ? reading.hash : undefined;
    this.finish({ ...reading, hash, asset: id, revision });
  }

  private postpone(asset: WaitingAsset): void {
    const timer = setTimeout(() => {
      this.resume(timer, asset.id);
      this.pump();
    }, COPY_PAUSE_MS);
    this.postponed.set(timer, asset);
    this.pump();
  }

  private resume(timer: NodeJS.Timeout, id: number): void {
    clearTimeout(timer);
    this.postponed.delete(timer);
    this.underWay.delete(id);
  }

  private finish(reading: FinishedReading): void {
    this.unsaved.push(reading);
    this.saveTimer ??= setTimeout(() => void this.saveInALull(), SAVE_EVERY_MS);
    this.pump();
  }

  private async saveInALull(): Promise<void> {
    await this.parts.giveWay();
    if (!this.isClosed && this.save()) this.pump();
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
      cache.put(readings.flatMap(({ thumbnail }) => thumbnail ?? []));
      store.transaction(() => {
        for (const reading of readings) {
          const changed = this.underWay.get(reading.asset);
          saveReading(store, reading);
          const isStale = reading.references?.some(({ key, shortKey, report }) =>
            [key, shortKey, report?.path ?? key].some((it) => changed?.has(it)),
          );
          if (isStale) requeue(store, reading.asset);
        }
      });
    } catch (error) {
      this.stall(error);
      return false;
    } finally {
      for (const { asset } of readings) this.underWay.delete(asset);
    }
    this.doneSinceRest += readings.length;
    if (readings.length > 0) this.parts.onSaved(readings.map(({ asset }) => asset));
    return true;
  }
}
