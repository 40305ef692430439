import type { Stats } from 'node:fs';
import { isPlaceholder } from '../files/placeholder.ts';
import type { FileState } from '../library/assets.ts';

/**
 * An inode's number is given out again as soon as its file is deleted, so its time of birth goes
 * with it. Where the file system keeps none, size and date must do. The device is left out, because
 * a disk gets another number each time that it is plugged in.
 */
export function fileIdOf({ ino, birthtimeMs, size, mtimeMs }: Stats): string {
  return birthtimeMs > 0 ? `${ino}:${birthtimeMs}` : `${ino}:${size}:${mtimeMs}`;
}

export function stateOf(path: string, stats: Stats): FileState {
  return {
    path,
    size: stats.size,
    modified: stats.mtimeMs,
    touched: stats.ctimeMs,
    fileId: fileIdOf(stats),
    placeholder: Number(isPlaceholder(stats)),
  };
}
