import type { AssetCard } from '../../shared/api.ts';
import type { Search } from '../../shared/requests.ts';
import { counted } from '../../shared/wording.ts';
import { readAddress } from '../engine/address.ts';
import { countUnread } from '../library/backlog.ts';
import { assetCards } from '../library/cards.ts';
import { labellingsOf, toLabelling, type Labelling } from '../library/labels.ts';
import { libraryFolder } from '../library/location.ts';
import { isHalfRebuilt, markDamaged } from '../library/recovery.ts';
import { findAssetIds } from '../library/search.ts';
import { backupAhead } from '../library/setbacks.ts';
import { DamagedLibrary, Store } from '../library/store.ts';
import { absenceOfLibrary, heldByEarlierRelease } from './library-presence.ts';
import { printNotice, type GlobalOptions } from './terminal.ts';

export interface FindOptions extends GlobalOptions {
  limit?: number;
  offset?: number;
  /** Having no library is a failure, and not an empty result. */
  mustExist?: boolean;
}

export type Match = AssetCard & Labelling;

interface Matches {
  total: number;
  assets: Match[];
  /** The library's models that have never been read, and so can't be among them. */
  unread: number;
}

/** Reads the database itself, so it works whatever the engine is busy with. */
export async function findAssets(search: Search, options: FindOptions): Promise<Matches> {
  const folder = libraryFolder(options.library);
  const absence = absenceOfLibrary(folder);
  if (absence) {
    if (options.mustExist) throw absence;
    printNotice(absence.message);
    return { total: 0, assets: [], unread: 0 };
  }

  try {
    const matches = needsEngine(folder) ? undefined : read(folder, search, options);
    if (matches) return matches;
  } catch (error) {
    if (!(error instanceof DamagedLibrary)) throw error;
    markDamaged(folder);
  }
  // An engine migrates a library of an earlier release, and mends a damaged one.
  const { catchUp, connect } = await import('./connect.ts');
  await using engine = connect(options);
  await catchUp(engine.api);
  const matches = read(folder, search, options);
  if (!matches) throw heldByEarlierRelease(folder);
  return matches;
}

export function warnOfUnread(unread: number): void {
  if (unread === 0) return;
  printNotice(`This leaves out ${counted(unread, 'model')} not read yet: run "vitrine index".`);
}

function needsEngine(folder: string): boolean {
  using store = Store.openForReading(folder);
  if (!store) return false;
  // The command that mended the library may have ended before the index was rebuilt.
  return (isHalfRebuilt(store) && !readAddress(folder)) || backupAhead(store) !== undefined;
}

function read(
  folder: string,
  search: Search,
  { offset = 0, limit = Infinity }: FindOptions,
): Matches | undefined {
  using store = Store.openForReading(folder);
  return store?.transaction(() => {
    const ids = findAssetIds(store, { ...search, read: 'true' });
    const page = ids.slice(offset, offset + limit);
    const labellings = labellingsOf(store, page);
    const assets = assetCards(store, page).map((card) => ({
      ...card,
      ...(labellings.get(card.id) ?? toLabelling()),
    }));
    return { total: ids.length, assets, unread: countUnread(store) };
  });
}
