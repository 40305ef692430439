// Opening a library for its engine, and mending it first if that is needed.
import { existsSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { makeFolder } from '../files/write-file.ts';
import { latestBackup } from './backups.ts';
import { restoreTypedData } from './data-import.ts';
import { setNotice } from './overview.ts';
import { DamagedLibrary, DATABASE_FILE, Store } from './store.ts';

const DAMAGE_MARK = 'library.damaged';
/** A larger one would delay every start. Its damage is found by the query that meets it. */
const LARGEST_CHECKED_BYTES = 16 * 1024 ** 2;

/** Has the next engine set the database aside. */
export function markDamaged(folder: string): void {
  writeFileSync(join(folder, DAMAGE_MARK), '');
}

export function isMarkedDamaged(folder: string): boolean {
  return existsSync(join(folder, DAMAGE_MARK));
}

/** `repair` says what was done, if anything was. The index is left for a scan to rebuild. */
export function openLibrary(folder: string): { store: Store; repair?: string } {
  const sound = isMarkedDamaged(folder) ? undefined : openIfSound(folder);
  const aside = sound ? undefined : setAside(folder);
  const store = sound ?? Store.openForWriting(folder);
  try {
    return { store, repair: store.durably(() => restoreIfBlank(store, aside)) };
  } catch (error) {
    store[Symbol.dispose]();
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

/** Goes by what the database holds, so that it also finishes a repair that was interrupted. */
function restoreIfBlank(store: Store, aside: string | undefined): string | undefined {
  if (store.count('SELECT EXISTS (SELECT 1 FROM roots) OR EXISTS (SELECT 1 FROM shelves)'))
    return undefined;
  const backup = latestBackup(store.folder);
  const { roots = [], collections = [], searches = [] } = backup?.data ?? {};
  const holdsAnything = roots.length + collections.length + searches.length > 0;
  if (!holdsAnything && !aside) return undefined;

  if (backup) restoreTypedData(store, backup.data);
  const repair = [
    aside
      ? `The library was damaged, and has been set aside in ${aside}.`
      : "The library's database was missing.",
    backup
      ? `Your folders, tags and other data were restored from ${backup.path}, and the index is being rebuilt.`
      : 'There was no backup, so add your folders again.',
  ].join(' ');
  setNotice(store, repair);
  return repair;
}
