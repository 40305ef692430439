import type { Stats } from 'node:fs';
import { findEntry, onDisk, splitArchivePath } from '../files/archive.ts';
import { isPlaceholder } from '../files/placeholder.ts';
import { statOf } from '../files/stats.ts';
import type { FileState } from '../library/assets.ts';

/**
 * An inode's number is given out again as soon as its file is deleted, so its time of birth goes
 * with it. Where the file system keeps none, or its numbers are too large to be exact (NTFS), size
 * and date must do. The device is left out, because a disk gets another number each time that it is
 * plugged in.
 */
export function fileIdOf({ ino, birthtimeMs, size, mtimeMs }: Stats): string {
  return birthtimeMs > 0 && Number.isSafeInteger(ino)
    ? `${ino}:${birthtimeMs}`
    : `${ino}:${size}:${mtimeMs}`;
}

/** What an archive holds goes by the archive's id, followed by "!/" and its own name. */
export function isFileAt(path: string, fileId: string): boolean {
  const stats = statOf(onDisk(path));
  return stats !== undefined && fileIdOf(stats) === fileId.split('!')[0];
}

/** As `isFileAt`, but an archive must also still hold the file, unless only the cloud could say. */
export function stillExists(path: string, fileId: string): boolean {
  if (!isFileAt(path, fileId)) return false;
  const inArchive = splitArchivePath(path);
  const stats = inArchive && statOf(inArchive.archive);
  return !stats || isPlaceholder(stats) || findEntry(inArchive) !== undefined;
}

/** Whether the file at a path is still the one that was noted, even if its disk has renumbered it. */
export function isAsNoted({
  path,
  fileId,
  touched,
}: Pick<FileState, 'path' | 'fileId' | 'touched'>): boolean {
  return isFileAt(path, fileId) || statOf(onDisk(path))?.ctimeMs === touched;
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
