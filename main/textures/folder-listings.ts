import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { splitArchiveFolder } from '../files/archive.ts';
import { isClutter } from '../files/names.ts';
import { statOf } from '../files/stats.ts';
import { listArchiveFolder } from './archive-listings.ts';
import { addName, emptyListing, type Listing } from './listing.ts';

const EMPTY = emptyListing();
/** After so many names have been listed, only the folders that are still in use stay. */
const NAMES_PER_SWEEP = 10_000;
const IN_USE_MS = 5000;
/** FAT notes times only this finely, so a folder changed more lately may change again unseen. */
const CLOCK_GRAIN_MS = 2000;

interface Cached {
  modified: number;
  listing: Listing;
  lastUsed: number;
}

const cache = new Map<string, Cached>();
let namesSinceSweep = 0;

/** What a folder on disk or in an archive holds, remembered for as long as the folder is unchanged. */
export function listFolder(path: string): Listing {
  try {
    const archived = splitArchiveFolder(path);
    if (archived) return listArchiveFolder(archived) ?? EMPTY;

    const { mtimeMs, ctimeMs } = statSync(path);
    const modified = Math.max(mtimeMs, ctimeMs);
    const cached = cache.get(path);
    const now = Date.now();
    if (cached) cached.lastUsed = now;
    if (cached?.modified === modified) return cached.listing;

    const listing = readListing(path);
    if (namesSinceSweep > NAMES_PER_SWEEP) forgetUnusedSince(now - IN_USE_MS);
    if (now - modified > CLOCK_GRAIN_MS) cache.set(path, { modified, listing, lastUsed: now });
    return listing;
  } catch {
    // A folder that can't be listed holds no texture that could be used.
    return EMPTY;
  }
}

function forgetUnusedSince(time: number): void {
  for (const [path, { lastUsed }] of cache) if (lastUsed < time) cache.delete(path);
  namesSinceSweep = 0;
}

function readListing(path: string): Listing {
  const listing = emptyListing();
  const entries = readdirSync(path, { withFileTypes: true });
  namesSinceSweep += entries.length + 1;
  for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const target = entry.isSymbolicLink() ? statOf(join(path, entry.name)) : entry;
    const names = target?.isFile() ? listing.files : target?.isDirectory() ? listing.folders : null;
    if (names && !isClutter(entry.name)) addName(names, entry.name);
  }
  return listing;
}
