// Notes the folders that a scan has seen, and finds those that it knew under another path.
import { basename, dirname, join } from 'node:path';
import type { MovedPlace } from '../../shared/api.ts';
import { folderOnDisk, isArchiveName } from '../files/archive.ts';
import { isTaken, realPath } from '../files/stats.ts';
import { followFolders } from '../library/folder-moves.ts';
import {
  foldersBelow,
  lastPlacesOf,
  markFolderGone,
  moveFolders,
  putFolder,
  type KnownFolder,
} from '../library/folders.ts';
import type { RootPlace } from '../library/roots.ts';
import type { Store } from '../library/store.ts';
import type { Walk } from './walk.ts';

interface Move {
  from: KnownFolder;
  to: KnownFolder;
}

/** Gives those that have moved, the deepest first, once all that named them has followed. */
export function noteFolders(
  store: Store,
  root: RootPlace,
  start: string,
  found: Walk,
): MovedPlace[] {
  const seen = new Map(found.folderIds);
  for (const { path, fileId } of found.files) if (isArchiveName(path)) seen.set(`${path}!`, fileId);
  const known = foldersBelow(store, root.id, start);
  const gone = [...known.keys()].filter((folder) => !seen.has(folder));
  const fresh = [...seen]
    .filter(([folder, fileId]) => known.get(folder) !== fileId)
    .map(([folder, fileId]) => ({ root: root.id, folder, path: join(root.path, folder), fileId }));
  if (fresh.length + gone.length === 0) return [];

  const moves = movesAmong(store, fresh).sort((a, b) => b.from.path.length - a.from.path.length);
  const save = (): void => {
    for (const folder of gone) markFolderGone(store, { root: root.id, folder });
    for (const { from, to } of moves) moveFolders(store, from, to);
    for (const folder of fresh) putFolder(store, folder);
    if (moves.length > 0) followFolders(store, pathsOf(moves));
  };
  // Only what a person typed is worth waiting for the disk.
  if (moves.length > 0) store.durably(save);
  else store.transaction(save);

  const placeOf = ({ root, folder }: KnownFolder): MovedPlace['to'] => ({ root, folder });
  return moves.map(({ from, to }) => ({ from: placeOf(from), to: placeOf(to) }));
}

/** Leaves out those that only went with the folder above, which must come before them. */
function movesAmong(store: Store, folders: KnownFolder[]): Move[] {
  const origins = new Map<string, string>();
  const moves: Move[] = [];
  for (const to of folders) {
    // Archives that are hard links share an id.
    const places = lastPlacesOf(store, to.fileId);
    const ifCarried = join(origins.get(dirname(to.path)) ?? '', basename(to.path));
    if (places.some(({ path }) => path === ifCarried)) {
      origins.set(to.path, ifCarried);
      continue;
    }
    const left = places.filter((from) => hasLeft(from.path, to.path));
    if (left.length === 1) moves.push({ from: left[0], to });
    const origin = left.at(0) ?? places.at(0);
    if (origin) origins.set(to.path, origin.path);
  }
  return moves;
}

/** Where another folder has taken its place, that is the one that the path is meant for. */
function hasLeft(from: string, to: string): boolean {
  const [before, now] = [folderOnDisk(from), folderOnDisk(to)];
  const isLinkToIt = before !== now && realPath(before) === realPath(now);
  return !isTaken(before) || isLinkToIt;
}

/** An archive may be named with its exclamation mark or without. */
function pathsOf(moves: Move[]): Map<string, string> {
  return new Map(
    moves.flatMap(({ from, to }) => [
      [from.path, to.path],
      [folderOnDisk(from.path), folderOnDisk(to.path)],
    ]),
  );
}
