import { join } from 'node:path';
import { setImmediate as yieldToRequests } from 'node:timers/promises';
import { toFailure } from '../../shared/problem.ts';
import { isAtOrBelow } from '../files/paths.ts';
import { isShared } from '../files/root-sight.ts';
import { requeueUsersOf } from '../library/backlog.ts';
import { noteSearchFolderFile, searchFolderFiles } from '../library/search-folder-files.ts';
import type { Store } from '../library/store.ts';
import { mayBeReferenced } from '../textures/texture-names.ts';
import { AFTER_FAILURE_MS, pollPause, RESCAN_MS } from './intervals.ts';
import { walk } from './walk.ts';
import { RootWatcher } from './watcher.ts';

const BATCH = 512;

export interface SearchFolderListener {
  onChange: (files: string[]) => void;
  onFlood: () => void;
}

/** Keeps the index of one search folder up to date. Unlike a root's, its models are not listed. */
export class SearchFolderScanner implements Disposable {
  private readonly store: Store;
  private readonly folder: string;
  private readonly listener: SearchFolderListener;
  private readonly closing = new AbortController();
  private watcher: RootWatcher | undefined;
  private timer: NodeJS.Timeout | undefined;
  private lastTurn = Promise.resolve();

  constructor(store: Store, folder: string, listener: SearchFolderListener) {
    this.store = store;
    this.folder = folder;
    this.listener = listener;
  }

  /** Takes effect with the next scan, which finds the folders to watch. */
  watch(): void {
    this.watcher ??= new RootWatcher(this.folder, {
      onSettled: (paths) => paths.forEach((path) => void this.scan(path)),
      onFlood: this.listener.onFlood,
    });
  }

  /** One at a time. A failure is logged, and left for the next scan to make good. */
  scan(start = ''): Promise<void> {
    return (this.lastTurn = this.lastTurn
      .then(() => this.scanNow(start))
      .catch((error: unknown) => {
        if (this.closing.signal.aborted) return;
        console.error(`Scanning ${this.folder} failed. ${toFailure(error).message}`);
        this.scanAgainIn(AFTER_FAILURE_MS);
      }));
  }

  [Symbol.dispose](): void {
    this.closing.abort();
    clearTimeout(this.timer);
    this.watcher?.[Symbol.dispose]();
  }

  private async scanNow(start: string): Promise<void> {
    const { store, folder, watcher } = this;
    const { signal } = this.closing;
    const began = performance.now();
    const wasAllWatched = watcher?.failure === undefined;
    const { files, folders, links, unreadable } = await walk(folder, start, {
      signal,
      wants: mayBeReferenced,
      onFolder: (path) => watcher?.watchFolder(path),
    });
    signal.throwIfAborted();
    watcher?.follow(start, { folders, links });

    const before = searchFolderFiles(store, folder, start);
    const now = new Map(
      files.map((it) => [it.path, [it.size, it.modified, it.placeholder].join()]),
    );
    // What can't be listed may only be unplugged, and its models keep their thumbnails.
    const differing = [...new Set([...before.keys(), ...now.keys()])]
      .filter((path) => before.get(path) !== now.get(path))
      .filter((path) => !unreadable.some((it) => isAtOrBelow(it.path, path)));
    for (let first = 0; first < differing.length; first += BATCH) {
      const batch = differing.slice(first, first + BATCH);
      const changed = batch.map((path) => join(folder, path));
      store.transaction(() => {
        for (const path of batch) noteSearchFolderFile(store, folder, path, now.get(path));
        requeueUsersOf(store, changed);
      });
      this.listener.onChange(changed);
      await yieldToRequests();
      signal.throwIfAborted();
    }

    const hasLostWatch = wasAllWatched && watcher?.failure !== undefined;
    if (!watcher || (start !== '' && !hasLostWatch)) return;
    const isPolled = !folders.has('') || watcher.failure !== undefined || (await isShared(folder));
    this.scanAgainIn(isPolled ? pollPause(began) : RESCAN_MS);
  }

  private scanAgainIn(delay: number): void {
    clearTimeout(this.timer);
    if (this.watcher && !this.closing.signal.aborted)
      this.timer = setTimeout(() => void this.scan(), delay);
  }
}
