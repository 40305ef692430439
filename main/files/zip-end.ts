// The records at the end of a ZIP archive, which say where its directory is.
import { VitrineError } from '../../shared/problem.ts';
import { damagedArchive, readRecord, readUint64, SIGNATURES } from './zip-records.ts';
import { rangeOf, sizeOf, type ZipSource } from './zip-source.ts';

const END_BYTES = 22;
const END64_BYTES = 56;
const LOCATOR_BYTES = 20;
const LONGEST_COMMENT = 0xffff;
export const OFFSET_RANGE = 2 ** 32;

export interface DirectoryPlace {
  start: number;
  size: number;
  count: number;
  /** The length of a self-extractor's program, where the stored offsets don't count it. */
  shift: number;
  /** macOS has written archives of over 4 GiB without ZIP64, whose offsets start again from 0. */
  wraps: boolean;
}

interface EndRecord {
  position: number;
  disk: number;
  count: number;
  size: number;
  offset: number;
}

export function locateDirectory(file: ZipSource): DirectoryPlace {
  const tailStart = Math.max(0, sizeOf(file) - END_BYTES - LONGEST_COMMENT);
  const tail = rangeOf(file, tailStart, END_BYTES + LONGEST_COMMENT);
  let isSplit = false;
  // A comment may hold the signature too, so a record counts only if it leads to a directory.
  for (let at = tail.length - END_BYTES; at >= 0; at--) {
    if (tail.readUInt32LE(at) !== SIGNATURES.end) continue;
    const end = readEnd64(file, tailStart + at) ?? {
      position: tailStart + at,
      disk: tail.readUInt16LE(at + 4),
      count: tail.readUInt16LE(at + 10),
      size: tail.readUInt32LE(at + 12),
      offset: tail.readUInt32LE(at + 16),
    };
    if (end.disk > 0) {
      isSplit ||= at + END_BYTES + tail.readUInt16LE(at + 20) === tail.length;
      continue;
    }
    const place = placeOf(file, end);
    if (place) return place;
  }
  if (isSplit) {
    const message = 'The archive is one part of several. Unpack it, or join the parts into one.';
    throw new VitrineError('unsupported', message);
  }
  throw damagedArchive('it has no list of files, so it is cut off or is not a ZIP archive');
}

function readEnd64(file: ZipSource, endPosition: number): EndRecord | undefined {
  const locatorPosition = endPosition - LOCATOR_BYTES;
  const locator = readRecord(file, locatorPosition, LOCATOR_BYTES, SIGNATURES.end64Locator);
  if (!locator) return undefined;
  // After a prefix the locator is wrong, but the record is nearly always just before it.
  for (const position of [locatorPosition - END64_BYTES, readUint64(locator, 8)]) {
    const record = readRecord(file, position, END64_BYTES, SIGNATURES.end64);
    if (!record) continue;
    const [count, size, offset] = [32, 40, 48].map((at) => readUint64(record, at));
    return { position, disk: record.readUInt32LE(16), count, size, offset };
  }
  return undefined;
}

function placeOf(file: ZipSource, end: EndRecord): DirectoryPlace | undefined {
  const { position, count, size, offset } = end;
  const startsWith = (at: number, signature: number): boolean =>
    readRecord(file, at, 4, signature) !== undefined;
  const start = position - size;
  const shift = start - offset;
  if (shift < 0) return undefined;
  // What follows an entry is no self-extractor's archive, but one stored within a cut-off one.
  const wraps = shift > 0 && startsWith(0, SIGNATURES.localHeader);
  if (wraps && shift % OFFSET_RANGE !== 0) return undefined;
  const isSound = size === 0 ? position === 0 : startsWith(start, SIGNATURES.directoryEntry);
  return isSound ? { start, size, count, shift: wraps ? 0 : shift, wraps } : undefined;
}
