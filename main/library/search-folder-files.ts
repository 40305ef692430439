// What the search folders hold, as of their last scan.
import { keysOfFile } from '../textures/texture-names.ts';
import { requeueUsersWithin } from './backlog.ts';
import { atOrBelow } from './conditions.ts';
import type { Store } from './store.ts';

/** Versions by path, which is relative to the folder. */
export function searchFolderFiles(store: Store, folder: string, path: string): Map<string, string> {
  const rows = store.all<{ path: string; version: string }>(
    `SELECT path, version FROM search_folder_files WHERE folder = @folder AND ${atOrBelow(path)}`,
    { folder, path },
  );
  return new Map(rows.map(({ path, version }) => [path, version]));
}

/** A file without a version is gone. */
export function noteSearchFolderFile(
  store: Store,
  folder: string,
  path: string,
  version: string | undefined,
): void {
  if (version === undefined) {
    store.run('DELETE FROM search_folder_files WHERE folder = ? AND path = ?', folder, path);
  } else {
    store.run(
      'INSERT OR REPLACE INTO search_folder_files VALUES (@folder, @path, @version, @key, @shortKey)',
      { folder, path, version, ...keysOfFile(path) },
    );
  }
}

/** Drops the files of folders that are no longer searched. */
export function forgetFormerSearchFolders(store: Store): void {
  const sql = `SELECT DISTINCT folder FROM search_folder_files
               WHERE folder NOT IN (SELECT path FROM texture_folders WHERE prefix = '')`;
  for (const folder of store.column<string>(sql)) {
    store.transaction(() => {
      store.run('DELETE FROM search_folder_files WHERE folder = ?', folder);
      requeueUsersWithin(store, folder);
    });
  }
}
