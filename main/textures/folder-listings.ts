import { readdirSync, statSync, type Dirent } from 'node:fs';
import { join } from 'node:path';
import { isClutter, nameKey } from '../files/names.ts';

/** Real names by their key. Several can share one on a disk that tells case apart. */
export interface Listing {
  files: Map<string, string[]>;
  folders: Map<string, string[]>;
}

const EMPTY: Listing = { files: new Map(), folders: new Map() };
const MOST_CACHED = 4096;
/** FAT notes times only this finely, so a folder changed more lately may change again unseen. */
const CLOCK_GRAIN_MS = 2000;

const cache = new Map<string, { modified: number; listing: Listing }>();

/** What a folder holds, remembered for as long as the folder is unchanged. */
export function listFolder(path: string): Listing {
  try {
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
  const listing: Listing = { files: new Map(), folders: new Map() };
  const entries = readdirSync(path, { withFileTypes: true });
  for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const target = entry.isSymbolicLink() ? followLink(path, entry) : entry;
    const names = target?.isFile() ? listing.files : target?.isDirectory() ? listing.folders : null;
    if (!names || isClutter(entry.name)) continue;
    const key = nameKey(entry.name);
    names.set(key, [...(names.get(key) ?? []), entry.name]);
  }
  return listing;
}

function followLink(folder: string, link: Dirent): Pick<Dirent, 'isFile' | 'isDirectory'> | null {
  try {
    return statSync(join(folder, link.name));
  } catch {
    return null;
  }
}
