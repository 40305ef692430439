import type { ByteSource } from '../../files/byte-source.ts';
import { span } from '../image-format.ts';

export const TAGS = {
  width: 256,
  height: 257,
  bitsPerSample: 258,
  compression: 259,
  photometric: 262,
  fillOrder: 266,
  stripOffsets: 273,
  orientation: 274,
  samplesPerPixel: 277,
  rowsPerStrip: 278,
  stripByteCounts: 279,
  planarConfiguration: 284,
  predictor: 317,
  colorMap: 320,
  tileWidth: 322,
  tileHeight: 323,
  tileOffsets: 324,
  tileByteCounts: 325,
  extraSamples: 338,
  sampleFormat: 339,
  jpegTables: 347,
};

/** The sizes of the types that hold whole numbers. */
const TYPE_BYTES: Record<number, number | undefined> = {
  1: 1,
  3: 2,
  4: 4,
  7: 1,
  8: 2,
  9: 4,
  16: 8,
};
const BIG_TIFF = 43;

interface Entry {
  at: number;
  count: number;
  width: number;
  /** Is kept once read, since some are asked for with every row. */
  first?: number;
}

/** The tags of a file's first picture. */
export class Directory {
  readonly file: ByteSource;
  readonly littleEndian: boolean;
  private readonly entries = new Map<number, Entry>();

  constructor(file: ByteSource) {
    this.file = file;
    this.littleEndian = span(file, 0, 1)[0] === 0x49;
    const word = this.read(2, 2) === BIG_TIFF ? 8 : 4;
    const countBytes = word === 8 ? 8 : 2;
    const start = this.read(word, word);
    const entryBytes = 4 + 2 * word;
    const table = span(file, start + countBytes, this.read(start, countBytes) * entryBytes);
    for (let entry = 0; entry < table.length; entry += entryBytes) {
      const width = TYPE_BYTES[this.numberIn(table, entry + 2, 2)];
      if (!width) continue;
      const count = this.numberIn(table, entry + 4, word);
      const value = entry + 4 + word;
      const isInline = count * width <= word;
      const at = isInline ? start + countBytes + value : this.numberIn(table, value, word);
      this.entries.set(this.numberIn(table, entry, 2), { at, count, width });
    }
  }

  number(tag: number, otherwise: number): number {
    const entry = this.entries.get(tag);
    return entry?.count ? (entry.first ??= this.read(entry.at, entry.width)) : otherwise;
  }

  numbers(tag: number): number[] {
    const [bytes, width] = [this.bytes(tag), this.entries.get(tag)?.width ?? 1];
    const length = bytes.length / width;
    return Array.from({ length }, (_, i) => this.numberIn(bytes, i * width, width));
  }

  bytes(tag: number): Buffer {
    const { at = 0, count = 0, width = 1 } = this.entries.get(tag) ?? {};
    return span(this.file, at, count * width);
  }

  private read(at: number, width: number): number {
    return this.numberIn(span(this.file, at, width), 0, width);
  }

  private numberIn(bytes: Buffer, at: number, width: number): number {
    const { littleEndian } = this;
    if (width < 8) return littleEndian ? bytes.readUIntLE(at, width) : bytes.readUIntBE(at, width);
    return Number(littleEndian ? bytes.readBigUInt64LE(at) : bytes.readBigUInt64BE(at));
  }
}
