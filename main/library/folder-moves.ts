// What names a folder by its path follows it when it moves.
import { isAbsolute } from 'node:path';
import { withFolders } from '../../shared/query.ts';
import { afterMove, lineageOf } from '../files/paths.ts';
import { moveRelinks } from './relinks.ts';
import { listShelves, putShelf } from './shelves.ts';
import type { Store } from './store.ts';
import { moveTextureFolders } from './texture-folders.ts';

/** Takes each folder's new path by its old one. A path goes with the innermost that holds it. */
export function followFolders(store: Store, moves: Map<string, string>): void {
  const moved = (path: string): string => {
    const from = isAbsolute(path) ? lineageOf(path).find((it) => moves.has(it)) : undefined;
    return from === undefined ? path : afterMove(path, from, moves.get(from) ?? from);
  };
  moveRelinks(store, moved);
  moveTextureFolders(store, moved);
  moveStandingExports(store, moved);
  for (const search of listShelves(store, 'search')) {
    const query = withFolders(search.query, moved);
    if (query !== search.query) putShelf(store, { ...search, query });
  }
}

/** One that would become the twin of another stays behind, and says that its folder is gone. */
function moveStandingExports(store: Store, moved: (path: string) => string): void {
  const sql = 'UPDATE OR IGNORE standing_exports SET folder = ?, destination = ? WHERE id = ?';
  const rows = store.all<{ id: number; folder: string; destination: string }>(
    'SELECT * FROM standing_exports',
  );
  for (const { id, folder, destination } of rows)
    store.run(sql, moved(folder), moved(destination), id);
}
