import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { splitArchiveFolder } from '../files/archive.ts';
import { isClutter } from '../files/names.ts';
import { statOf } from '../files/stats.ts';
import { listArchiveFolder } from './archive-listings.ts';
import { addName, emptyListing, type Listing } from './listing.ts';

const EMPTY = emptyListing();
const MOST_CACHED = 4096;
/** FAT notes times only this finely, so a folder changed more lately may change again unseen. */
const CLOCK_GRAIN_MS = 2000;

const cache = new Map<string, { modified: number; listing: Listing }>();

/** What a folder on disk or in an archive holds, remembered for as long as the folder is unchanged. */
export function listFolder(path: string): Listing {
  try {
    const archived = splitArchiveFolder(path);
    if (archived) return listArchiveFolder(archived) ?? EMPTY;

    const { mtimeMs, ctimeMs } = statSync(path);
    const modified = Math.max(mtimeMs, ctimeMs);
    const cached = cache.get(path);
    if (cached?.modified === modified) return cached.listing;

    const isSettled = Date.now() - modified > CLOCK_GRAIN_MS;
    const listing = readListing(path);
    if (cache.size >= MOST_CACHED) cache.clear();
    if (isSettled) cache.set(path, { modified, listing });
    return listing;
  } catch {
    // A folder that can't be listed holds no texture that could be used.
    return EMPTY;
  }
}

function readListing(path: string): Listing {
  const listing = emptyListing();
  const entries = readdirSync(path, { withFileTypes: true });
  for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const target = entry.isSymbolicLink() ? statOf(join(path, entry.name)) : entry;
    const names = target?.isFile() ? listing.files : target?.isDirectory() ? listing.folders : null;
    if (names && !isClutter(entry.name)) addName(names, entry.name);
  }
  return listing;
}
