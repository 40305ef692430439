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

/** The tags of a file's first picture. */
export class Directory {
  readonly file: Buffer;
  readonly littleEndian: boolean;
  private readonly entries = new Map<number, { at: number; count: number; width: number }>();

  constructor(file: Buffer) {
    this.file = file;
    this.littleEndian = file[0] === 0x49;
    const word = this.read(2, 2) === BIG_TIFF ? 8 : 4;
    const countBytes = word === 8 ? 8 : 2;
    const start = this.read(word, word);
    for (let i = 0, entries = this.read(start, countBytes); i < entries; i++) {
      const entry = start + countBytes + i * (4 + 2 * word);
      const width = TYPE_BYTES[this.read(entry + 2, 2)];
      if (!width) continue;
      const count = this.read(entry + 4, word);
      const value = entry + 4 + word;
      const at = count * width <= word ? value : this.read(value, word);
      this.entries.set(this.read(entry, 2), { at, count, width });
    }
  }

  number(tag: number, otherwise: number): number {
    const entry = this.entries.get(tag);
    return entry?.count ? this.read(entry.at, entry.width) : otherwise;
  }

  numbers(tag: number): number[] {
    const { at = 0, width = 1 } = this.entries.get(tag) ?? {};
    const length = this.bytes(tag).length / width;
    return Array.from({ length }, (_, i) => this.read(at + i * width, width));
  }

  bytes(tag: number): Buffer {
    const { at = 0, count = 0, width = 1 } = this.entries.get(tag) ?? {};
    return span(this.file, at, count * width);
  }

  private read(at: number, width: number): number {
    const { file, littleEndian } = this;
    if (width < 8) return littleEndian ? file.readUIntLE(at, width) : file.readUIntBE(at, width);
    return Number(littleEndian ? file.readBigUInt64LE(at) : file.readBigUInt64BE(at));
  }
}
