import { realpath } from 'node:fs/promises';
import { join } from 'node:path';
import type { TypedData, TypedRoot } from '../../shared/typed-data.ts';
import { readError } from '../files/file-errors.ts';
import { isWithin } from '../files/paths.ts';
import type { Indexer } from '../indexer/indexer.ts';
import { guessPlace } from '../library/data-import.ts';
import { listRoots, patternsOf } from '../library/roots.ts';
import type { Store } from '../library/store.ts';
import { typedPath } from './browse.ts';

interface Move {
  from: string;
  to: string;
}

/**
 * Finds where each root of imported data is here, and has it indexed. That is where the person
 * says, else at its own path if the library has that, else where the library has its files, else at
 * its own path if that exists.
 */
export async function placeRoots(
  store: Store,
  indexer: Indexer,
  data: TypedData,
  moves: Move[],
): Promise<TypedData> {
  const isCovered = (path: string): boolean =>
    listRoots(store).some((it) => isWithin(it.path, path));
  const roots: TypedRoot[] = [];
  // Files are recognised by their contents, so all must have been read.
  await indexer.index([]);

  for (const root of data.roots) {
    const told = await movedPath(root.path, moves);
    const path =
      told ?? (isCovered(root.path) ? root.path : (guessPlace(store, root) ?? root.path));
    const isNew = !root.removed && !isCovered(path);
    const added = isNew ? await indexer.add(path).catch(() => undefined) : undefined;
    const own = listRoots(store).find((it) => it.path === (added?.path ?? path));
    if (own)
      await indexer.change(own.id, { ignore: [...new Set([...patternsOf(own), ...root.ignore])] });
    roots.push({ ...root, path: own?.path ?? path });
  }
  await indexer.index([]);
  return { ...data, roots };
}

/** The data may come from another system, so either kind of slash separates. */
async function movedPath(path: string, moves: Move[]): Promise<string | undefined> {
  const partsOf = (it: string): string[] => it.split(/[\\/]/).filter(Boolean);
  const parts = partsOf(path);
  const move = moves.find(({ from }) => partsOf(from).every((part, i) => part === parts[i]));
  if (!move) return undefined;
  const moved = join(typedPath(move.to), ...parts.slice(partsOf(move.from).length));
  return realpath(moved).catch((error: unknown) => {
    throw readError(moved, error);
  });
}
