import { basename } from 'node:path';
import { childPath, isWithin, relativePath } from '../files/paths.ts';
import { indexPlace, markAbsent } from './assets.ts';
import { atOrBelow, type Store } from './store.ts';

export interface RootRow {
  id: number;
  path: string;
  offline: number;
  problem: string | null;
}

export function rootName(path: string): string {
  return basename(path) || path;
}

export function listRoots(store: Store): RootRow[] {
  return store.all('SELECT id, path, offline, problem FROM roots WHERE NOT removed ORDER BY path');
}

/** Roots never nest: gives the one that covers the folder, which takes in any that lie within. */
export function addRoot(store: Store, path: string): RootRow {
  const covering = listRoots(store).find((root) => isWithin(root.path, path));
  if (covering) return covering;

  return store.transaction(() => {
    const [id] = store.column<number>(
      'INSERT INTO roots (path) VALUES (?) ON CONFLICT DO UPDATE SET removed = 0 RETURNING id',
      path,
    );
    const root = { id, path, offline: 0, problem: null };
    setRootState(store, id, false, null);
    for (const other of store.all<RootRow>('SELECT id, path FROM roots WHERE id != ?', id)) {
      if (isWithin(path, other.path)) {
        moveAssets(store, other, '', root, relativePath(path, other.path));
        removeRoot(store, other.id);
      } else if (isWithin(other.path, path)) {
        moveAssets(store, other, relativePath(other.path, path), root, '');
      }
    }
    return root;
  });
}

function moveAssets(
  store: Store,
  from: RootRow,
  folder: string,
  to: RootRow,
  newFolder: string,
): void {
  const assets = store.all<{ id: number; path: string }>(
    `SELECT id, path FROM assets WHERE root_id = @root AND ${atOrBelow(folder)}`,
    { root: from.id, path: folder },
  );
  for (const asset of assets) {
    const path = childPath(
      newFolder,
      folder === '' ? asset.path : asset.path.slice(folder.length + 1),
    );
    const sql = 'UPDATE OR IGNORE assets SET root_id = ?, path = ? WHERE id = ?';
    if (store.run(sql, to.id, path, asset.id) > 0) indexPlace(store, asset.id, to, path);
  }
}

export function removeRoot(store: Store, id: number): void {
  store.transaction(() => {
    markAbsent(store, store.column('SELECT id FROM assets WHERE root_id = ?', id));
    store.run('DELETE FROM other_files WHERE root_id = ?', id);
    store.run('UPDATE roots SET removed = 1 WHERE id = ?', id);
  });
}

/** Gives whether anything changed. */
export function setRootState(
  store: Store,
  id: number,
  offline: boolean,
  problem: string | null,
): boolean {
  const sql = `UPDATE roots SET offline = @offline, problem = @problem
               WHERE id = @id AND (offline != @offline OR problem IS NOT @problem)`;
  return store.run(sql, { id, offline: Number(offline), problem }) > 0;
}
