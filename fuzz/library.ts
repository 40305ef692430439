// What people type or import, taken all the way into a real database.
import { mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { exportTypedData } from '../main/library/data-export.ts';
import { importEdit, restoreTypedData } from '../main/library/data-import.ts';
import { replaceRows } from '../main/library/history.ts';
import { guessPlaces } from '../main/library/root-guesses.ts';
import { findAssetIds } from '../main/library/search.ts';
import { Store } from '../main/library/store.ts';
import { parseTypedData } from '../shared/typed-data.ts';
import { WORK_FOLDER } from './corpus.ts';
import { TYPED_DATA } from './typed-seeds.ts';

const folder = join(WORK_FOLDER, 'library');
rmSync(folder, { recursive: true, force: true });
mkdirSync(folder, { recursive: true });
const store = Store.openForWriting(folder);

export function tryQueries(): (input: Buffer) => void {
  restoreTypedData(store, parseTypedData(TYPED_DATA));
  return (input) => void findAssetIds(store, { query: input.toString(), sort: 'name' });
}

export function tryData(input: Buffer): void {
  const data = parseTypedData(jsonIn(input));
  store.run('BEGIN');
  try {
    restoreTypedData(store, data);
    guessPlaces(store, data.roots);
    const { removed, added } = importEdit(store, data).edit;
    replaceRows(store, removed, added);
    exportTypedData(store);
  } finally {
    store.run('ROLLBACK');
  }
}

function jsonIn(input: Buffer): unknown {
  try {
    return JSON.parse(input.toString());
  } catch {
    return undefined;
  }
}
