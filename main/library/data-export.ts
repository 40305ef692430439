import { TYPED_DATA_VERSION, type TypedAsset, type TypedData } from '../../shared/typed-data.ts';
import { listPresets } from './export-presets.ts';
import { labelsOf, toLabelling, toOrientation, toRepairs } from './labels.ts';
import { patternsOf } from './roots.ts';
import { listShelves } from './shelves.ts';
import { listOrders } from './standing-exports.ts';
import type { Store } from './store.ts';
import { listTextureFolders } from './texture-folders.ts';

interface AssetRow {
  id: number;
  path: string;
  sha256: string | null;
  size: number;
  modified: number;
  fileId: string;
  present: number;
  answered: number;
}

export function exportTypedData(store: Store): TypedData {
  const rows = store.all<{
    id: number;
    path: string;
    removed: number;
    paused: number;
    ignored: string;
  }>('SELECT id, path, removed, paused, ignored FROM roots ORDER BY path');
  const assets = Map.groupBy(labelledAssets(store), ([root]) => root);
  const roots = rows.map((root) => ({
    path: root.path,
    removed: Boolean(root.removed),
    paused: Boolean(root.paused),
    ignore: patternsOf(root),
    assets: assets.get(root.id)?.map(([, asset]) => asset) ?? [],
  }));
  const textureFolders = listTextureFolders(store);
  const presets = listPresets(store);
  const standingExports = listOrders(store).map(({ folder, destination, settings }) => ({
    folder,
    destination,
    settings,
  }));
  return {
    vitrine: TYPED_DATA_VERSION,
    roots: roots.filter(({ removed, assets }) => !removed || assets.length > 0),
    collections: listShelves(store, 'collection').map(({ name }) => name),
    searches: listShelves(store, 'search').map(({ name, query }) => ({ name, query })),
    ...(textureFolders.length > 0 && { textureFolders }),
    ...(presets.length > 0 && { presets }),
    ...(standingExports.length > 0 && { standingExports }),
  };
}

function labelledAssets(store: Store): [root: number, asset: TypedAsset][] {
  const rows = store.all<AssetRow & { root: number }>(
    `SELECT id, root_id AS root, path, content_hash AS sha256, size, modified, file_id AS fileId,
       present, answered
     FROM assets WHERE id IN (SELECT asset_id FROM labels) ORDER BY path, id`,
  );
  const ids = rows.map(({ id }) => id);
  const labels = Map.groupBy(labelsOf(store, ids), ({ asset }) => asset);
  return rows.map(({ id, root, sha256, present, answered, ...file }) => {
    const own = labels.get(id);
    const typed = { ...toLabelling(own), ...toRepairs(own), ...toOrientation(own) };
    const filled = Object.entries({ answered: Boolean(answered), ...typed }).filter(([, value]) =>
      Array.isArray(value) ? value.length > 0 : value,
    );
    return [
      root,
      { ...file, sha256: sha256 ?? undefined, gone: !present, ...Object.fromEntries(filled) },
    ];
  });
}
