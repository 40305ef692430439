// Which files there are. Nothing here knows what is in them.
import { basename, posix } from 'node:path';
import { fold } from '../../shared/fold.ts';
import type { FormatName } from '../../shared/model.ts';
import type { RootRow } from './roots.ts';
import { atOrBelow, type Store } from './store.ts';

export interface FileState {
  path: string;
  size: number;
  modified: number;
}

export interface KnownFile extends FileState {
  /** Null for a file that is no model. */
  id: number | null;
  readAt: number | null;
  errorCode: string | null;
}

export function knownFiles(store: Store, root: number, path: string): KnownFile[] {
  return store.all(
    `SELECT path, size, modified, id, read_at AS readAt, error_code AS errorCode
     FROM assets LEFT JOIN readings ON asset_id = id
     WHERE root_id = @root AND present AND ${atOrBelow(path)}
     UNION ALL
     SELECT path, size, modified, NULL, NULL, NULL
     FROM other_files WHERE root_id = @root AND ${atOrBelow(path)}`,
    { root, path },
  );
}

/** Notes a model that is new, changed or back again, and that it needs reading. Gives its id. */
export function putAsset(store: Store, root: RootRow, file: FileState, format: FormatName): number {
  const { path, size, modified } = file;
  store.run('DELETE FROM other_files WHERE root_id = ? AND path = ?', root.id, path);
  const [id] = store.column<number>(
    `INSERT INTO assets (root_id, path, sort_name, format, size, modified) VALUES (?, ?, ?, ?, ?, ?)
     ON CONFLICT DO UPDATE SET
       format = excluded.format, size = excluded.size, modified = excluded.modified,
       present = 1, needs_reading = 1, revision = revision + 1
     RETURNING id`,
    ...[root.id, path, sortName(posix.basename(path)), format, size, modified],
  );
  indexPlace(store, id, root, path);
  return id;
}

/** Numbers are padded, so that "chair 2" sorts before "chair 10". */
function sortName(name: string): string {
  return fold(name).replace(/\d+/g, (digits) => digits.padStart(10, '0'));
}

export function indexPlace(store: Store, id: number, root: RootRow, path: string): void {
  const place = fold(`${basename(root.path)}/${path}`);
  if (store.run('UPDATE search_text SET place = ? WHERE rowid = ?', place, id) > 0) return;
  store.run(
    "INSERT INTO search_text (rowid, place, contents, tags) VALUES (?, ?, '', '')",
    id,
    place,
  );
}

/** An asset with tags is kept, unlisted, until a file is at its path again. */
export function markAbsent(store: Store, ids: number[]): void {
  for (const id of ids) {
    if (store.get('SELECT 1 FROM tags WHERE asset_id = ?', id)) {
      store.run('UPDATE assets SET present = 0 WHERE id = ?', id);
      store.run('DELETE FROM readings WHERE asset_id = ?', id);
    } else {
      store.run('DELETE FROM assets WHERE id = ?', id);
      store.run('DELETE FROM search_text WHERE rowid = ?', id);
    }
  }
}

export function putOtherFile(
  store: Store,
  root: number,
  { path, size, modified }: FileState,
): void {
  store.run('INSERT OR REPLACE INTO other_files VALUES (?, ?, ?, ?)', root, path, size, modified);
}

export function forgetOtherFile(store: Store, root: number, path: string): void {
  store.run('DELETE FROM other_files WHERE root_id = ? AND path = ?', root, path);
}

export function assetAt(store: Store, root: number, path: string): number | undefined {
  const sql = 'SELECT id FROM assets WHERE root_id = ? AND path = ? AND present';
  return store.column<number>(sql, root, path)[0];
}
