// The folders that scans have seen, by what the file system knows them as.
import { join } from 'node:path';
import type { FolderPlace } from '../../shared/api.ts';
import { atOrBelow } from './conditions.ts';
import type { Store } from './store.ts';

export interface KnownFolder extends FolderPlace {
  /** Absolute. */
  path: string;
  fileId: string;
}

/** The file ids of those that are present, by their paths from the root. */
export function foldersBelow(store: Store, root: number, path: string): Map<string, string> {
  const sql = `SELECT path, file_id FROM folders WHERE root_id = @root AND present
               AND (${atOrBelow(path)} OR path = @path || '!')`;
  return new Map(store.tuples<[string, string]>(sql, { root, path }));
}

/** Where a folder with this id was last seen. */
export function lastPlacesOf(store: Store, fileId: string): KnownFolder[] {
  const rows = store.all<FolderPlace & { top: string }>(
    `SELECT root_id AS root, folders.path AS folder, roots.path AS top
     FROM folders JOIN roots ON roots.id = root_id
     WHERE folders.file_id = ? AND state != 'offline' AND NOT removed`,
    fileId,
  );
  return rows.map(({ root, folder, top }) => ({ root, folder, path: join(top, folder), fileId }));
}

export function putFolder(store: Store, { root, folder, fileId }: KnownFolder): void {
  store.run('INSERT OR REPLACE INTO folders VALUES (?, ?, ?, 1)', root, folder, fileId);
}

/** With all below it, as gone until they are seen there: one may have been taken out before. */
export function moveFolders(store: Store, from: FolderPlace, to: FolderPlace): void {
  store.run(
    `UPDATE OR REPLACE folders
     SET root_id = @toRoot, path = @to || substr(path, length(@path) + 1), present = 0
     WHERE root_id = @root AND ${atOrBelow(from.folder)}`,
    { root: from.root, path: from.folder, toRoot: to.root, to: to.folder },
  );
}

export function markFolderGone(store: Store, { root, folder }: FolderPlace): void {
  store.run('UPDATE folders SET present = 0 WHERE root_id = ? AND path = ?', root, folder);
}

export function forgetGoneFolders(store: Store): void {
  store.run('DELETE FROM folders WHERE NOT present');
}
