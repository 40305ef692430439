import { stat } from 'node:fs/promises';
import { toFailure } from '../../shared/problem.ts';
import { requeueDependants } from '../library/backlog.ts';
import { polledFiles } from '../library/references.ts';
import { forgetFormerSearchFolders } from '../library/search-folder-files.ts';
import type { Store } from '../library/store.ts';
import { listTextureFolders } from '../library/texture-folders.ts';
import { contentVersion } from './dependencies.ts';
import { POLL_MS } from './root-scanner.ts';
import { SearchFolderScanner } from './search-folder.ts';

/** However many files are polled, it takes no more than a fiftieth of the time. */
const POLL_REST = 50;

/**
 * Notices changes to the files that models use outside the library's folders. Search folders are
 * scanned and watched. Single files, which may be strewn over many folders and disks, are polled.
 */
export class OutsideFiles implements Disposable {
  private readonly store: Store;
  private readonly onChange: (files: string[]) => void;
  private readonly scanners = new Map<string, SearchFolderScanner>();
  private timer: NodeJS.Timeout | undefined;
  private isWatching = false;
  private isClosed = false;

  constructor(store: Store, onChange: (files: string[]) => void) {
    this.store = store;
    this.onChange = onChange;
  }

  /** Scans the search folders that are new, and forgets those that are no longer wanted. */
  followFolders(): void {
    for (const scanner of this.addScanners()) void scanner.scan();
  }

  async scan(): Promise<void> {
    this.addScanners();
    await Promise.all([this.poll(), ...this.scanners.values().map((scanner) => scanner.scan())]);
  }

  watch(): void {
    this.isWatching = true;
    this.addScanners();
    for (const scanner of this.scanners.values()) {
      scanner.watch();
      void scanner.scan();
    }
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
        const scanner = new SearchFolderScanner(this.store, folder, this.onChange);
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
    const pause = Math.max(POLL_MS, (performance.now() - began) * POLL_REST);
    if (!this.isClosed) this.timer = setTimeout(() => void this.keepPolling(), pause);
  }

  private async poll(): Promise<void> {
    for (const file of polledFiles(this.store)) {
      const version = contentVersion(await stat(file.path).catch(() => undefined));
      if (this.isClosed) return;
      if (version !== file.version && requeueDependants(this.store, file)) this.onChange([]);
    }
  }
}
