// A browser has no folder picker that gives a path, so the window has its own.
import { readdir, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { FolderListing } from '../../shared/api.ts';
import { readError } from '../files/file-errors.ts';
import { isClutter } from '../files/names.ts';
import { typedPath } from './typed-path.ts';

export async function browseFolder(text: string): Promise<FolderListing> {
  const path = typedPath(text);
  const entries = await readdir(path, { withFileTypes: true }).catch((error: unknown) => {
    throw readError(path, error);
  });
  const folders: FolderListing['folders'] = [];
  for (const entry of entries.filter(({ name }) => !name.startsWith('.') && !isClutter(name))) {
    const folder = { name: entry.name, path: join(path, entry.name) };
    const target = entry.isSymbolicLink() ? await stat(folder.path).catch(() => undefined) : entry;
    if (target?.isDirectory()) folders.push(folder);
  }
  folders.sort((a, b) => a.name.localeCompare(b.name, undefined, { numeric: true }));
  return { path, parent: dirname(path) === path ? null : dirname(path), folders };
}
