// Decides which asset a new or changed file is, from what the file system can vouch for. What it
// can't, such as a move to another disk, is decided by contents when the round ends.
import { realpathSync } from 'node:fs';
import { join } from 'node:path';
import type { AssetFormat } from '../../shared/api.ts';
import { onDisk } from '../files/archive.ts';
import {
  addAsset,
  assetAt,
  depart,
  moveAsset,
  renewAsset,
  type FileState,
} from '../library/assets.ts';
import {
  addSuccessor,
  claimantsOf,
  departedFrom,
  noteFound,
  noteReplaced,
  type Claimant,
} from '../library/identities.ts';
import type { RootPlace } from '../library/roots.ts';
import type { Store } from '../library/store.ts';
import { isFileAt } from './file-state.ts';

/** Some editors save by deleting the file and then writing it, and the watcher can see the gap. */
export const SAVE_GAP_MS = 5000;

export interface Recognition {
  /** Absent for a second way, through a link, to a file that is listed already. */
  id?: number;
  /** It has moved from a path at which there is now nothing. */
  hasVacated?: boolean;
}

export function recognise(
  store: Store,
  root: RootPlace,
  file: FileState,
  format: AssetFormat,
  wasWatched: boolean,
): Recognition {
  const occupant = assetAt(store, root.id, file.path);
  const renew = (id: number): number => {
    renewAsset(store, id, file, format);
    return id;
  };
  const claimants = claimantsOf(store, file.fileId);
  if (occupant !== undefined && claimants.some(({ id }) => id === occupant))
    return { id: renew(occupant) };

  const path = join(root.path, file.path);
  // Hard links share an id, so when several move at once only their paths tell them apart.
  const likeness = (it: Claimant): number => sharedTail(it.path, file.path);
  for (const claimant of claimants.toSorted((a, b) => likeness(b) - likeness(a))) {
    const verdict = claimant.present ? lookBack(claimant, file, path) : 'gone';
    if (verdict === 'hard-link') continue;
    if (occupant !== undefined) depart(store, [occupant]);
    if (verdict === 'alias') return {};

    moveAsset(store, claimant.id, root, file.path);
    noteFound(store, claimant.id, file.fileId);
    // Its old path was taken by another file, which had seemed to be this one, saved again.
    if (claimant.present && claimant.fileId !== file.fileId) addSuccessor(store, claimant);
    return { id: renew(claimant.id), hasVacated: verdict === 'vacated' };
  }

  const replaced =
    occupant ??
    (wasWatched ? departedFrom(store, root.id, file.path, Date.now() - SAVE_GAP_MS) : undefined);
  if (replaced === undefined) return { id: addAsset(store, root, file, format) };
  noteReplaced(store, replaced, file.fileId);
  return { id: renew(replaced) };
}

/** How many names two paths have in common at their ends. */
function sharedTail(a: string, b: string): number {
  const [first, second] = [a, b].map((path) => path.split('/').reverse());
  const differsAt = first.findIndex((name, depth) => name !== second[depth]);
  return differsAt < 0 ? first.length : differsAt;
}

/** What has become of the path at which a listed asset had this file. */
function lookBack(
  claimant: Claimant,
  file: FileState,
  path: string,
): 'vacated' | 'moved' | 'alias' | 'hard-link' {
  const [before, now] = [join(claimant.rootPath, claimant.path), path].map(onDisk);
  try {
    const realBefore = realpathSync.native(before);
    if (!isFileAt(before, file.fileId)) return 'moved';
    const real = realpathSync.native(now);
    if (realBefore !== real) return 'hard-link';
    // Of two ways to one file, the one without a link is the one to list.
    return real === now ? 'moved' : 'alias';
  } catch {
    return 'vacated';
  }
}
