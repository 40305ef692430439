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
  let state = await stateOf(library);
  if (state === 'unreadable') {
    const { absenceOfLibrary, heldByEarlierRelease } = await import('./library-presence.ts');
    if (absenceOfLibrary(library)) return;
    const { bringUpToDate } = await import('../engine/bring-up-to-date.ts');
    if (!bringUpToDate(library)) await waitForEngine(library);
    state = await stateOf(library);
    if (state === 'unreadable') throw heldByEarlierRelease(library);
  }
  if (state === 'unscanned') {
    printNotice(
      'The library was repaired, and may not find textures until you run "vitrine index".',
    );
  }
}

async function stateOf(library: string): Promise<'whole' | 'unscanned' | 'unreadable'> {
  const { DamagedLibrary, Store } = await import('../library/store.ts');
  const { hasUnscannedRoots } = await import('../library/roots.ts');
  try {
    using store = Store.openForReading(library);
    if (!store) return 'unreadable';
    return hasUnscannedRoots(store) ? 'unscanned' : 'whole';
  } catch (error) {
    if (error instanceof DamagedLibrary) return 'unreadable';
    throw error;
  }
}

/** One that is starting answers once it has migrated or mended the library. */
async function waitForEngine(library: string): Promise<void> {
  const { connect } = await import('./connect.ts');
  await using engine = connect({ library });
  await answer(engine.api.overview.$get());
}
