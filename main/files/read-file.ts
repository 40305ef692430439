// Every path here may be of a file on disk, or of one in an archive.
import { open } from 'node:fs/promises';
import { LIMITS } from '../../shared/limits.ts';
import { findEntry, readArchived, readArchivedPart, splitArchivePath } from './archive.ts';
import type { ByteSource } from './byte-source.ts';
import { readError, tooLargeError } from './file-errors.ts';
import { openFile, READ_WITHOUT_WAITING, readRange } from './open-file.ts';
import { statOf } from './stats.ts';

/** The whole of an ordinary file that is within the size limit. */
export function readWholeFile(path: string): Buffer {
  try {
    const archived = splitArchivePath(path);
    if (archived) return readArchived(archived);
    using file = openFile(path);
    if (file.stats.size > LIMITS.fileBytes) throw tooLargeError(file.stats.size);
    return readRange(file, 0, file.stats.size);
  } catch (error) {
    throw readError(path, error);
  }
}

/** As `readWholeFile`, but a file on disk is read only as far as `use` asks for its parts. */
export async function readInParts<T>(
  path: string,
  use: (file: ByteSource) => T | Promise<T>,
): Promise<T> {
  if (splitArchivePath(path)) return use(readWholeFile(path));
  try {
    using file = openFile(path);
    if (file.stats.size > LIMITS.fileBytes) throw tooLargeError(file.stats.size);
    const subarray = (start: number, end: number): Buffer => readRange(file, start, end - start);
    return await use({ length: file.stats.size, subarray });
  } catch (error) {
    throw readError(path, error);
  }
}

/** Up to `length` bytes from `offset`. */
export async function readPart(path: string, offset: number, length: number): Promise<Buffer> {
  try {
    const archived = splitArchivePath(path);
    if (archived) return await readArchivedPart(archived, offset, length);
    await using file = await open(path, READ_WITHOUT_WAITING);
    const { buffer, bytesRead } = await file.read(Buffer.alloc(length), 0, length, offset);
    return buffer.subarray(0, bytesRead);
  } catch (error) {
    throw readError(path, error);
  }
}

/** Its first bytes, several times sooner than `readPart`, for a process that nobody else waits on. */
export async function readHeadAtOnce(path: string, length: number): Promise<Buffer> {
  if (splitArchivePath(path)) return readPart(path, 0, length);
  try {
    using file = openFile(path);
    return readRange(file, 0, length);
  } catch (error) {
    throw readError(path, error);
  }
}

/** How many bytes reading it would give, or 0 if that is unknown. */
export function sizeOf(path: string): number {
  const archived = splitArchivePath(path);
  return (archived ? findEntry(archived) : statOf(path))?.size ?? 0;
}

export function isFile(path: string): boolean {
  const archived = splitArchivePath(path);
  return archived ? findEntry(archived) !== undefined : (statOf(path)?.isFile() ?? false);
}
