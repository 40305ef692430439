// What names a folder by its path follows it when it moves.
import { isAbsolute } from 'node:path';
import { withValues } from '../../shared/query.ts';
import { afterMove } from '../files/paths.ts';
import { moveRelinks } from './relinks.ts';
import { listShelves, putShelf } from './shelves.ts';
import type { Store } from './store.ts';
import { moveTextureFolders } from './texture-folders.ts';

export interface FolderMove {
  from: string;
  to: string;
}

export function followFolder(store: Store, { from, to }: FolderMove): void {
  const moved = (path: string): string => (isAbsolute(path) ? afterMove(path, from, to) : path);
  store.durably(() => {
    moveRelinks(store, from, to);
    moveTextureFolders(store, from, to);
    moveStandingExports(store, moved);
    for (const search of listShelves(store, 'search'))
      putShelf(store, { ...search, query: withValues(search.query, 'in', moved) });
  });
}

function moveStandingExports(store: Store, moved: (path: string) => string): void {
  const sql = 'UPDATE OR REPLACE standing_exports SET folder = ?, destination = ? WHERE id = ?';
  const rows = store.all<{ id: number; folder: string; destination: string }>(
    'SELECT * FROM standing_exports',
  );
  for (const { id, folder, destination } of rows)
    store.run(sql, moved(folder), moved(destination), id);
}
