import { opendir, realpath } from 'node:fs/promises';
import { join } from 'node:path';
import type { EngineEvent, IndexProgress } from '../../shared/api.ts';
import { toFailure } from '../../shared/problem.ts';
import type { IndexReport } from '../../shared/reports.ts';
import { readError } from '../files/file-errors.ts';
import { READERS } from '../formats/registry.ts';
import { requeueReadBefore, requeueThoseWithThumbnails } from '../library/backlog.ts';
import { assetCards } from '../library/cards.ts';
import type { PictureCache } from '../library/picture-cache.ts';
import { cacheKeysInUse } from '../library/readings.ts';
import { addRoot, listRoots, removeRoot, type RootRow } from '../library/roots.ts';
import type { Store } from '../library/store.ts';
import type { JobRunner } from '../workers/job.ts';
import { ReadQueue } from './read-queue.ts';
import { RootScanner, type Scan } from './root-scanner.ts';

export interface IndexerParts {
  store: Store;
  cache: PictureCache;
  runner: JobRunner;
  emit(event: EngineEvent): void;
}

/** Keeps a library up to date with its folders. */
export class Indexer implements Disposable {
  private readonly parts: IndexerParts;
  private readonly queue: ReadQueue;
  private readonly scanners = new Map<number, RootScanner>();
  private isWatching = false;
  private isClosed = false;

  constructor(parts: IndexerParts) {
    const { store, cache } = parts;
    this.parts = parts;
    this.queue = new ReadQueue({ ...parts, onSaved: (assets) => this.announce(assets) });
    for (const { format, version } of READERS) requeueReadBefore(store, format, version);
    if (cache.isEmpty) requeueThoseWithThumbnails(store);
    this.followRoots();
  }

  get progress(): IndexProgress {
    const scanning = [...this.scanners.values()].some((scanner) => scanner.isScanning);
    const { done, total } = this.queue.progress;
    return done < total ? { scanning, done, total } : { scanning, done: 0, total: 0 };
  }

  /** Adds a folder, and scans it in the background. */
  async add(folder: string): Promise<RootRow> {
    const root = await this.register(folder);
    this.scanners.get(root.id)?.scanSoon();
    return root;
  }

  remove(root: number): void {
    removeRoot(this.parts.store, root);
    this.followRoots();
  }

  /** Adds the folders, scans every root, and waits until all that it found has been read. */
  async index(folders: string[]): Promise<IndexReport> {
    const problems: IndexReport['problems'] = [];
    for (const path of folders) {
      await this.register(path).catch((error) => problems.push({ path, error: toFailure(error) }));
    }
    const scans = await this.scanEveryRoot();
    await this.queue.drained();
    const report = this.report(scans, problems);
    if (report.changed + report.removed > 0) this.tidyCache();
    return report;
  }

  /** From now on, changes are noticed by themselves. Those made meanwhile are looked for at once. */
  watch(): void {
    if (this.isWatching) return;
    this.isWatching = true;
    this.tidyCache();
    for (const scanner of this.scanners.values()) {
      scanner.watch();
      scanner.scanSoon();
    }
  }

  prioritise(assets: number[]): void {
    this.queue.prioritise(assets);
  }

  [Symbol.dispose](): void {
    this.isClosed = true;
    for (const scanner of this.scanners.values()) scanner[Symbol.dispose]();
    this.queue[Symbol.dispose]();
  }

  private async register(folder: string): Promise<RootRow> {
    let path: string;
    try {
      path = await realpath(folder);
      await (await opendir(path)).close();
    } catch (error) {
      throw readError(folder, error);
    }
    const root = addRoot(this.parts.store, path);
    this.followRoots();
    return root;
  }

  /** A root may be removed meanwhile, or be taken in by a new one, which is then scanned instead. */
  private async scanEveryRoot(): Promise<Scan[]> {
    const scans = new Map<RootScanner, Scan | undefined>();
    for (;;) {
      const current = [...this.scanners.values()];
      const due = current.filter((scanner) => !scans.has(scanner));
      if (due.length === 0) return current.flatMap((scanner) => scans.get(scanner) ?? []);
      await Promise.all(due.map(async (scanner) => scans.set(scanner, await scanner.scan())));
    }
  }

  /** Gives each root a scanner, and stops those whose root is gone. */
  private followRoots(): void {
    const { store } = this.parts;
    const roots = listRoots(store);
    for (const [id, scanner] of this.scanners) {
      if (roots.some((root) => root.id === id)) continue;
      scanner[Symbol.dispose]();
      this.scanners.delete(id);
    }
    for (const root of roots.filter(({ id }) => !this.scanners.has(id))) {
      const scanner = new RootScanner(store, root, (pictureKeys) => {
        this.queue.wake(pictureKeys);
        this.announce([]);
      });
      if (this.isWatching) scanner.watch();
      this.scanners.set(root.id, scanner);
    }
    this.announce([]);
  }

  private report(scans: Scan[], problems: IndexReport['problems']): IndexReport {
    const added = scans.flatMap(({ changes }) => changes.added);
    const changed = scans.flatMap(({ changes }) => changes.changed);
    const failures = assetCards(this.parts.store, [...added, ...changed]).flatMap(
      ({ path, status, error }) => (status === 'failed' && error ? [{ path, error }] : []),
    );
    const unreadable = scans
      .flatMap(({ root, unreadable }) =>
        unreadable.map(({ path, error }) => ({ path: join(root, path), error: toFailure(error) })),
      )
      .filter(({ path }) => !problems.some((problem) => problem.path === path));
    return {
      added: added.length,
      changed: changed.length,
      removed: scans.reduce((sum, { changes }) => sum + changes.removed, 0),
      unchanged: scans.reduce((sum, { changes }) => sum + changes.unchanged, 0),
      failed: failures.length,
      problems: [...problems, ...unreadable, ...failures],
    };
  }

  private tidyCache(): void {
    this.parts.cache.keepOnly(cacheKeysInUse(this.parts.store));
  }

  private announce(assets: number[]): void {
    if (!this.isClosed) this.parts.emit({ type: 'library', assets });
  }
}
