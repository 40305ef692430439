import { stat } from 'node:fs/promises';
import { toFailure } from '../../shared/problem.ts';
import { requeueDependants } from '../library/backlog.ts';
import { polledFiles } from '../library/references.ts';
import { forgetFormerSearchFolders } from '../library/search-folder-files.ts';
import type { Store } from '../library/store.ts';
import { listTextureFolders } from '../library/texture-folders.ts';
import { contentVersion } from './dependencies.ts';
import { pollPause } from './intervals.ts';
import { SearchFolderScanner, type SearchFolderListener } from './search-folder.ts';

/** However many files are polled, it takes no more than a fiftieth of the time. */
const REST_RATIO = 50;

/**
 * Notices changes to the files that models use outside the library's folders. Search folders are
 * scanned and watched. Single files, which may be strewn over many folders and disks, are polled.
 */
export class OutsideFiles implements Disposable {
  private readonly store: Store;
  private readonly listener: SearchFolderListener;
  private readonly scanners = new Map<string, SearchFolderScanner>();
  private timer: NodeJS.Timeout | undefined;
  private isWatching = false;
  private isClosed = false;

  constructor(store: Store, listener: SearchFolderListener) {
    this.store = store;
    this.listener = listener;
  }

  /** Scans the search folders that are new, and forgets those that are no longer wanted. */
  followFolders(): void {
    for (const scanner of this.addScanners()) void scanner.scan();
  }

  async scan(): Promise<void> {
    this.addScanners();
    await Promise.all([this.poll(), ...this.scanners.values().map((scanner) => scanner.scan())]);
  }

  scanFoldersSoon(): void {
    for (const scanner of this.scanners.values()) void scanner.scan();
  }

  watch(): void {
    this.isWatching = true;
    this.addScanners();
    for (const scanner of this.scanners.values()) scanner.watch();
    this.scanFoldersSoon();
    void this.keepPolling();
  }

  [Symbol.dispose](): void {
    this.isClosed = true;
    clearTimeout(this.timer);
    for (const scanner of this.scanners.values()) scanner[Symbol.dispose]();
  }

  /** Gives those that it has added. */
  private addScanners(): SearchFolderScanner[] {
    const folders = listTextureFolders(this.store).flatMap((it) => (it.prefix ? [] : it.path));
    for (const [folder, scanner] of this.scanners) {
      if (folders.includes(folder)) continue;
      scanner[Symbol.dispose]();
      this.scanners.delete(folder);
    }
    forgetFormerSearchFolders(this.store);
    return folders
      .filter((folder) => !this.scanners.has(folder))
      .map((folder) => {
        const scanner = new SearchFolderScanner(this.store, folder, this.listener);
        if (this.isWatching) scanner.watch();
        this.scanners.set(folder, scanner);
        return scanner;
      });
  }

  private async keepPolling(): Promise<void> {
    const began = performance.now();
    await this.poll().catch((error: unknown) => {
      console.error(`Looking at textures failed. ${toFailure(error).message}`);
    });
    const pause = pollPause(began, REST_RATIO);
    if (!this.isClosed) this.timer = setTimeout(() => void this.keepPolling(), pause);
  }

  private async poll(): Promise<void> {
    for (const file of polledFiles(this.store)) {
      const version = contentVersion(await stat(file.path).catch(() => undefined));
      if (this.isClosed) return;
      if (version !== file.version && requeueDependants(this.store, file))
        this.listener.onChange([]);
    }
  }
}
