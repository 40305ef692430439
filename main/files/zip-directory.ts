import { LIMITS } from '../../shared/limits.ts';
import { VitrineError } from '../../shared/problem.ts';
import { formatBytes, formatCount } from '../../shared/wording.ts';
import { locateDirectory, OFFSET_RANGE } from './zip-end.ts';
import { decodeEntryName, normaliseEntryName } from './zip-names.ts';
import { damagedArchive, readRecord, readUint64, SIGNATURES } from './zip-records.ts';
import { rangeOf, type ZipSource } from './zip-source.ts';

export interface ZipEntry {
  size: number;
  packedSize: number;
  method: number;
  isEncrypted: boolean;
  crc: number;
  /** Where its local header starts. */
  offset: number;
  /** Where the next thing in the archive starts. Entries that overlap are a kind of bomb. */
  end: number;
}

/** An archive's files, by their normalised names. */
export type ZipDirectory = ReadonlyMap<string, ZipEntry>;

const ENTRY_BYTES = 46;
const ZIP64_FIELD = 0x0001;
const UNICODE_PATH_FIELD = 0x7075;
const IN_ZIP64_FIELD = 0xffffffff;
const UNIX = 3;

export function readDirectory(file: ZipSource): ZipDirectory {
  const { start, size, count, shift, wraps } = locateDirectory(file);
  if (count * ENTRY_BYTES > size) throw corrupt();
  if (count > LIMITS.archiveEntries) throw tooMany();
  if (size > LIMITS.archiveDirectoryBytes) {
    const limit = formatBytes(LIMITS.archiveDirectoryBytes);
    const message = `The archive's list of files is past Vitrine's limit of ${limit}. Unpack it.`;
    throw new VitrineError('too-large', message);
  }

  const bytes = rangeOf(file, start, size);
  const directory = new Map<string, ZipEntry>();
  const entries: ZipEntry[] = [];
  // The count is not the guide: old programs let it wrap at 65,536.
  for (let at = 0; at < size;) {
    const { name, entry, length } = readEntry(bytes.subarray(at));
    entry.offset += shift;
    if (wraps) entry.offset = unwrapped(file, entry.offset, entries.at(-1), start);
    if (entries.push(entry) > LIMITS.archiveEntries) throw tooMany();
    // A name that is repeated was appended to replace the earlier one.
    if (name !== undefined) directory.set(name, entry);
    at += length;
  }
  if (entries.length < count) throw corrupt();

  entries.sort((a, b) => a.offset - b.offset);
  entries.forEach((entry, i) => (entry.end = Math.min(start, entries[i + 1]?.offset ?? start)));
  return directory;
}

/** The first header with this remainder after the entry before, whose size may wrap too. */
function unwrapped(
  file: ZipSource,
  offset: number,
  before: ZipEntry | undefined,
  end: number,
): number {
  const least = before ? before.offset + before.packedSize : 0;
  const first = offset + Math.ceil((least - offset) / OFFSET_RANGE) * OFFSET_RANGE;
  for (let at = first; at < end; at += OFFSET_RANGE) {
    if (readRecord(file, at, 4, SIGNATURES.localHeader)) return at;
  }
  return first;
}

/** It has no name unless it is a file that is worth listing. */
function readEntry(bytes: Buffer): { name?: string; entry: ZipEntry; length: number } {
  if (bytes.length < ENTRY_BYTES || bytes.readUInt32LE(0) !== SIGNATURES.directoryEntry) {
    throw corrupt();
  }
  const nameEnd = ENTRY_BYTES + bytes.readUInt16LE(28);
  const extraEnd = nameEnd + bytes.readUInt16LE(30);
  const length = extraEnd + bytes.readUInt16LE(32);
  if (length > bytes.length) throw corrupt();
  const extra = bytes.subarray(nameEnd, extraEnd);

  const wide = extraField(extra, ZIP64_FIELD);
  let used = 0;
  const [size, packedSize, offset] = [24, 20, 42].map((at) => {
    const value = bytes.readUInt32LE(at);
    if (value !== IN_ZIP64_FIELD || !wide) return value;
    used += 8;
    const widened = used <= wide.length ? readUint64(wide, used - 8) : NaN;
    if (!Number.isSafeInteger(widened)) throw corrupt();
    return widened;
  });
  const entry: ZipEntry = {
    size,
    packedSize,
    method: bytes.readUInt16LE(10),
    isEncrypted: (bytes.readUInt16LE(8) & 1) !== 0,
    crc: bytes.readUInt32LE(16),
    offset,
    end: offset,
  };
  if (isFolderOrLink(bytes, size)) return { entry, length };
  const stored = bytes.subarray(ENTRY_BYTES, nameEnd);
  const name = decodeEntryName(stored, extraField(extra, UNICODE_PATH_FIELD));
  return { name: normaliseEntryName(name), entry, length };
}

function isFolderOrLink(record: Buffer, size: number): boolean {
  const isLink = record[5] === UNIX && record.readUInt16LE(40) >> 12 === 0o12;
  const hasFolderAttribute = (record[38] & 0x10) !== 0;
  return isLink || (hasFolderAttribute && size === 0);
}

function extraField(extra: Buffer, id: number): Buffer | undefined {
  for (let at = 0; at + 4 <= extra.length;) {
    const end = at + 4 + extra.readUInt16LE(at + 2);
    if (extra.readUInt16LE(at) === id) return extra.subarray(at + 4, end);
    at = end;
  }
  return undefined;
}

function corrupt(): VitrineError {
  return damagedArchive('its list of files is corrupt');
}

function tooMany(): VitrineError {
  const limit = formatCount(LIMITS.archiveEntries);
  const message = `The archive is past Vitrine's limit of ${limit} entries. Unpack it.`;
  return new VitrineError('too-large', message);
}
