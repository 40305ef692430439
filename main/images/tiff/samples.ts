// From the stored bytes of one strip or tile to samples of eight bits.
import { constants, inflateSync } from 'node:zlib';
import { span, unsupportedKind } from '../image-format.ts';
import { unpackLzw } from '../lzw.ts';
import { unpackBits } from '../pack-bits.ts';
import { packedSample } from '../palette.ts';
import { TAGS, type Directory } from './directory.ts';

const [NONE, LZW, DEFLATE, PACK_BITS, OLD_DEFLATE] = [1, 5, 8, 32773, 32946];
const [DIFFERENCES, FLOAT_DIFFERENCES] = [2, 3];
const FLOAT = 3;
const UNREAD: Partial<Record<number, string>> = {
  2: 'a Group 3 fax',
  3: 'a Group 3 fax',
  6: 'old-style JPEG',
  34712: 'JPEG 2000',
  34925: 'LZMA',
  50000: 'Zstandard',
  50001: 'WebP',
};

export interface Block {
  stored: Buffer;
  width: number;
  height: number;
  /** Of the other strips, at which the last may be stored too. */
  fullHeight: number;
  channels: number;
}

/** Samples of fewer than eight bits keep their small values, since they may be indices. */
export function samplesOf(tags: Directory, block: Block): Uint8Array {
  const { width, height, channels } = block;
  const bits = tags.number(TAGS.bitsPerSample, 1);
  const isFloat = tags.number(TAGS.sampleFormat, 1) === FLOAT;
  if (!(isFloat ? [16, 32] : [1, 2, 4, 8, 16, 32]).includes(bits)) {
    throw unsupportedKind(`a TIFF picture with ${bits} bits to a sample`);
  }
  const across = width * channels;
  const rowBytes = rowBytesOf(tags, across);
  const bytes = decompress(tags, block.stored, rowBytes * height, rowBytes * block.fullHeight);

  const samples = new Uint8Array(across * height);
  for (let y = 0; y < height; y++) {
    const out = samples.subarray(y * across, (y + 1) * across);
    if (bits < 8) {
      for (let i = 0; i < across; i++) out[i] = packedSample(bytes, y * rowBytes, i, bits);
      continue;
    }
    const row = wholeRow(tags, bytes.subarray(y * rowBytes, (y + 1) * rowBytes), bits, channels);
    if (bits === 8) out.set(row);
    else if (!isFloat) for (let i = 0; i < across; i++) out[i] = row[i] >>> (bits - 8);
    else out.set(levelsOfFloats(row, bits));
  }
  return samples;
}

function decompress(
  tags: Directory,
  stored: Buffer,
  length: number,
  mostBytes: number,
): Uint8Array {
  const compression = tags.number(TAGS.compression, NONE);
  const bytes = hasLowBitsFirst(tags) ? Buffer.from(stored.map(reversedBits)) : stored;
  switch (compression) {
    case NONE:
      return span(bytes, 0, length);
    case PACK_BITS:
      return unpackBits(bytes, length);
    case LZW:
      // Before TIFF 6, codes were packed as in GIF, which shows in the first: the one that clears.
      return unpackLzw(bytes, length, { symbolBits: 8, packing: bytes[0] === 0 ? 'gif' : 'tiff' });
    case DEFLATE:
    case OLD_DEFLATE: {
      const options = { finishFlush: constants.Z_SYNC_FLUSH, maxOutputLength: mostBytes * 2 };
      return span(inflateSync(bytes, options), 0, length);
    }
    default:
      throw unsupportedKind(
        `a TIFF picture compressed as ${UNREAD[compression] ?? `kind ${compression}`}`,
      );
  }
}

export function isCompressed(tags: Directory): boolean {
  return tags.number(TAGS.compression, NONE) !== NONE;
}

export function rowBytesOf(tags: Directory, samples: number): number {
  return Math.ceil((samples * tags.number(TAGS.bitsPerSample, 1)) / 8);
}

export function hasLowBitsFirst(tags: Directory): boolean {
  return tags.number(TAGS.fillOrder, 1) === 2;
}

export function reversedBits(byte: number): number {
  let out = 0;
  for (let bit = 0; bit < 8; bit++) out |= ((byte >> bit) & 1) << (7 - bit);
  return out;
}

type Row = Uint8Array | Uint16Array | Uint32Array;

/** A row's samples in the machine's byte order, with the predictor undone. */
function wholeRow(tags: Directory, stored: Uint8Array, bits: number, channels: number): Row {
  const predictor = tags.number(TAGS.predictor, 1);
  let bytes = new Uint8Array(stored);
  if (predictor === FLOAT_DIFFERENCES) {
    // The highest bytes of all the samples come first, then the next.
    const planes = accumulate(bytes, channels);
    const [size, count] = [bits / 8, (bytes.length * 8) / bits];
    bytes = bytes.map((_, i) => planes[(size - 1 - (i % size)) * count + Math.floor(i / size)]);
  } else if (!tags.littleEndian && bits > 8) {
    Buffer.from(bytes.buffer)[bits === 16 ? 'swap16' : 'swap32']();
  }
  const row = bits === 8 ? bytes : new (bits === 16 ? Uint16Array : Uint32Array)(bytes.buffer);
  return predictor === DIFFERENCES ? accumulate(row, channels) : row;
}

function accumulate(row: Row, stride: number): Row {
  for (let i = stride; i < row.length; i++) row[i] += row[i - stride];
  return row;
}

function levelsOfFloats({ buffer }: Row, bits: number): Uint8ClampedArray {
  const floats =
    bits === 32 ? new Float32Array(buffer) : Float32Array.from(new Uint16Array(buffer), fromHalf);
  return new Uint8ClampedArray(floats.map((value) => value * 255));
}

/** Right from 2^-14 up, which is all that eight bits can show. */
function fromHalf(half: number): number {
  return half >> 15 ? 0 : (1 + (half & 1023) / 1024) * 2 ** ((half >> 10) - 15);
}
