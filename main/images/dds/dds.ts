import type { Pixels } from '../../../shared/model.ts';
import type { ByteSource } from '../../files/byte-source.ts';
import { span, unsupportedKind, type ImageFormat, type Size } from '../image-format.ts';
import { opaqueIfBlank, unpremultiply } from '../pixels.ts';
import { gatherRows, rowsOf, storedRows, type Rows } from '../rows.ts';
import { bc7 } from './bc7.ts';
import { bc1, bc2, bc3, bc4, bc5, type BlockCodec } from './blocks.ts';

const HEADER_BYTES = 128;
const DX10_HEADER_BYTES = 20;
const FLAGS = { alpha: 1, onlyAlpha: 2, fourCc: 4, palette: 0x20, rgb: 0x40, luminance: 0x20000 };

/** Uncompressed pixels: which bits are red, green, blue and alpha. */
interface Masks {
  pixelBytes: number;
  masks: number[];
}

type Layout = BlockCodec | Masks;

/** Each layout with its four-character codes and its DXGI numbers. */
const LAYOUTS: [Layout, ...(string | number)[]][] = [
  [bc1, 'DXT1', 70, 71, 72],
  [bc2, 'DXT2', 'DXT3', 73, 74, 75],
  [bc3, 'DXT4', 'DXT5', 76, 77, 78],
  [bc4(false), 'ATI1', 'BC4U', 79, 80],
  [bc4(true), 'BC4S', 81],
  [bc5(false), 'ATI2', 'BC5U', 82, 83],
  [bc5(true), 'BC5S', 84],
  [bc7, 97, 98, 99],
  [{ pixelBytes: 4, masks: [0x3ff, 0xffc00, 0x3ff00000, 0xc0000000] }, 24],
  [{ pixelBytes: 4, masks: [0xff, 0xff00, 0xff0000, 0xff000000] }, 27, 28, 29],
  [{ pixelBytes: 2, masks: [0xff, 0xff00, 0, 0] }, 49],
  [{ pixelBytes: 2, masks: [0xffff, 0xffff, 0xffff, 0] }, 56],
  [{ pixelBytes: 1, masks: [0xff, 0xff, 0xff, 0] }, 61, 65],
  [{ pixelBytes: 2, masks: [0xf800, 0x7e0, 0x1f, 0] }, 85],
  [{ pixelBytes: 2, masks: [0x7c00, 0x3e0, 0x1f, 0x8000] }, 86],
  [{ pixelBytes: 4, masks: [0xff0000, 0xff00, 0xff, 0xff000000] }, 87, 90, 91],
  [{ pixelBytes: 4, masks: [0xff0000, 0xff00, 0xff, 0] }, 88, 92, 93],
  [{ pixelBytes: 2, masks: [0xf00, 0xf0, 0xf, 0xf000] }, 115],
];

/** Of mipmaps, the largest, and of a cube map or an array, the first. */
export const dds: ImageFormat<ByteSource> = {
  title: 'DDS',
  matches: (start) => /^DDS .\0\0\0/s.test(start),
  measure(file) {
    const head = file.subarray(0, HEADER_BYTES);
    return { width: head.readUInt32LE(16), height: head.readUInt32LE(12) };
  },
  decode,
};

function decode(file: ByteSource, size: Size, halvings?: number): Pixels {
  const head = file.subarray(0, HEADER_BYTES + DX10_HEADER_BYTES);
  const flags = head.readUInt32LE(80);
  const code = flags & FLAGS.fourCc ? span(head, 84, 4).toString('latin1') : undefined;
  const isDx10 = code === 'DX10';
  const name = isDx10 ? head.readUInt32LE(HEADER_BYTES) : code;
  const layout =
    name === undefined
      ? statedMasks(head, flags)
      : LAYOUTS.find(([, ...names]) => names.includes(name))?.[0];
  if (!layout) throw unsupportedKind('a DDS picture of floats, video or another rare layout');

  const start = HEADER_BYTES + (isDx10 ? DX10_HEADER_BYTES : 0);
  const rows =
    'masks' in layout
      ? fromMasks(file, start, size, layout)
      : fromBlocks(file, start, size, layout);
  const pixels = opaqueIfBlank(gatherRows(rows, size, halvings));
  return code === 'DXT2' || code === 'DXT4' ? unpremultiply(pixels) : pixels;
}

function statedMasks(head: Buffer, flags: number): Masks | undefined {
  const [bits, red, green, blue, alpha] = [88, 92, 96, 100, 104].map((at) => head.readUInt32LE(at));
  if (![8, 16, 24, 32].includes(bits) || flags & FLAGS.palette) return undefined;
  const pixelBytes = bits / 8;
  const usedAlpha = flags & FLAGS.alpha ? alpha : 0;
  if (flags & FLAGS.onlyAlpha) return { pixelBytes, masks: [alpha, alpha, alpha, 0] };
  if (!(flags & (FLAGS.rgb | FLAGS.luminance))) return undefined;
  const isGrey = flags & FLAGS.luminance || (green === 0 && blue === 0);
  return { pixelBytes, masks: isGrey ? [red, red, red, usedAlpha] : [red, green, blue, usedAlpha] };
}

function fromMasks(file: ByteSource, start: number, size: Size, layout: Masks): Rows {
  const { pixelBytes, masks } = layout;
  const stored = storedRows(file, start, size.width * pixelBytes, size.height);
  const scales = masks.map((mask) => (mask === 0 ? 0 : 255 / mask));
  const row = new Uint32Array(size.width);
  return stored.map((bytes) => {
    for (let x = 0; x < row.length; x++) {
      const pixel = bytes.readUIntLE(x * pixelBytes, pixelBytes);
      let word = masks[3] === 0 ? 255 << 24 : 0;
      for (let c = 0; c < 4; c++) word |= (((pixel & masks[c]) >>> 0) * scales[c] + 0.5) << (c * 8);
      row[x] = word;
    }
    return row;
  });
}

function fromBlocks(file: ByteSource, start: number, size: Size, codec: BlockCodec): Rows {
  const { width, height } = size;
  const bandBytes = Math.ceil(width / 4) * codec.blockBytes;
  const stored = storedRows(file, start, bandBytes, Math.ceil(height / 4));
  const band = new Uint32Array(width * Math.min(4, height));
  const block = new Uint32Array(16);
  const rowsOfBand = (bytes: Buffer): Rows => {
    for (let left = 0, at = 0; left < width; left += 4, at += codec.blockBytes) {
      codec.decode(bytes, at, block);
      for (let i = 0; i < 16; i++) {
        const x = left + (i & 3);
        if (x < width && i >> 2 < height) band[(i >> 2) * width + x] = block[i];
      }
    }
    return rowsOf(band, width);
  };
  return stored.flatMap(rowsOfBand).take(height);
}
