// After PKWARE's APPNOTE. The workers have packed the entries already, which no library that can
// write ZIP64 accepts, and a large collection needs ZIP64 for both its count and its size.
import { createReadStream } from 'node:fs';
import { open } from 'node:fs/promises';
import { DEFLATED, SIGNATURES, STORED } from '../../files/zip-records.ts';

export interface ZipItem {
  name: string;
  size: number;
  packed: { size: number; crc: number; isDeflated: boolean };
  /** The packed bytes, or the file that holds them. */
  contents: Uint8Array | string;
}

type Field = [width: 2 | 4 | 8, value: number];

const WIDE = 0xffffffff;
const MANY = 0xffff;
const PLAIN_VERSION = 20;
const ZIP64_VERSION = 45;
const UNIX = 3 << 8;
const UTF8_NAMES = 1 << 11;
const ORDINARY_FILE = 0o100644 * 2 ** 16;
/** Every entry has the format's first day, so that the same files give the same archive. */
const NEW_YEAR_1980 = 0x00210000;
const WRITTEN_AT_ONCE = 1024 ** 2;

/** No entry may reach 4 GB, which the limit on a file's size sees to. */
export async function writeZip(path: string, items: Iterable<ZipItem>): Promise<void> {
  await using file = await open(path, 'wx');
  let pieces: Uint8Array[] = [];
  let offset = 0;
  let written = 0;
  const flush = async (): Promise<void> => {
    await file.writeFile(Buffer.concat(pieces));
    [pieces, written] = [[], offset];
  };
  const write = async (bytes: Uint8Array): Promise<void> => {
    pieces.push(bytes);
    offset += bytes.length;
    if (offset - written >= WRITTEN_AT_ONCE) await flush();
  };

  const records: Buffer[] = [];
  for (const item of items) {
    records.push(directoryRecord(item, offset));
    await write(localHeader(item));
    const { contents } = item;
    const parts = typeof contents === 'string' ? createReadStream(contents) : [contents];
    for await (const part of parts) await write(part as Uint8Array);
  }
  const start = offset;
  for (const record of records) await write(record);
  await write(directoryEnd(records.length, start, offset - start));
  await flush();
}

function commonFields({ name, size, packed }: ZipItem, version: number): Field[] {
  return [
    [2, version],
    [2, UTF8_NAMES],
    [2, packed.isDeflated ? DEFLATED : STORED],
    [4, NEW_YEAR_1980],
    [4, packed.crc],
    [4, packed.size],
    [4, size],
    [2, Buffer.byteLength(name)],
  ];
}

function localHeader(item: ZipItem): Buffer {
  const fields = pack([4, SIGNATURES.localHeader], ...commonFields(item, PLAIN_VERSION), [2, 0]);
  return Buffer.concat([fields, Buffer.from(item.name)]);
}

function directoryRecord(item: ZipItem, offset: number): Buffer {
  const extra = offset < WIDE ? pack() : pack([2, 1], [2, 8], [8, offset]);
  const fields = pack(
    [4, SIGNATURES.directoryEntry],
    [2, UNIX | ZIP64_VERSION],
    ...commonFields(item, offset < WIDE ? PLAIN_VERSION : ZIP64_VERSION),
    [2, extra.length],
    // No comment, the first disk, and no internal attributes.
    [2, 0],
    [4, 0],
    [4, ORDINARY_FILE],
    [4, Math.min(offset, WIDE)],
  );
  return Buffer.concat([fields, Buffer.from(item.name), extra]);
}

function directoryEnd(count: number, start: number, size: number): Buffer {
  const few: Field = [2, Math.min(count, MANY)];
  const end = pack(
    [4, SIGNATURES.end],
    [4, 0],
    few,
    few,
    [4, size],
    [4, Math.min(start, WIDE)],
    [2, 0],
  );
  if (count < MANY && start < WIDE) return end;
  const version: Field = [2, ZIP64_VERSION];
  return Buffer.concat([
    pack([4, SIGNATURES.end64], [8, 44], version, version, [8, 0]),
    pack([8, count], [8, count], [8, size], [8, start]),
    pack([4, SIGNATURES.end64Locator], [4, 0], [8, start + size], [4, 1]),
    end,
  ]);
}

function pack(...fields: Field[]): Buffer {
  const bytes = Buffer.alloc(fields.reduce((sum, [width]) => sum + width, 0));
  let at = 0;
  for (const [width, value] of fields) {
    at =
      width === 8 ? bytes.writeBigUInt64LE(BigInt(value), at) : bytes.writeUIntLE(value, at, width);
  }
  return bytes;
}
