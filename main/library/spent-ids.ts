// A rebuilt database must not give a model an id that an open window still holds for another. So
// the count is kept beside the database too.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeWholeFile } from '../files/write-file.ts';
import { counter, setCounter } from './counters.ts';
import type { Store } from './store.ts';

const FILE = 'spent-ids';
/** Covers those that are given out until the count is next noted, which can then be seldom. */
const MARGIN = 10_000;
/** Sets of ids have a bit for each, so a corrupt count must not be believed. */
const MOST_BELIEVED = 2 ** 26;

export function noteSpentIds(store: Store): void {
  const last = lastId(store);
  if (last === 0 || last + MARGIN / 2 <= notedIn(store.folder)) return;
  writeWholeFile(join(store.folder, FILE), Buffer.from(`${last + MARGIN}\n`), true);
}

/** For a database that is about to be filled anew. */
export function skipSpentIds(store: Store): void {
  const spent = notedIn(store.folder);
  if (spent > lastId(store)) setCounter(store, 'assets', spent);
}

function lastId(store: Store): number {
  return counter(store, 'assets') ?? 0;
}

function notedIn(library: string): number {
  try {
    const count = Number(readFileSync(join(library, FILE), 'utf8'));
    return Number.isInteger(count) && count < MOST_BELIEVED ? count : 0;
  } catch {
    return 0;
  }
}
