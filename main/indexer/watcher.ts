import { watch, type FSWatcher } from 'node:fs';
import { basename, join, sep } from 'node:path';
import { errorCode, isAbsence } from '../files/file-errors.ts';
import { childPath, isAtOrBelow } from '../files/paths.ts';
import { BrokenLinks } from './broken-links.ts';
import type { Walk } from './walk.ts';

/** A file that is being copied keeps sending events, so it is looked at once they stop. */
const SETTLE_MS = 200;
/** Past this, one look at the whole root is cheaper, and also covers events that were lost. */
const MOST_SEPARATE_PATHS = 500;

/**
 * Linux queues 16,384 events for all of a process's watches, and drops the rest without a word.
 * Half as many with no pause between them are taken as a sign that it may have.
 */
const FLOOD_EVENTS = 8000;

export interface WatchListener {
  /** The newest come first, so a renamed file is found before it is missed. */
  onSettled(paths: string[]): void;
  /** Events may have been lost, of any watched folder. */
  onFlood(): void;
}

/** Says where in one root to look. It only gives hints: what has changed is for a scan to find. */
export class RootWatcher implements Disposable {
  /** Why some of the root isn't watched. */
  failure: string | undefined;
  private readonly root: string;
  private readonly listener: WatchListener;
  /** Linux has no recursive watch of its own, so there each folder gets one. */
  private readonly isRecursive: boolean;
  private readonly watches = new Map<string, FSWatcher>();
  private readonly brokenLinks: BrokenLinks;
  private readonly lastEvents = new Map<string, number>();
  /** Events that are heard together share a time, so both ends of a rename settle together. */
  private heardAt: number | undefined;
  private busySince = 0;
  private eventsSinceReport = 0;
  private timer: NodeJS.Timeout | undefined;
  private isClosed = false;

  constructor(root: string, listener: WatchListener) {
    this.root = root;
    this.listener = listener;
    this.brokenLinks = new BrokenLinks(root, (link) => this.note(link));
    this.isRecursive = process.platform === 'darwin' || process.platform === 'win32';
  }

  /** Whether hints are about to come. A file that is written to for ever doesn't count for long. */
  get isSettling(): boolean {
    return this.timer !== undefined && performance.now() - this.busySince < SETTLE_MS * 5;
  }

  /** Always starts afresh, because the folder at this path may be another one by now. */
  watchFolder(folder: string): void {
    if (this.isClosed || (this.isRecursive && folder !== '')) return;
    if (folder === '') this.failure = undefined;
    this.watchPath(folder, (name) => {
      // A folder that is itself moved or deleted reports its own name.
      const isOwnName = folder === '' && name === basename(this.root);
      return name === null || isOwnName ? folder : childPath(folder, name.split(sep).join('/'));
    });
  }

  /** Watches the links that a walk from `start` has found, and no more what it didn't find. */
  follow(start: string, { folders, links }: Pick<Walk, 'folders' | 'links'>): void {
    if (this.isClosed) return;
    for (const [path, watcher] of this.watches.has(start) ? this.watches : []) {
      if (folders.has(path) || links.has(path) || !isAtOrBelow(start, path)) continue;
      watcher.close();
      this.watches.delete(path);
      this.brokenLinks.add(path);
    }
    // A folder hears nothing of its links' targets. Other systems would hold each one open.
    if (this.isRecursive) return;
    for (const link of links) this.watchPath(link, () => link);
  }

  [Symbol.dispose](): void {
    this.isClosed = true;
    clearTimeout(this.timer);
    this.brokenLinks[Symbol.dispose]();
    for (const watcher of this.watches.values()) watcher.close();
  }

  private watchPath(path: string, placeOf: (name: string | null) => string): void {
    const previous = this.watches.get(path);
    try {
      const options = { recursive: this.isRecursive };
      const watcher = watch(join(this.root, path), options, (_, name) => this.note(placeOf(name)));
      this.watches.set(
        path,
        watcher.on('error', () => this.note(path)),
      );
    } catch (error) {
      this.watches.delete(path);
      const code = errorCode(error);
      // The scan reports a folder that is gone or closed.
      if (!isAbsence(error) && code !== 'EACCES') {
        this.failure =
          code === 'ENOSPC' ? "the system's limit on watched folders is reached" : code;
      }
    }
    previous?.close();
  }

  private note(path: string): void {
    if (this.heardAt === undefined) setImmediate(() => (this.heardAt = undefined));
    this.lastEvents.set(path, (this.heardAt ??= performance.now()));
    this.eventsSinceReport++;
    if (this.timer) return;
    this.busySince = performance.now();
    this.timer = setTimeout(() => this.reportSettled(), SETTLE_MS);
  }

  private reportSettled(): void {
    const quietSince = performance.now() - SETTLE_MS;
    const settled = [...this.lastEvents]
      .filter(([, time]) => time <= quietSince)
      .map(([path]) => path)
      .reverse();
    for (const path of settled) this.lastEvents.delete(path);
    const isBusy = this.lastEvents.size > 0;
    this.timer = isBusy ? setTimeout(() => this.reportSettled(), SETTLE_MS / 2) : undefined;
    if (settled.length > 0)
      this.listener.onSettled(settled.length > MOST_SEPARATE_PATHS ? [''] : settled);
    if (this.eventsSinceReport >= FLOOD_EVENTS) this.listener.onFlood();
    this.eventsSinceReport = 0;
  }
}
