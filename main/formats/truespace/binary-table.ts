import { formatCount } from '../../../shared/wording.ts';
import { ByteReader } from '../byte-reader.ts';
import { latin1 } from '../text.ts';
import { ChunkTable, type ChunkHeader } from './chunk-table.ts';
import { CHUNK_TYPES } from './chunks/catalogue.ts';

const FILE_HEADER_BYTES = 32;
const HEADER_BYTES = 20;
const UNKNOWN_SIZE = -1;
/** By their four bytes, so that no string is made, or later compared letter by letter. */
const KNOWN_TYPES = new Map(
  CHUNK_TYPES.keys().map((type) => [Buffer.from(type.padEnd(4)).readInt32BE(), type]),
);

/** Follows the chunks' sizes. Where one is unknown or wrong, searches for the next header. */
export function readBinaryTable(bytes: Uint8Array, littleEndian: boolean): ChunkTable {
  const table = new ChunkTable();
  const reader = new ByteReader(bytes, littleEndian);

  let header = headerAt(reader, FILE_HEADER_BYTES);
  if (!header) {
    header = findHeader(reader, FILE_HEADER_BYTES, table);
    if (header) table.faults.push(`Nothing before byte ${formatCount(header.offset)} is readable.`);
  }
  while (header) header = addChunk(table, header, reader);
  return table;
}

/** Gives the header of the next chunk. */
function addChunk(
  table: ChunkTable,
  header: ChunkHeader,
  reader: ByteReader,
): ChunkHeader | undefined {
  if (header.type === 'END') {
    table.add(header, 0);
    return undefined;
  }
  const start = header.offset + HEADER_BYTES;
  const statedEnd = start + header.size;
  let next = header.size >= 0 ? headerAt(reader, statedEnd) : undefined;
  if (!next) {
    next = findHeader(reader, start, table);
    if (next && header.size !== UNKNOWN_SIZE) {
      table.faults.push(
        `${header.type} at byte ${formatCount(header.offset)} does not end where it says. ` +
          `Reading went on at byte ${formatCount(next.offset)}, and chunks between may be lost.`,
      );
    }
  }
  const lastEnd = header.size >= 0 ? Math.min(statedEnd, reader.end) : reader.end;
  table.add(header, (next?.offset ?? lastEnd) - start);
  return next;
}

function headerAt(reader: ByteReader, offset: number): ChunkHeader | undefined {
  const { bytes } = reader;
  if (offset + HEADER_BYTES > bytes.length) return undefined;
  for (let i = 0; i < 4; i++)
    if (bytes[offset + i] < 32 || bytes[offset + i] > 126) return undefined;

  reader.offset = offset + 4;
  const major = reader.u16();
  const minor = reader.u16();
  if (major > 99 || minor > 99) return undefined;
  const type =
    KNOWN_TYPES.get(reader.view.getInt32(offset)) ?? latin1(bytes, offset, offset + 4).trimEnd();
  const id = reader.i32();
  const parentId = reader.i32();
  const size = reader.i32();
  return { type, major, minor, id, parentId, size, offset, headerSize: HEADER_BYTES };
}

function findHeader(reader: ByteReader, from: number, table: ChunkTable): ChunkHeader | undefined {
  for (let offset = from; offset + HEADER_BYTES <= reader.end; offset++) {
    const header = headerAt(reader, offset);
    if (header && isBelievable(header, reader, table, from)) return header;
  }
  return undefined;
}

/** An object's name can look like a chunk's type, so a header found by search must prove more. */
function isBelievable(
  header: ChunkHeader,
  reader: ByteReader,
  table: ChunkTable,
  searchStart: number,
): boolean {
  const { type, major, minor, parentId, offset, size } = header;
  if (major + minor === 0 || size < UNKNOWN_SIZE || size > 2 ** 30) return false;
  // A channel's type may be "Nail" too, after its length in either byte order.
  const mayBeString = reader.bytes[offset - 2] + reader.bytes[offset - 1] === 4;
  if (CHUNK_TYPES.has(type) && !(type === 'Nail' && mayBeString)) return true;
  const openChunk = headerAt(reader, searchStart - HEADER_BYTES);
  const hasParent = parentId === 0 || table.hasId(parentId) || parentId === openChunk?.id;
  if (!hasParent || !/^\w{3,4}$/.test(type)) return false;
  return size === UNKNOWN_SIZE || headerAt(reader, offset + HEADER_BYTES + size) !== undefined;
}
