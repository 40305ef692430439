import { join } from 'node:path';
import type { Store } from './store.ts';

/** The absolute paths of those that are present, in the order asked for. */
export function assetPaths(store: Store, ids: number[]): { id: number; path: string }[] {
  const rows = store.all<{ id: number; root: string; path: string }>(
    `SELECT assets.id, roots.path AS root, assets.path
     FROM json_each(?) AS wanted CROSS JOIN assets JOIN roots ON roots.id = root_id
     WHERE assets.id = wanted.value AND present ORDER BY wanted.key`,
    JSON.stringify(ids),
  );
  return rows.map(({ id, root, path }) => ({ id, path: join(root, path) }));
}
