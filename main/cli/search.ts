import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { AssetCard } from '../../shared/api.ts';
import { VitrineError } from '../../shared/problem.ts';
import type { Search, SortKey } from '../../shared/requests.ts';
import { counted, formatCount } from '../../shared/wording.ts';
import { readAddress } from '../engine/address.ts';
import { assetCards } from '../library/cards.ts';
import { labellingsOf, toLabelling, type Labelling } from '../library/labels.ts';
import { DATABASE_FILE, libraryFolder } from '../library/location.ts';
import { hasBackup } from '../library/backups.ts';
import { isHalfRebuilt, markDamaged } from '../library/recovery.ts';
import { findAssetIds } from '../library/search.ts';
import { DamagedLibrary, Store } from '../library/store.ts';
import {
  EXIT,
  print,
  printJson,
  printNotice,
  printTable,
  UsageError,
  type GlobalOptions,
} from './terminal.ts';

interface Options extends GlobalOptions {
  limit?: number;
  offset?: number;
  /** Having no library is a failure, and not an empty result. */
  mustExist?: boolean;
}

interface Matches {
  total: number;
  assets: (AssetCard & Labelling)[];
}

export async function search(
  words: string[],
  options: Options & { sort: SortKey; reverse?: boolean },
): Promise<number> {
  const unknown = words.find((word) => /^--\w/.test(word));
  if (unknown) throw new UsageError(`error: unknown option '${unknown}'`);
  const { sort, reverse = false } = options;
  const { total, assets } = await findAssets(
    { query: words.join(' '), sort, reverse: `${reverse}` },
    options,
  );

  if (options.json) {
    printJson({ total, assets: assets.map(toJson) });
    return EXIT.done;
  }
  const rows = assets.map(({ path, format, status, triangles, tags }) => {
    return [path, format, status, formatCount(triangles), tags.join(', ')];
  });
  if (rows.length > 0) printTable([['Path', 'Format', 'Status', 'Triangles', 'Tags'], ...rows]);
  print(
    (assets.length < total ? `${formatCount(assets.length)} of ` : '') + counted(total, 'model'),
  );
  return EXIT.done;
}

/** Reads the database itself, so it works whatever the engine is busy with. */
export async function findAssets(search: Search, options: Options): Promise<Matches> {
  const folder = libraryFolder(options.library);
  if (!existsSync(join(folder, DATABASE_FILE)) && !hasBackup(folder)) {
    const message = `There is no library in ${folder}. "vitrine index FOLDER" makes one.`;
    if (options.mustExist) throw new VitrineError('not-found', message);
    printNotice(message);
    return { total: 0, assets: [] };
  }

  try {
    const matches = isAbandonedInRepair(folder) ? undefined : read(folder, search, options);
    if (matches) return matches;
  } catch (error) {
    if (!(error instanceof DamagedLibrary)) throw error;
    markDamaged(folder);
  }
  // An engine migrates a library of an earlier release, and mends a damaged one.
  const { catchUp, connect } = await import('./connect.ts');
  await using engine = connect(options);
  await catchUp(engine.api);
  return read(folder, search, options) ?? { total: 0, assets: [] };
}

/** The command that mended the library may have ended before the index was rebuilt. */
function isAbandonedInRepair(folder: string): boolean {
  using store = Store.openForReading(folder);
  return store !== undefined && isHalfRebuilt(store) && !readAddress(folder);
}

function read(
  folder: string,
  search: Search,
  { offset = 0, limit = Infinity }: Options,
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
    return { total: ids.length, assets };
  });
}

function toJson(asset: Matches['assets'][number]): object {
  const { path, format, status, triangles, tags, size, identical, sameGeometry, error } = asset;
  const { rating, collections, notes, author, licence, source } = asset;
  return {
    path,
    format,
    status,
    triangles,
    tags,
    size,
    modified: new Date(asset.modified).toISOString(),
    rating,
    collections,
    notes,
    author,
    licence,
    source,
    identical,
    sameGeometry,
    error,
  };
}
