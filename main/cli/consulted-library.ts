// A command on files goes by the library's relinks, rules and up axes, and can do without them.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { answer } from '../../shared/answer.ts';
import { toFailure } from '../../shared/problem.ts';
import { BACKUP_FOLDER, DATABASE_FILE, hasPlace, libraryFolder } from '../library/location.ts';
import { printNotice, type GlobalOptions } from './terminal.ts';

/** The library's folder, once it has been migrated or mended. If it can't be, a notice says so. */
export async function consultedLibrary(options: GlobalOptions): Promise<string | undefined> {
  if (!hasPlace(options.library)) return undefined;
  const folder = libraryFolder(options.library);
  if (![DATABASE_FILE, BACKUP_FOLDER].some((name) => existsSync(join(folder, name)))) return folder;
  try {
    await makeReadable(folder);
  } catch (error) {
    printNotice(`${toFailure(error).message} Its relinks, rules and up axes are not used.`);
  }
  return folder;
}

async function makeReadable(library: string): Promise<void> {
  const { DamagedLibrary, Store } = await import('../library/store.ts');
  const isReadable = (): boolean => {
    try {
      using store = Store.openForReading(library);
      return store !== undefined;
    } catch (error) {
      if (error instanceof DamagedLibrary) return false;
      throw error;
    }
  };
  if (isReadable()) return;
  const { absenceOfLibrary, heldByEarlierRelease } = await import('./library-presence.ts');
  if (absenceOfLibrary(library)) return;
  const { connectToIndex } = await import('./connect.ts');
  await using engine = connectToIndex({ library });
  await answer(engine.api.overview.$get());
  if (!isReadable()) throw heldByEarlierRelease(library);
}
