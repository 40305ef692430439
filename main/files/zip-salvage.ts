import { constants, inflateRawSync } from 'node:zlib';
import { LIMITS } from '../../shared/limits.ts';
import { decodeEntryName, normaliseEntryName } from './zip-names.ts';
import { LOCAL_HEADER_BYTES, readRecord, SIGNATURES, STORED } from './zip-records.ts';

const LOCAL_HEADER = Buffer.from('PK\x03\x04', 'latin1');

/**
 * The files of an archive that has lost its directory, found by their own headers. The last may be
 * only a beginning. The search ends at the first that is corrupt, or that would pass `mostBytes`.
 */
export function salvageEntries(archive: Buffer, mostBytes: number): Map<string, Buffer> {
  const files = new Map<string, Buffer>();
  let room = Math.min(mostBytes, LIMITS.fileBytes);
  for (let at = 0, count = 0; count < LIMITS.archiveEntries; count++) {
    const header = readRecord(archive, at, LOCAL_HEADER_BYTES, SIGNATURES.localHeader);
    if (!header) break;
    const nameEnd = at + LOCAL_HEADER_BYTES + header.readUInt16LE(26);
    const start = nameEnd + header.readUInt16LE(28);
    const rest = archive.subarray(start);
    const entry = header.readUInt16LE(8) === STORED ? stored(rest, header) : inflated(rest, room);
    if (!entry) break;
    const written = decodeEntryName(archive.subarray(at + LOCAL_HEADER_BYTES, nameEnd), undefined);
    const name = normaliseEntryName(written);
    if (name !== undefined) files.set(name, entry.bytes);
    room -= entry.bytes.length;
    at = archive.indexOf(LOCAL_HEADER, start + entry.packedSize);
  }
  return files;
}

interface Salvaged {
  bytes: Buffer;
  packedSize: number;
}

function stored(rest: Buffer, header: Buffer): Salvaged {
  const size = header.readUInt32LE(18);
  const next = rest.indexOf(LOCAL_HEADER);
  // A streamed archive has no size here, and a ZIP64 one has a mark in its place.
  const isKnown = size > 0 && size < 0xffffffff;
  const bytes = rest.subarray(0, isKnown ? size : next < 0 ? undefined : next);
  return { bytes, packedSize: bytes.length };
}

function inflated(rest: Buffer, room: number): Salvaged | undefined {
  try {
    const options = { info: true, finishFlush: constants.Z_SYNC_FLUSH, maxOutputLength: room };
    // Node's types don't know that `info` changes the result.
    const { buffer, engine } = inflateRawSync(rest, options) as unknown as {
      buffer: Buffer;
      engine: { bytesWritten: number };
    };
    return { bytes: buffer, packedSize: engine.bytesWritten };
  } catch {
    return undefined;
  }
}
