import ignore from 'ignore';
import type { MovedPlace } from '../../shared/api.ts';
import { toFailure, VitrineError } from '../../shared/problem.ts';
import { isAtOrBelow } from '../files/paths.ts';
import { holdsAnyOf, isShared, sightOf, type FolderSight } from '../files/root-sight.ts';
import { landmarksOf } from '../library/assets.ts';
import { requeueRoot } from '../library/backlog.ts';
import {
  countAssets,
  listRoots,
  patternsOf,
  RESTORED,
  rootById,
  setRootHealth,
  type RootHealth,
  type RootRow,
} from '../library/roots.ts';
import type { Store } from '../library/store.ts';
import { AFTER_FAILURE_MS, POLL_MS, pollPause, RESCAN_MS } from './intervals.ts';
import { noteFolders } from './moved-folders.ts';
import { noChanges, reconcile, type Changes } from './reconcile.ts';
import { holdsOnlyStrangers } from './restored-root.ts';
import type { Walk } from './walk.ts';
import { RootWatcher } from './watcher.ts';

export interface Scan {
  root: string;
  changes: Changes;
  unreadable: Walk['unreadable'];
}

export interface ScanListener {
  /** Something was written, or a scan began or ended. Given the textures that changed. */
  onChange: (files: string[]) => void;
  onMoves: (folders: MovedPlace[]) => void;
  /** The root went or returned, which changes the status of all that it holds. */
  onStateChange: () => void;
  onFlood: () => void;
  giveWay: () => Promise<void>;
}

interface Look {
  start: string;
  wasWatched?: boolean;
  acceptEmpty?: boolean;
}

/** Decides when one root is looked at, and makes sure that it is one look at a time. */
export class RootScanner implements Disposable {
  readonly root: RootRow;
  private readonly store: Store;
  private readonly listener: ScanListener;
  private readonly ignores: (path: string) => boolean;
  private readonly closing = new AbortController();
  private watcher: RootWatcher | undefined;
  private timer: NodeJS.Timeout | undefined;
  private lastTurn: Promise<unknown> = Promise.resolve();
  private unreadable: Walk['unreadable'] = [];
  private looksUnderWay = 0;
  private scansAskedFor = 0;

  constructor(store: Store, root: RootRow, listener: ScanListener) {
    const patterns = ignore({ allowRelativePaths: true }).add(patternsOf(root));
    this.store = store;
    this.root = root;
    this.listener = listener;
    this.ignores = (path) => root.ignored !== '' && patterns.ignores(path);
  }

  /** Polling and the watcher's hints don't count: they go on unseen. */
  get isScanning(): boolean {
    return this.scansAskedFor > 0;
  }

  get isAtRest(): boolean {
    return this.looksUnderWay === 0 && !this.watcher?.isSettling;
  }

  /** Takes effect with the next scan, which finds the folders to watch. */
  watch(): void {
    this.watcher ??= new RootWatcher(this.root.path, {
      onSettled: (paths) => paths.forEach((path) => this.lookAt(path)),
      onFlood: this.listener.onFlood,
    });
  }

  /** Gives nothing if the scanner was stopped meanwhile. */
  async scan(acceptEmpty = false): Promise<Scan | undefined> {
    this.scansAskedFor++;
    this.listener.onChange([]);
    try {
      return await this.look({ start: '', acceptEmpty });
    } catch (error) {
      if (this.closing.signal.aborted) return undefined;
      throw error;
    } finally {
      this.scansAskedFor--;
      if (!this.closing.signal.aborted) this.listener.onChange([]);
    }
  }

  scanSoon(): void {
    this.inBackground(this.scan());
  }

  /** Something has happened at this path. */
  lookAt(start: string): void {
    this.inBackground(this.look({ start, wasWatched: true }));
  }

  [Symbol.dispose](): void {
    this.closing.abort();
    clearTimeout(this.timer);
    this.watcher?.[Symbol.dispose]();
  }

  private look(look: Look): Promise<Scan> {
    this.looksUnderWay++;
    const turn = this.lastTurn.then(() => this.lookNow(look)).finally(() => this.looksUnderWay--);
    this.lastTurn = turn.catch(() => {});
    return turn;
  }

  private async lookNow({ start: hint, wasWatched = false, acceptEmpty }: Look): Promise<Scan> {
    const { store, root, watcher, ignores } = this;
    const { signal } = this.closing;
    const began = performance.now();
    const sight = await sightOf(root.path);
    signal.throwIfAborted();
    const before = rootById(store, root.id) ?? root;
    if ('error' in sight) return this.goOffline(before, 'offline', sight.error);

    const doubt = acceptEmpty ? undefined : await this.doubtAbout(sight, before);
    signal.throwIfAborted();
    if (doubt) return this.goOffline(before, 'empty', new VitrineError('not-found', doubt));

    // Reading begins before the first look, so it may have read another disk's files.
    if (before.fileId === RESTORED && before.state !== 'online') requeueRoot(store, root.id);

    const isSameFolder = sight.fileId === before.fileId;
    const start = before.state === 'online' && isSameFolder ? hint : '';
    const { changes, found } = await reconcile(store, root, start, {
      signal,
      wasWatched,
      ignores,
      isLocal: start === '' && !(await isShared(root.path)),
      otherRoots: listRoots(store).map(({ path }) => path),
      isIntact: () => this.isStill(sight.fileId),
      onFolder: (folder) => watcher?.watchFolder(folder),
      giveWay: this.listener.giveWay,
      onWrite: this.listener.onChange,
    });
    watcher?.follow(start, found);
    signal.throwIfAborted();
    const moves = noteFolders(store, root, start, found);
    if (moves.length > 0) this.listener.onMoves(moves);

    const elsewhere = this.unreadable.filter(({ path }) => !isAtOrBelow(start, path));
    this.unreadable = [...found.unreadable, ...elsewhere];
    const problem = this.unreadable[0]?.error.message ?? null;
    if (start === '' || problem !== before.problem || (watcher?.failure && !before.polled)) {
      const polled = watcher ? await this.whyPolled(watcher) : before.polled;
      signal.throwIfAborted();
      this.noteHealth(before, { state: 'online', problem, polled, fileId: sight.fileId });
      this.lookAgainIn(polled ? pollPause(began) : RESCAN_MS);
    }
    return { root: root.path, changes, unreadable: found.unreadable };
  }

  /** A disk that is unmounted leaves its folder behind, and another disk may take its place. */
  private async doubtAbout(
    { fileId, isEmpty }: FolderSight,
    before: RootRow,
  ): Promise<string | undefined> {
    const { store, root } = this;
    const isSameFolder = fileId === before.fileId;
    // Deleting the last file looks the same.
    if (isEmpty && countAssets(store, root.id) > (isSameFolder ? 1 : 0))
      return `${root.path} is suddenly empty, so its disk may not be mounted.`;
    if (isSameFolder || before.fileId === null || countAssets(store, root.id) === 0)
      return undefined;
    const isAnother =
      before.fileId === RESTORED
        ? holdsOnlyStrangers(store, root)
        : !(await holdsAnyOf(root.path, landmarksOf(store, root.id)));
    return isAnother
      ? `${root.path} suddenly holds none of its models, so it may be another disk.`
      : undefined;
  }

  /** A disk can go in the middle of a look. The next look then finds the root offline. */
  private async isStill(fileId: string): Promise<boolean> {
    const sight = await sightOf(this.root.path);
    if ('fileId' in sight && sight.fileId === fileId) return true;
    this.inBackground(this.look({ start: '' }));
    return false;
  }

  private async whyPolled({ failure }: RootWatcher): Promise<string | null> {
    if (failure) return `It can't be watched, because ${failure}.`;
    return (await isShared(this.root.path))
      ? 'It is on a network or virtual drive, which may change unheard.'
      : null;
  }

  private goOffline(before: RootRow, state: RootHealth['state'], error: VitrineError): Scan {
    this.noteHealth(before, { ...before, state, problem: error.message });
    this.lookAgainIn(POLL_MS);
    return { root: this.root.path, changes: noChanges(), unreadable: [{ path: '', error }] };
  }

  private noteHealth(before: RootRow, health: RootHealth): void {
    if (setRootHealth(this.store, before.id, health)) this.listener.onChange([]);
    if (health.state !== before.state) this.listener.onStateChange();
  }

  private lookAgainIn(delay: number): void {
    clearTimeout(this.timer);
    if (this.watcher)
      this.timer = setTimeout(() => this.inBackground(this.look({ start: '' })), delay);
  }

  private inBackground(scan: Promise<unknown>): void {
    scan.catch((error: unknown) => {
      if (this.closing.signal.aborted) return;
      console.error(`Scanning ${this.root.path} failed. ${toFailure(error).message}`);
      this.lookAgainIn(AFTER_FAILURE_MS);
    });
  }
}
