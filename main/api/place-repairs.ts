// Relinks, rules and search folders name absolute paths, which move with the folders around them.
import { join } from 'node:path';
import type { TypedData } from '../../shared/typed-data.ts';
import { typedPath } from './browse.ts';
import { isAtOrIn, partsOf, type Move } from './place-roots.ts';

/** Whether a move concerns only textures, and none of the data's roots. */
export function movesOnlyTextures({ roots, textureFolders = [] }: TypedData, move: Move): boolean {
  const relinks = roots.flatMap(({ assets }) => assets.flatMap((it) => it.relinks ?? []));
  const isMoved = ({ path }: { path: string }): boolean => isAtOrIn(move.from, path);
  return !roots.some(isMoved) && (textureFolders.some(isMoved) || relinks.some(isMoved));
}

/** `placed` is the `original` data, with each root where it is in this library. */
export function placeRepairs(original: TypedData, placed: TypedData, told: Move[]): TypedData {
  const moves = [
    ...original.roots.map(({ path }, index) => ({ from: path, to: placed.roots[index].path })),
    ...told.map(({ from, to }) => ({ from, to: typedPath(to) })),
  ].sort((a, b) => partsOf(b.from).length - partsOf(a.from).length);
  const moved = <Item extends { path: string }>(item: Item): Item => {
    const move = moves.find(({ from }) => isAtOrIn(from, item.path));
    if (!move) return item;
    return { ...item, path: join(move.to, ...partsOf(item.path).slice(partsOf(move.from).length)) };
  };
  return {
    ...placed,
    roots: placed.roots.map((root) => ({
      ...root,
      assets: root.assets.map((asset) => ({ ...asset, relinks: asset.relinks?.map(moved) })),
    })),
    textureFolders: placed.textureFolders?.map(moved),
  };
}
