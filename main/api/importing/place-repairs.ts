// Relinks, rules, search folders and saved searches name absolute paths, which move with the folders around them.
import { withFolders } from '../../../shared/query.ts';
import type { TypedData } from '../../../shared/typed-data.ts';
import { afterMoves, isAtOrIn, type Move } from './moves.ts';

/** Whether a move concerns textures or a destination, and none of the data's roots. */
export function movesNoRoot(data: TypedData, move: Move): boolean {
  const { roots, textureFolders = [], standingExports = [] } = data;
  const destinations = standingExports.map(({ destination }) => ({ path: destination }));
  const relinks = roots.flatMap(({ assets }) => assets.flatMap((it) => it.relinks ?? []));
  const isMoved = ({ path }: { path: string }): boolean => isAtOrIn(move.from, path);
  return !roots.some(isMoved) && [...textureFolders, ...relinks, ...destinations].some(isMoved);
}

export function placeRepairs(data: TypedData, moves: Move[]): TypedData {
  const moved = <Item extends { path: string }>(item: Item): Item => {
    return { ...item, path: afterMoves(moves, item.path) };
  };
  const changes = moves.filter(({ from, to }) => from !== to);
  return {
    ...data,
    roots: data.roots.map((root) => ({
      ...root,
      assets: root.assets.map((asset) => ({ ...asset, relinks: asset.relinks?.map(moved) })),
    })),
    textureFolders: data.textureFolders?.map(moved),
    searches: data.searches.map(({ name, query }) => ({
      name,
      query: withFolders(query, (path) => afterMoves(changes, path)),
    })),
  };
}
