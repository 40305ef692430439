// Opening a library for its engine, and mending it first if that is needed.
import { existsSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { VitrineError } from '../../shared/problem.ts';
import { counted } from '../../shared/wording.ts';
import { makeFolder } from '../files/write-file.ts';
import { countWaiting } from './backlog.ts';
import { backupMark, setBackupMark } from './backup-mark.ts';
import { isBackupDue, latestBackup, newestBackupTime, saveBackup } from './backups.ts';
import { exportTypedData } from './data-export.ts';
import { restoreTypedData } from './data-import.ts';
import { DATABASE_FILE } from './location.ts';
import { setNotice } from './overview.ts';
import { hasUnscannedRoots, ROOTS_AT_HAND } from './roots.ts';
import { keepBackupAhead } from './setbacks.ts';
import { skipSpentIds } from './spent-ids.ts';
import { DamagedLibrary, Store } from './store.ts';

const DAMAGE_MARK = 'library.damaged';
/** All that a backup is made from. */
const TYPED_TABLES = [
  'state',
  'roots',
  'assets',
  'labels',
  'shelves',
  'texture_folders',
  'export_presets',
  'standing_exports',
];
/** A larger one would delay every start. Its damage is found by the query that meets it. */
const LARGEST_CHECKED_BYTES = 16 * 1024 ** 2;

/** Has the next engine set the database aside. */
export function markDamaged(folder: string): void {
  writeFileSync(join(folder, DAMAGE_MARK), '');
}

function isMarkedDamaged(folder: string): boolean {
  return existsSync(join(folder, DAMAGE_MARK));
}

/** An open database outlives its file, and another process may meet damage that this one hasn't. */
export function needsRepair(folder: string): boolean {
  return isMarkedDamaged(folder) || !existsSync(join(folder, DATABASE_FILE));
}

/** The library was repaired, and its index is not whole again yet. */
export function isHalfRebuilt(store: Store): boolean {
  if (hasUnscannedRoots(store)) return true;
  if (!store.count('SELECT notice IS NOT NULL FROM state')) return false;
  // An earlier release's repair left a root's id null.
  return store.count(`${ROOTS_AT_HAND} AND file_id IS NULL`) + countWaiting(store) > 0;
}

/** `repair` says what was done, if anything was. The index is left for a scan to rebuild. */
export function openLibrary(folder: string): { store: Store; repair?: string } {
  const sound = isMarkedDamaged(folder) ? undefined : openIfSound(folder);
  if (!sound) salvage(folder);
  const aside = sound ? undefined : setAside(folder);
  const store = sound ?? Store.openForWriting(folder);
  try {
    return { store, repair: store.durably(() => squareWithBackups(store, aside)) };
  } catch (error) {
    store[Symbol.dispose]();
    if (error instanceof DamagedLibrary) markDamaged(folder);
    throw error;
  }
}

function openIfSound(folder: string): Store | undefined {
  let store: Store | undefined;
  try {
    store = Store.openForWriting(folder);
    const isSmall = statSync(join(folder, DATABASE_FILE)).size <= LARGEST_CHECKED_BYTES;
    if (!isSmall || store.column('PRAGMA quick_check(1)')[0] === 'ok') return store;
  } catch (error) {
    if (!(error instanceof DamagedLibrary)) {
      store?.[Symbol.dispose]();
      throw error;
    }
  }
  store?.[Symbol.dispose]();
  return undefined;
}

/** Damage is mostly in the index. What was typed since the last backup can then still be saved. */
function salvage(folder: string): void {
  try {
    using store = Store.openForReading(folder);
    if (!store || !isBackupDue(store)) return;
    const isWhole = (table: string): boolean =>
      store.column(`PRAGMA integrity_check(${table})`)[0] === 'ok';
    if (TYPED_TABLES.every(isWhole)) saveBackup(folder, exportTypedData(store), new Date());
  } catch (error) {
    if (error instanceof VitrineError && error.code === 'unwritable') throw error;
  }
}

function setAside(folder: string): string {
  const aside = join(folder, `damaged-${new Date().toISOString().replace(/[:.]/g, '-')}`);
  makeFolder(aside);
  // The database goes last, so that a new one can never meet the old one's log.
  for (const name of ['-wal', '-shm', ''].map((suffix) => DATABASE_FILE + suffix)) {
    if (existsSync(join(folder, name))) renameSync(join(folder, name), join(aside, name));
  }
  rmSync(join(folder, DAMAGE_MARK), { force: true });
  return aside;
}

function squareWithBackups(store: Store, aside: string | undefined): string | undefined {
  const notice = restoreIfBlank(store, aside) ?? keepBackupAhead(store);
  if (notice) setNotice(store, notice);
  const newest = newestBackupTime(store.folder);
  if (backupMark(store) !== newest) setBackupMark(store, newest);
  return notice;
}

/** Goes by what the database holds, so that it also finishes a repair that was interrupted. */
function restoreIfBlank(store: Store, aside: string | undefined): string | undefined {
  // One that the person has just emptied is blank too, and ahead of its backup.
  if (!store.isBlank || isBackupDue(store)) return undefined;
  const { backup, unreadable } = latestBackup(store.folder);
  const { roots = [], collections = [], searches = [], textureFolders = [] } = backup?.data ?? {};
  const presets = backup?.data.presets ?? [];
  const holdsAnything = [roots, collections, searches, textureFolders, presets].some(
    (it) => it.length > 0,
  );
  const hasLostBackups = unreadable > 0 && backupMark(store) === undefined;
  if (!holdsAnything && !aside && !hasLostBackups) return undefined;

  skipSpentIds(store);
  if (backup) restoreTypedData(store, backup.data);
  return [
    aside
      ? `The library was damaged, and has been set aside in ${aside}.`
      : "The library's database was missing.",
    backup
      ? `Your folders, tags and other data were restored from ${backup.path}, and the index is being rebuilt.`
      : 'There was no backup that could be read, so add your folders again.',
    ...(backup && unreadable > 0
      ? [
          `${counted(unreadable, 'later backup')} could not be read, so your latest changes may be missing.`,
        ]
      : []),
    ...(roots.some((it) => it.paused && !it.removed)
      ? ['Resume a paused folder to rebuild it too.']
      : []),
  ].join(' ');
}
