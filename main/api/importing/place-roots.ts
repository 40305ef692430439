import { realpath } from 'node:fs/promises';
import { isAbsolute, resolve } from 'node:path';
import { VitrineError } from '../../../shared/problem.ts';
import type { TypedData, TypedRoot } from '../../../shared/typed-data.ts';
import { readError } from '../../files/file-errors.ts';
import { isWithin, relativePath } from '../../files/paths.ts';
import type { Indexer } from '../../indexer/indexer.ts';
import { guessPlaces } from '../../library/root-guesses.ts';
import {
  changeRoot,
  listRoots,
  patternBelow,
  patternsOf,
  rootRowFor,
} from '../../library/roots.ts';
import type { Store } from '../../library/store.ts';
import { afterMoves, closestMove, isAtOrIn, partsOf, type Move } from './moves.ts';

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
  const stray = moves.find(({ from }) => !data.roots.some(({ path }) => isAtOrIn(from, path)));
  if (stray)
    throw new VitrineError('invalid-request', `The data has no folder at or in ${stray.from}.`);
  const told = new Map<TypedRoot, string | undefined>();
  for (const root of data.roots) told.set(root, await movedPath(root.path, moves));
  // Files are recognised by their contents, so all must have been read.
  await indexer.index([]);
  const known = new Map<TypedRoot, string>();
  for (const root of data.roots) {
    const path = told.get(root) ?? (await ownPath(root));
    if (told.get(root) || isCovered(store, path)) known.set(root, path);
  }

  const lost = data.roots.filter((root) => !known.has(root));
  const taken = [...known.values()];
  const guesses = [...guessPlaces(store, lost)].filter(([, place]) => !taken.includes(place));
  const places = new Map([...known, ...guesses]);
  const roots: TypedRoot[] = [];
  for (const root of data.roots) {
    roots.push({ ...root, path: places.get(root) ?? (await ownPath(root)) });
  }
  for (const root of roots) await adopt(store, indexer, root);
  await indexer.index([]);
  return { ...data, roots };
}

function isCovered(store: Store, path: string): boolean {
  return listRoots(store).some((root) => isWithin(root.path, path));
}

/** A root that is not here keeps its patterns, for when it is added. */
async function adopt(store: Store, indexer: Indexer, root: TypedRoot): Promise<void> {
  const { path, removed, ignore } = root;
  if (!removed && !isCovered(store, path)) await indexer.add(path).catch(() => {});
  const home = listRoots(store).find((it) => isWithin(it.path, path));
  if (!home) return changeRoot(store, rootRowFor(store, path).id, { ignore });
  // A root that was removed has no say over the one around it.
  if (removed && home.path !== path) return;
  const added = ignore.map((it) => patternBelow(relativePath(home.path, path), it));
  await indexer.change(home.id, { ignore: [...new Set([...patternsOf(home), ...added])] });
}

/** Another system's path, such as C:\Models, must not be taken as relative to the working folder. */
function ownPath({ path }: TypedRoot): Promise<string> {
  return realIfThere(isAbsolute(path) ? resolve(path) : resolve('/', ...partsOf(path)));
}

/** The move's target must exist, to catch a mistyped one. */
async function movedPath(path: string, moves: Move[]): Promise<string | undefined> {
  const move = closestMove(moves, path);
  if (!move) return undefined;
  const to = await realpath(move.to).catch((error: unknown) => {
    throw readError(move.to, error);
  });
  return realIfThere(afterMoves([{ ...move, to }], path));
}

function realIfThere(path: string): Promise<string> {
  return realpath(path).catch(() => path);
}
