import { stat } from 'node:fs/promises';
import { toFailure } from '../../shared/problem.ts';
import { listRoots, setRootState, type RootRow } from '../library/roots.ts';
import type { Store } from '../library/store.ts';
import { reconcile, type Changes } from './reconcile.ts';
import type { Walk } from './walk.ts';
import { RootWatcher } from './watcher.ts';

/** A watcher can miss events without a word, so even a watched root is scanned now and then. */
const RESCAN_MS = 15 * 60_000;
const POLL_UNWATCHED_MS = 15_000;
const POLL_OFFLINE_MS = 3000;

export interface Scan {
  root: string;
  changes: Changes;
  unreadable: Walk['unreadable'];
}

/** Decides when one root is looked at, and makes sure that it is one look at a time. */
export class RootScanner implements Disposable {
  private readonly store: Store;
  private readonly root: RootRow;
  private readonly onChange: (pictureKeys: string[]) => void;
  private readonly closing = new AbortController();
  private watcher: RootWatcher | undefined;
  private timer: NodeJS.Timeout | undefined;
  private lastTurn: Promise<unknown> = Promise.resolve();
  private scansAskedFor = 0;

  constructor(store: Store, root: RootRow, onChange: (pictureKeys: string[]) => void) {
    this.store = store;
    this.root = root;
    this.onChange = onChange;
  }

  /** Polling and the watcher's hints don't count: they go on unseen. */
  get isScanning(): boolean {
    return this.scansAskedFor > 0;
  }

  /** Takes effect with the next scan, which finds the folders to watch. */
  watch(): void {
    this.watcher ??= new RootWatcher(this.root.path, (paths) => {
      for (const path of paths) this.inBackground(this.look(path, true));
    });
  }

  /** Gives nothing if the scanner was stopped meanwhile. */
  async scan(): Promise<Scan | undefined> {
    this.scansAskedFor++;
    this.onChange([]);
    try {
      return await this.look('', false);
    } catch (error) {
      if (this.closing.signal.aborted) return undefined;
      throw error;
    } finally {
      this.scansAskedFor--;
      if (!this.closing.signal.aborted) this.onChange([]);
    }
  }

  scanSoon(): void {
    this.inBackground(this.scan());
  }

  [Symbol.dispose](): void {
    this.closing.abort();
    clearTimeout(this.timer);
    this.watcher?.[Symbol.dispose]();
  }

  private look(start: string, wasTouched: boolean): Promise<Scan> {
    const turn = this.lastTurn.then(() => this.lookNow(start, wasTouched));
    this.lastTurn = turn.catch(() => {});
    return turn;
  }

  private async lookNow(hint: string, wasTouched: boolean): Promise<Scan> {
    const { store, root, watcher } = this;
    const { signal } = this.closing;
    signal.throwIfAborted();
    const otherRoots = listRoots(store).map(({ path }) => path);
    // When the root itself has gone, its files are offline and not deleted.
    const start = (await stat(root.path).catch(() => undefined)) ? hint : '';
    const { changes, found } = await reconcile(store, root, start, {
      signal,
      wasTouched,
      otherRoots,
      onFolder: (folder) => watcher?.watchFolder(folder),
      onWrite: this.onChange,
    });
    signal.throwIfAborted();
    watcher?.forgetOthers(start, found.folders);
    if (start === '' || found.unreadable.length > 0 || watcher?.failure) this.noteState(found);
    return { root: root.path, changes, unreadable: found.unreadable };
  }

  private noteState({ unreadable }: Walk): void {
    const isOffline = unreadable.some(({ path }) => path === '');
    const failure = this.watcher?.failure;
    const unwatched =
      failure && `It can't be watched (${failure}), so it is checked every few seconds.`;
    const problem = unreadable[0]?.error.message ?? unwatched ?? null;
    if (setRootState(this.store, this.root.id, isOffline, problem)) this.onChange([]);
    this.lookAgainIn(isOffline ? POLL_OFFLINE_MS : failure ? POLL_UNWATCHED_MS : RESCAN_MS);
  }

  private lookAgainIn(delay: number): void {
    clearTimeout(this.timer);
    if (this.watcher) this.timer = setTimeout(() => this.inBackground(this.look('', false)), delay);
  }

  private inBackground(scan: Promise<unknown>): void {
    scan.catch((error: unknown) => {
      if (this.closing.signal.aborted) return;
      console.error(`Scanning ${this.root.path} failed. ${toFailure(error).message}`);
      this.lookAgainIn(POLL_UNWATCHED_MS);
    });
  }
}
