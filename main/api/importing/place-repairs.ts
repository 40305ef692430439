// Relinks, rules and search folders name absolute paths, which move with the folders around them.
import type { TypedData } from '../../../shared/typed-data.ts';
import { afterMoves, isAtOrIn, type Move } from './moves.ts';

/** Whether a move concerns only textures, and none of the data's roots. */
export function movesOnlyTextures({ roots, textureFolders = [] }: TypedData, move: Move): boolean {
  const relinks = roots.flatMap(({ assets }) => assets.flatMap((it) => it.relinks ?? []));
  const isMoved = ({ path }: { path: string }): boolean => isAtOrIn(move.from, path);
  return !roots.some(isMoved) && (textureFolders.some(isMoved) || relinks.some(isMoved));
}

export function placeRepairs(data: TypedData, moves: Move[]): TypedData {
  const moved = <Item extends { path: string }>(item: Item): Item => {
    return { ...item, path: afterMoves(moves, item.path) };
  };
  return {
    ...data,
    roots: data.roots.map((root) => ({
      ...root,
      assets: root.assets.map((asset) => ({ ...asset, relinks: asset.relinks?.map(moved) })),
    })),
    textureFolders: data.textureFolders?.map(moved),
  };
}
