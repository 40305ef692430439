import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { answer } from '../../shared/answer.ts';
import type { AssetCard } from '../../shared/api.ts';
import { counted, formatCount } from '../../shared/wording.ts';
import { assetCards } from '../library/cards.ts';
import { libraryFolder } from '../library/location.ts';
import { findAssetIds } from '../library/search.ts';
import { DATABASE_FILE, Store } from '../library/store.ts';
import { EXIT, print, printJson, printTable, UsageError, type GlobalOptions } from './terminal.ts';

export async function search(
  words: string[],
  options: GlobalOptions & { limit?: number },
): Promise<number> {
  const unknown = words.find((word) => /^--\w/.test(word));
  if (unknown) throw new UsageError(`error: unknown option '${unknown}'`);
  const { total, assets } = await findAssets(words.join(' '), options.limit ?? Infinity, options);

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
export async function findAssets(
  query: string,
  limit: number,
  options: GlobalOptions,
): Promise<{ total: number; assets: AssetCard[] }> {
  using store = await openForReading(options);
  if (!store) return { total: 0, assets: [] };
  return store.transaction(() => {
    const ids = findAssetIds(store, { query, sort: 'name' }, true);
    return { total: ids.length, assets: assetCards(store, ids.slice(0, limit)) };
  });
}

async function openForReading(options: GlobalOptions): Promise<Store | undefined> {
  const folder = libraryFolder(options.library);
  const store = Store.openForReading(folder);
  if (store || !existsSync(join(folder, DATABASE_FILE))) return store;

  // A library from an earlier release is migrated by the engine that opens it.
  const { connect } = await import('./connect.ts');
  await using engine = connect(options);
  await answer(engine.api.overview.$get());
  return Store.openForReading(folder);
}

function toJson({
  path,
  format,
  status,
  triangles,
  tags,
  size,
  modified,
  error,
}: AssetCard): object {
  return {
    path,
    format,
    status,
    triangles,
    tags,
    size,
    modified: new Date(modified).toISOString(),
    error,
  };
}
