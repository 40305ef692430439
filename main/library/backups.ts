import { closeSync, fsyncSync, openSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { toFailure } from '../../shared/problem.ts';
import { parseTypedData, type TypedData } from '../../shared/typed-data.ts';
import { writeWholeFile } from '../files/write-file.ts';
import { setBackupMark } from './backup-mark.ts';
import { exportTypedData } from './data-export.ts';
import { BACKUP_FOLDER } from './location.ts';
import { noteSpentIds } from './spent-ids.ts';
import type { Store } from './store.ts';

const BACKUP_NAME = /^data-(\d{4}-\d\d-\d\d)T(\d\d)-(\d\d)-(\d\d)-(\d{3})Z\.json$/;
const LATEST_KEPT = 5;
const DAYS_KEPT = 14;
const SHORTEST_WAIT_MS = 1000;

export interface Backup {
  path: string;
  time: number;
  data: TypedData;
}

/** Saves what the person typed beside the database, soon after each change and on closing. */
export class Backups implements Disposable {
  private readonly store: Store;
  private timer: NodeJS.Timeout | undefined;
  private waitMs = SHORTEST_WAIT_MS;
  private isFailing = false;

  constructor(store: Store) {
    this.store = store;
    this.saveSoon();
  }

  saveSoon(): void {
    this.timer ??= setTimeout(() => this.saveIfChanged(), this.waitMs);
  }

  [Symbol.dispose](): void {
    this.saveIfChanged();
    clearTimeout(this.timer);
  }

  private saveIfChanged(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    try {
      const { store } = this;
      // A damaged database may give less than it holds, which must not become the newest backup.
      if (store.isDamaged) return;
      if (isBackupDue(store)) this.backUp();
      noteSpentIds(store);
      this.isFailing = false;
    } catch (error) {
      const { message } = toFailure(error);
      if (!this.isFailing) console.error(`The backup failed, and will be tried again. ${message}`);
      this.isFailing = true;
    }
    if (this.isFailing) this.saveSoon();
  }

  private backUp(): void {
    const { store } = this;
    const started = performance.now();
    try {
      saveBackup(store.folder, exportTypedData(store), new Date());
      store.transaction(() => {
        store.run('UPDATE state SET needs_backup = 0');
        setBackupMark(store, newestBackupTime(store.folder));
      });
    } finally {
      // However much there is to save, it takes no more than a twentieth of the time.
      this.waitMs = Math.max(SHORTEST_WAIT_MS, (performance.now() - started) * 20);
    }
  }
}

export function isBackupDue(store: Store): boolean {
  if (store.count('SELECT needs_backup FROM state')) return true;
  return !hasBackup(store.folder) && !store.isBlank;
}

/** Keeps the latest few, and the last of each of the latest days that have any. */
export function saveBackup(library: string, data: TypedData, time: Date): void {
  const folder = join(library, BACKUP_FOLDER);
  const path = join(folder, nextName(library, time));
  writeWholeFile(path, Buffer.from(JSON.stringify(data)), true);
  // Older ones go only once this one would survive a power cut.
  const descriptor = openSync(path, 'r+');
  try {
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }

  const names = backupNames(library);
  const byDay = [...Map.groupBy(names, (name) => BACKUP_NAME.exec(name)?.[1]).values()];
  const kept = new Set([
    ...names.slice(0, LATEST_KEPT),
    ...byDay.slice(0, DAYS_KEPT).map(([last]) => last),
  ]);
  // An engine that was killed may have left a draft.
  const drafts = readdirSync(folder).filter((name) => name.endsWith('.part'));
  for (const name of [...names, ...drafts]) if (!kept.has(name)) rmSync(join(folder, name));
}

/** Saves the data as it is now, for good, and gives the file's path. */
export function keepBackup(store: Store): string {
  const bytes = Buffer.from(JSON.stringify(exportTypedData(store)));
  return writeKept(store.folder, nextName(store.folder, new Date()), bytes);
}

/** The prefix keeps it from being pruned or restored. */
export function writeKept(library: string, name: string, bytes: Uint8Array): string {
  const path = join(library, BACKUP_FOLDER, `kept-${name}`);
  writeWholeFile(path, bytes, true);
  return path;
}

/** Later than all the others, even if the clock has been set back. */
function nextName(library: string, time: Date): string {
  const newestTime = newestBackupTime(library);
  const next = newestTime >= time.getTime() ? new Date(newestTime + 1) : time;
  return `data-${next.toISOString().replace(/[:.]/g, '-')}.json`;
}

/** Zero if there is none. */
export function newestBackupTime(library: string): number {
  return timeOf(backupNames(library)[0] ?? '');
}

function timeOf(name: string): number {
  return Date.parse(name.replace(BACKUP_NAME, '$1T$2:$3:$4.$5Z')) || 0;
}

/** The newest that can be read, and how many later ones can't. */
export function latestBackup(library: string): { backup?: Backup; unreadable: number } {
  let unreadable = 0;
  for (const name of backupNames(library)) {
    const path = join(library, BACKUP_FOLDER, name);
    try {
      const data = parseTypedData(JSON.parse(readFileSync(path, 'utf8')));
      return { backup: { path, time: timeOf(name), data }, unreadable };
    } catch {
      // Whatever damaged the database may have reached this file too.
      unreadable++;
    }
  }
  return { unreadable };
}

/** Newest first. */
function backupNames(library: string): string[] {
  try {
    return readdirSync(join(library, BACKUP_FOLDER))
      .filter((name) => BACKUP_NAME.test(name))
      .sort()
      .reverse();
  } catch {
    return [];
  }
}

export function hasBackup(library: string): boolean {
  return backupNames(library).length > 0;
}
