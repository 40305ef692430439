import type { Pixels } from '../../shared/model.ts';
import { span, type ImageFormat, type Size } from './image-format.ts';
import { unpackLzw } from './lzw.ts';
import { COLOR_BITS, fromWords, rgbPalette } from './palette.ts';

const EXTENSION = 0x21;
const FRAME = 0x2c;
const GRAPHIC_CONTROL = 0xf9;

/** The first row and the step of each pass. */
const INTERLACED = [
  [0, 8],
  [4, 8],
  [2, 4],
  [1, 2],
];

interface Frame extends Size {
  left: number;
  top: number;
  interlaced: boolean;
  colors: Buffer;
  transparent?: number;
  dataAt: number;
}

/** Of an animation, the first frame. */
export const gif: ImageFormat = {
  title: 'GIF',
  matches: (start) => /^GIF8[79]a/.test(start),
  measure(bytes) {
    // Some programs leave the screen too small for the frame.
    const { left, top, width, height } = firstFrame(bytes);
    return {
      width: Math.max(bytes.readUInt16LE(6), left + width),
      height: Math.max(bytes.readUInt16LE(8), top + height),
    };
  },
  decode,
};

function decode(bytes: Buffer, size: Size): Pixels {
  const { left, top, width, height, interlaced, colors, transparent, dataAt } = firstFrame(bytes);
  const symbolBits = bytes.readUInt8(dataAt);
  if (symbolBits > 8) throw new RangeError('Symbols are too wide');
  const packed = Buffer.concat(blocksAt(bytes, dataAt + 1));
  const indices = unpackLzw(packed, width * height, { symbolBits, packing: 'gif' });
  const palette = rgbPalette(colors);
  if (transparent !== undefined) palette[transparent] &= COLOR_BITS;

  const words = new Uint32Array(size.width * size.height);
  let from = 0;
  for (const [first, step] of interlaced ? INTERLACED : [[0, 1]]) {
    for (let y = first; y < height; y += step) {
      const row = (top + y) * size.width + left;
      for (let x = 0; x < width; x++) words[row + x] = palette[indices[from++]];
    }
  }
  return fromWords(size, words);
}

function firstFrame(bytes: Buffer): Frame {
  const globalColors = colorTable(bytes, 13, bytes.readUInt8(10));
  let transparent: number | undefined;
  let at = 13 + globalColors.length;
  while (bytes.readUInt8(at) !== FRAME) {
    if (bytes[at++] !== EXTENSION) continue;
    if (bytes[at] === GRAPHIC_CONTROL && bytes[at + 2] & 1) transparent = bytes[at + 5];
    at = blocksAt(bytes, at + 1).reduce((end, block) => end + 1 + block.length, at + 2);
  }
  const [left, top, width, height] = [1, 3, 5, 7].map((it) => bytes.readUInt16LE(at + it));
  const flags = bytes.readUInt8(at + 9);
  const ownColors = colorTable(bytes, at + 10, flags);
  return {
    left,
    top,
    width,
    height,
    transparent,
    interlaced: (flags & 0x40) !== 0,
    colors: ownColors.length > 0 ? ownColors : globalColors,
    dataAt: at + 10 + ownColors.length,
  };
}

function colorTable(bytes: Buffer, at: number, flags: number): Buffer {
  return span(bytes, at, flags & 0x80 ? 6 << (flags & 7) : 0);
}

function blocksAt(bytes: Buffer, start: number): Buffer[] {
  const blocks = [];
  for (let at = start; bytes[at] > 0; at += 1 + bytes[at]) {
    blocks.push(bytes.subarray(at + 1, at + 1 + bytes[at]));
  }
  return blocks;
}
