import { crc32, deflateRawSync } from 'node:zlib';

export interface ZipOptions {
  stored?: boolean;
  /** Only sets the flag. */
  encrypted?: boolean;
  zip64?: boolean;
  /** The sizes and checksum follow the data, as when an archive is written to a pipe. */
  descriptors?: boolean;
  comment?: Uint8Array | string;
  /** A self-extractor's program, which the offsets don't count. */
  prefix?: Uint8Array | string;
  /** `latin1` writes each character as one byte. Only `utf8` sets the flag. */
  names?: 'utf8' | 'unflagged-utf8' | 'latin1';
  /** A Unicode-path field for every entry, and the name that it was made for if not its own. */
  unicodePath?: { name: string; madeFor?: string };
  /** Unix's type and permissions. */
  mode?: number;
  /** What the headers say of every entry, instead of the truth. */
  claims?: { size?: number; packedSize?: number; crc?: number; method?: number; offset?: number };
}

type Contents = Uint8Array | string;
type Field = [width: 1 | 2 | 4 | 8, value: number] | Uint8Array;

const WIDE = 0xffffffff;
const NEW_YEAR_2000 = 0x28210000;

/** A ZIP archive, after PKWARE's APPNOTE. Entries given as pairs may repeat a name. */
export function zipFile(
  entries: Record<string, Contents> | [string, Contents][],
  options: ZipOptions = {},
): Buffer {
  const bodies: Buffer[] = [];
  const records: Buffer[] = [];
  let offset = 0;
  for (const [name, contents] of Array.isArray(entries) ? entries : Object.entries(entries)) {
    const { body, record } = zipEntry(name, Buffer.from(contents), offset, options);
    bodies.push(body);
    records.push(record);
    offset += body.length;
  }
  const directory = Buffer.concat(records);
  const end = zipEnd(records.length, directory.length, offset, options);
  return Buffer.concat([Buffer.from(options.prefix ?? ''), ...bodies, directory, end]);
}

function zipEntry(text: string, bytes: Buffer, at: number, options: ZipOptions) {
  const { stored, encrypted, zip64, descriptors, names = 'utf8', mode = 0o100644 } = options;
  const name = Buffer.from(text, names === 'latin1' ? 'latin1' : 'utf8');
  const packed = stored ? bytes : deflateRawSync(bytes);
  const { size, packedSize, crc, method, offset } = {
    size: bytes.length,
    packedSize: packed.length,
    crc: crc32(bytes),
    method: stored ? 0 : 8,
    offset: at,
    ...options.claims,
  };
  const narrow = (value: number): Field => [4, zip64 ? WIDE : value];
  const flags = (encrypted ? 1 : 0) | (descriptors ? 8 : 0) | (names === 'utf8' ? 0x800 : 0);
  const kind = pack([2, zip64 ? 45 : 20], [2, flags], [2, method], [4, NEW_YEAR_2000]);
  const sizes = pack([4, crc], narrow(packedSize), narrow(size));
  const extra = pack(
    zip64 ? extraField(1, [8, size], [8, packedSize], [8, offset]) : pack(),
    unicodePathField(name, options),
  );
  const lengths = pack([2, name.length], [2, extra.length]);

  const header = pack([4, 0x04034b50], kind, descriptors ? Buffer.alloc(12) : sizes, lengths);
  const width = zip64 ? 8 : 4;
  const descriptor = pack([4, 0x08074b50], [4, crc], [width, packedSize], [width, size]);
  const listed = pack([4, 0x02014b50], [1, 45], [1, 3], kind, sizes, lengths, Buffer.alloc(8));
  return {
    body: pack(header, name, extra, packed, descriptors ? descriptor : pack()),
    record: pack(listed, [2, mode], narrow(offset), name, extra),
  };
}

function unicodePathField(stored: Buffer, { unicodePath }: ZipOptions): Buffer {
  if (!unicodePath) return pack();
  const { name, madeFor = stored } = unicodePath;
  return extraField(0x7075, [1, 1], [4, crc32(madeFor)], Buffer.from(name));
}

function zipEnd(count: number, size: number, offset: number, options: ZipOptions): Buffer {
  const comment = Buffer.from(options.comment ?? '');
  const end = (entries: number, ...place: Field[]) =>
    pack([4, 0x06054b50], [4, 0], [2, entries], [2, entries], ...place, [2, comment.length]);
  if (!options.zip64) return pack(end(count & 0xffff, [4, size], [4, offset]), comment);
  return pack(
    pack([4, 0x06064b50], [8, 44], [2, 45], [2, 45], [8, 0]),
    pack([8, count], [8, count], [8, size], [8, offset]),
    pack([4, 0x07064b50], [4, 0], [8, offset + size], [4, 1]),
    end(0xffff, [4, WIDE], [4, WIDE]),
    comment,
  );
}

function extraField(id: number, ...fields: Field[]): Buffer {
  const data = pack(...fields);
  return pack([2, id], [2, data.length], data);
}

function pack(...fields: Field[]): Buffer {
  return Buffer.concat(
    fields.map((field) => {
      if (!Array.isArray(field)) return field;
      const bytes = Buffer.allocUnsafe(8);
      bytes.writeBigUInt64LE(BigInt(field[1]));
      return bytes.subarray(0, field[0]);
    }),
  );
}
