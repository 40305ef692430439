// The paths in imported data may be another system's, so either kind of slash separates.
import { join } from 'node:path';

/** A folder of the data, and where it is here. */
export interface Move {
  from: string;
  to: string;
}

export function partsOf(path: string): string[] {
  return path.split(/[\\/]/).filter(Boolean);
}

export function isAtOrIn(folder: string, path: string): boolean {
  const parts = partsOf(path);
  return partsOf(folder).every((part, i) => part === parts[i]);
}

/** Of the moves that take the path along, the one that names it most closely. */
export function closestMove(moves: Move[], path: string): Move | undefined {
  return moves
    .filter(({ from }) => isAtOrIn(from, path))
    .sort((a, b) => partsOf(b.from).length - partsOf(a.from).length)[0];
}

/** A path that none of the moves takes along stays as it is. */
export function afterMoves(moves: Move[], path: string): string {
  const move = closestMove(moves, path);
  return move ? join(move.to, ...partsOf(path).slice(partsOf(move.from).length)) : path;
}
