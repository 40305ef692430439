// What the library last saw of some files, for a scan to compare the disk with.
import { setImmediate as yieldToRequests } from 'node:timers/promises';
import { isArchiveName } from '../files/archive.ts';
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

/** What is left for a scan to look at. */
export interface Comparison {
  /** The files that were found, and what the library has by path, without those that both agree on. */
  files: FileState[];
  known: Map<string, KnownFile>;
  /** How many models were left out so. */
  unchanged: number;
}

/**
 * With the library as it is at the moment when this resolves. A whole root is read a page at a time,
 * so that requests are answered meanwhile, unless the library is written to between two pages.
 */
export async function compareWithKnown(
  store: Store,
  root: number,
  path: string,
  files: FileState[],
  signal?: AbortSignal,
): Promise<Comparison> {
  const { version } = store;
  const paged = path === '' && (await inPages(store, root, files, signal));
  if (paged && version === store.version) return paged;
  const known = new Map<string, KnownFile>();
  for (const table of [ASSETS, OTHER_FILES]) {
    const sql = `${table} AND root_id = @root AND ${atOrBelow(path)}`;
    for (const row of store.tuples<Row>(sql, { root, path })) known.set(row[0], toKnown(row));
  }
  return { files, known, unchanged: 0 };
}

export function holdsAssets(store: Store, root: number, folder: string): boolean {
  const sql = `SELECT EXISTS (SELECT 1 FROM assets
               WHERE root_id = @root AND present AND ${atOrBelow(folder)} AND path != @path)`;
  return store.count(sql, { root, path: folder }) > 0;
}

/**
 * Goes through the rows and the files side by side, in the order of their paths, so that a file that
 * is as it was costs no look-up and keeps no object. Where SQLite orders a name differently, the
 * file is only not left out.
 */
async function inPages(
  store: Store,
  root: number,
  files: FileState[],
  signal?: AbortSignal,
): Promise<Comparison> {
  const { version } = store;
  const known = new Map<string, KnownFile>();
  const order = [...files.keys()].sort((a, b) => (files[a].path < files[b].path ? -1 : 1));
  const agreed = new Array<'model' | 'other' | undefined>(files.length).fill(undefined);
  for (const [kind, table] of [
    ['model', ASSETS],
    ['other', OTHER_FILES],
  ] as const) {
    const sql = `${table} AND root_id = ? AND path > ? ORDER BY path LIMIT ${PAGE}`;
    let next = 0;
    for (let after = ''; version === store.version;) {
      const rows = store.tuples<Row>(sql, root, after);
      for (const row of rows) {
        while (next < order.length && files[order[next]].path < row[0]) next++;
        const isFound = next < order.length && files[order[next]].path === row[0];
        if (isFound) agreed[order[next]] = isAsItWas(files[order[next]], row) ? kind : undefined;
        if (!isFound || !agreed[order[next]]) known.set(row[0], toKnown(row));
      }
      if (rows.length < PAGE) break;
      [after] = rows[PAGE - 1];
      await yieldToRequests();
      signal?.throwIfAborted();
    }
  }
  const unchanged = agreed.reduce((sum, kind) => sum + Number(kind === 'model'), 0);
  return { files: files.filter((_, index) => !agreed[index]), known, unchanged };
}

/** In every way, and with nothing due. An archive is needed to stand for its contents. */
function isAsItWas(file: FileState, row: Row): boolean {
  const [path, size, modified, touched, fileId, placeholder, id, , status, errorCode] = row;
  return (
    file.size === size &&
    file.modified === modified &&
    file.touched === touched &&
    file.fileId === fileId &&
    file.placeholder === placeholder &&
    (id === null || (status !== null && errorCode === null)) &&
    !isArchiveName(path)
  );
}

function toKnown(row: Row): KnownFile {
  const [path, size, modified, touched, fileId, placeholder, id, fetched, status, errorCode] = row;
  return {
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
}
