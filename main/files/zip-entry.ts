import { Readable } from 'node:stream';
import { constants, crc32, createInflateRaw, inflateRawSync } from 'node:zlib';
import { LIMITS } from '../../shared/limits.ts';
import { VitrineError } from '../../shared/problem.ts';
import { formatBytes, formatCount } from '../../shared/wording.ts';
import { errorCode, tooLargeError } from './file-errors.ts';
import type { ZipEntry } from './zip-directory.ts';
import {
  damagedArchive,
  DEFLATED,
  LOCAL_HEADER_BYTES,
  readRecord,
  SIGNATURES,
  STORED,
} from './zip-records.ts';
import { rangeOf, type ZipSource } from './zip-source.ts';

const OTHER_METHODS: Record<number, string> = {
  1: 'Shrink',
  6: 'Implode',
  9: 'Deflate64',
  12: 'bzip2',
  14: 'LZMA',
  93: 'Zstandard',
  95: 'XZ',
  98: 'PPMd',
};
const PIECE_BYTES = 16 * 1024;

/** The whole of an entry, checked against its size and checksum. */
export function unpackEntry(file: ZipSource, entry: ZipEntry, anyRatioBytes?: number): Buffer {
  const start = locateData(file, entry, entry.size, anyRatioBytes);
  // No packer doubles its input, so a larger packed size is a lie that must not be allocated.
  const packed = rangeOf(file, start, Math.min(entry.packedSize, entry.size * 2 + 1024));
  const bytes = entry.method === STORED ? packed : inflate(packed, entry.size);
  if (bytes.length !== entry.size) throw wrongSize();
  if (crc32(bytes) !== entry.crc) throw damagedArchive('this file fails its checksum');
  return bytes;
}

/** Unpacks no further than the part's end, and so can't compare the checksum. */
export async function unpackPart(
  file: ZipSource,
  entry: ZipEntry,
  offset: number,
  length: number,
): Promise<Buffer> {
  const end = Math.min(entry.size, offset + length);
  const start = locateData(file, entry, end);
  if (end <= offset) return Buffer.alloc(0);
  if (entry.method === STORED) return rangeOf(file, start + offset, end - offset);

  const source = Readable.from(piecesOf(file, start, entry.packedSize), { highWaterMark: 1 });
  const inflater = createInflateRaw();
  source.on('error', (error) => inflater.destroy(error)).pipe(inflater);
  const wanted: Buffer[] = [];
  let position = 0;
  try {
    for await (const piece of inflater as AsyncIterable<Buffer>) {
      const part = piece.subarray(Math.max(0, offset - position), end - position);
      if (part.length > 0) wanted.push(part);
      position += piece.length;
      if (position >= end) return Buffer.concat(wanted);
    }
  } catch (error) {
    throw inflateError(error);
  } finally {
    source.destroy();
  }
  throw wrongSize();
}

function* piecesOf(file: ZipSource, start: number, length: number): Generator<Buffer> {
  for (let at = 0; at < length; at += PIECE_BYTES) {
    yield rangeOf(file, start + at, Math.min(PIECE_BYTES, length - at));
  }
}

/** Where the packed bytes start, if the first `wanted` bytes can and may be unpacked. */
function locateData(
  file: ZipSource,
  entry: ZipEntry,
  wanted: number,
  anyRatioBytes: number = LIMITS.archiveAnyRatioBytes,
): number {
  refuseUnsupported(entry);
  refusePastLimits(entry, wanted, anyRatioBytes);
  // The sizes come from the directory, since a streamed archive has none in this header.
  const header = readRecord(file, entry.offset, LOCAL_HEADER_BYTES, SIGNATURES.localHeader);
  if (!header) throw damagedArchive('this file is not where the list of files says');
  const start = entry.offset + header.length + header.readUInt16LE(26) + header.readUInt16LE(28);
  if (start + entry.packedSize > entry.end) throw damagedArchive('this file runs into the next');
  if (entry.method === STORED && entry.packedSize !== entry.size) throw wrongSize();
  return start;
}

export function isSupported({ isEncrypted, method }: ZipEntry): boolean {
  return !isEncrypted && (method === STORED || method === DEFLATED);
}

function refuseUnsupported(entry: ZipEntry): void {
  if (isSupported(entry)) return;
  const { isEncrypted, method } = entry;
  if (isEncrypted) {
    const message = 'The file is encrypted in its archive. Unpack it with its password.';
    throw new VitrineError('unsupported', message);
  }
  const name = OTHER_METHODS[method] ?? `method ${method}`;
  const cause = `The file is compressed with ${name}, which Vitrine doesn't read.`;
  throw new VitrineError('unsupported', `${cause} Unpack the archive, or zip it with Deflate.`);
}

function refusePastLimits(
  { size, packedSize }: ZipEntry,
  wanted: number,
  anyRatioBytes: number,
): void {
  if (wanted > LIMITS.fileBytes) throw tooLargeError(size);
  if (wanted <= anyRatioBytes || size <= packedSize * LIMITS.archiveRatio) return;
  const growth = `The file would unpack from ${formatBytes(packedSize)} to ${formatBytes(size)}`;
  const limit = `past Vitrine's limit of ${formatCount(LIMITS.archiveRatio)} to 1`;
  throw new VitrineError('too-large', `${growth}, ${limit}. If you trust the archive, unpack it.`);
}

function inflate(packed: Buffer, size: number): Buffer {
  // One chunk that holds it all spares a copy.
  const chunkSize = Math.max(constants.Z_MIN_CHUNK, size + 1);
  try {
    return inflateRawSync(packed, { chunkSize, maxOutputLength: Math.max(1, size) });
  } catch (error) {
    throw inflateError(error);
  }
}

function inflateError(error: unknown): unknown {
  const code = errorCode(error);
  if (code === 'ERR_BUFFER_TOO_LARGE') return wrongSize();
  return code?.startsWith('Z_') ? damagedArchive("this file's data is corrupt or cut off") : error;
}

function wrongSize(): VitrineError {
  return damagedArchive('this file is not of the size that the list of files says');
}
