// Notes the folders that a scan has seen, and finds those that it knew under another path.
import { basename, dirname, join } from 'node:path';
import type { MovedPlace } from '../../shared/api.ts';
import { folderOnDisk, isArchiveName } from '../files/archive.ts';
import { isTaken } from '../files/stats.ts';
import { followFolders } from '../library/folder-moves.ts';
import {
  foldersBelow,
  forgetFolder,
  lastPlaceOf,
  markFolderGone,
  putFolder,
  type KnownFolder,
} from '../library/folders.ts';
import type { RootPlace } from '../library/roots.ts';
import type { Store } from '../library/store.ts';
import { isFileAt } from './file-state.ts';
import type { Walk } from './walk.ts';

/** Gives the outermost that have moved, once all that named them has followed. */
export function noteFolders(
  store: Store,
  root: RootPlace,
  start: string,
  found: Walk,
): MovedPlace[] {
  const seen = new Map(found.folderIds);
  for (const { path, fileId } of found.files) if (isArchiveName(path)) seen.set(`${path}!`, fileId);
  const known = foldersBelow(store, root.id, start);
  const fresh = [...seen].filter(([folder, fileId]) => known.get(folder) !== fileId);
  const gone = [...known.keys()].filter((folder) => !seen.has(folder));
  if (fresh.length + gone.length === 0) return [];

  const origins = new Map<string, KnownFolder>();
  const moves = fresh.flatMap(([folder, fileId]) => {
    const [before, path] = [lastPlaceOf(store, fileId), join(root.path, folder)];
    if (!before) return [];
    origins.set(path, before);
    const wasCarried = join(origins.get(dirname(path))?.path ?? '', basename(path)) === before.path;
    // Where another folder has taken its place, that is the one that its path is meant for.
    return wasCarried || isTaken(folderOnDisk(before.path)) ? [] : { before, folder, path };
  });

  store[moves.length > 0 ? 'durably' : 'transaction'](() => {
    for (const folder of gone) markFolderGone(store, { root: root.id, folder });
    // A second way to one folder, such as a mount, leaves the first as it is.
    for (const it of origins.values())
      if (!isFileAt(folderOnDisk(it.path), it.fileId)) forgetFolder(store, it);
    for (const [folder, fileId] of fresh) putFolder(store, { root: root.id, folder }, fileId);
    if (moves.length > 0)
      followFolders(store, new Map(moves.map((it) => [it.before.path, it.path])));
  });
  return moves.map(({ before, folder }) => ({
    from: { root: before.root, folder: before.folder },
    to: { root: root.id, folder },
  }));
}
