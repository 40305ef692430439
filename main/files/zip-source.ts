import { readRange, type OpenFile } from './open-file.ts';

/** An archive on disk, or one in memory, as a model that is itself an archive is. */
export type ZipSource = OpenFile | Buffer;

export function sizeOf(source: ZipSource): number {
  return Buffer.isBuffer(source) ? source.length : source.stats.size;
}

/** As much of the range as lies within the archive. */
export function rangeOf(source: ZipSource, offset: number, length: number): Buffer {
  if (!Buffer.isBuffer(source)) return readRange(source, offset, length);
  return offset < 0 ? Buffer.alloc(0) : source.subarray(offset, offset + length);
}
