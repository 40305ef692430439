// What the library last saw of some files, for a scan to compare the disk with.
import { setImmediate as yieldToRequests } from 'node:timers/promises';
import type { FileState } from './assets.ts';
import { atOrBelow } from './conditions.ts';
import type { Store } from './store.ts';

export interface KnownFile extends FileState {
  /** Null for a file that is no model. */
  id: number | null;
  fetched: number;
  /** Null until it has been read. */
  status: string | null;
  errorCode: string | null;
  /** For the scan to tick off. */
  isSeen: boolean;
}

type Row = [string, number, number, number, string, number, number | null, number, ...Outcome];
type Outcome = [status: string | null, errorCode: string | null];

const PAGE = 2000;
const STATE = 'path, size, modified, touched, file_id, placeholder';
const ASSETS = `SELECT ${STATE}, id, fetched, status, error_code
                FROM assets LEFT JOIN readings ON asset_id = id WHERE present`;
const OTHER_FILES = `SELECT ${STATE}, NULL, 0, NULL, NULL FROM other_files WHERE true`;

/**
 * By their paths, as they are at the moment when it resolves. A whole root is read a page at a time,
 * so that requests are answered meanwhile, unless the library is written to between two pages.
 */
export async function knownFiles(
  store: Store,
  root: number,
  path: string,
  signal?: AbortSignal,
): Promise<Map<string, KnownFile>> {
  const { version } = store;
  const paged = path === '' && (await inPages(store, root, signal));
  if (paged && version === store.version) return paged;
  const known = new Map<string, KnownFile>();
  for (const table of [ASSETS, OTHER_FILES])
    add(known, store.tuples(`${table} AND root_id = @root AND ${atOrBelow(path)}`, { root, path }));
  return known;
}

export function holdsAssets(store: Store, root: number, folder: string): boolean {
  const sql = `SELECT EXISTS (SELECT 1 FROM assets
               WHERE root_id = @root AND present AND ${atOrBelow(folder)} AND path != @path)`;
  return store.count(sql, { root, path: folder }) > 0;
}

async function inPages(
  store: Store,
  root: number,
  signal?: AbortSignal,
): Promise<Map<string, KnownFile>> {
  const { version } = store;
  const known = new Map<string, KnownFile>();
  for (const table of [ASSETS, OTHER_FILES]) {
    const sql = `${table} AND root_id = ? AND path > ? ORDER BY path LIMIT ${PAGE}`;
    for (let after = ''; version === store.version;) {
      const rows = store.tuples<Row>(sql, root, after);
      add(known, rows);
      if (rows.length < PAGE) break;
      [after] = rows[PAGE - 1];
      await yieldToRequests();
      signal?.throwIfAborted();
    }
  }
  return known;
}

function add(known: Map<string, KnownFile>, rows: Row[]): void {
  for (const row of rows) {
    const [path, size, modified, touched, fileId, placeholder, id, fetched, status, errorCode] =
      row;
    const file = {
      path,
      size,
      modified,
      touched,
      fileId,
      placeholder,
      id,
      fetched,
      status,
      errorCode,
      isSeen: false,
    };
    known.set(path, file);
  }
}
