import type { Pixels } from '../../shared/model.ts';
import { span, type ImageFormat, type Size } from './image-format.ts';
import { fromWords, greyPalette, packedSample, rgba, rgbPalette, type Palette } from './palette.ts';
import { opaqueIfBlank } from './pixels.ts';

const HEADER_BYTES = 128;
const VERSIONS = [0, 2, 3, 4, 5];
const VERSION_WITHOUT_PALETTE = 3;
const LONGEST_RUN = 63;

export const pcx: ImageFormat = {
  title: 'PCX',
  matches: (_, [maker, version, coding, bits]) =>
    maker === 10 && VERSIONS.includes(version) && coding <= 1 && [1, 2, 4, 8].includes(bits),
  measure: (bytes) => ({
    width: bytes.readUInt16LE(8) - bytes.readUInt16LE(4) + 1,
    height: bytes.readUInt16LE(10) - bytes.readUInt16LE(6) + 1,
  }),
  decode,
};

function decode(bytes: Buffer, size: Size): Pixels {
  const { width, height } = size;
  const [, , isCoded, bits] = bytes;
  const planes = bytes[65];
  const planeBytes = bytes.readUInt16LE(66);
  const isTrueColor = bits === 8 && (planes === 3 || planes === 4);
  if (planeBytes * 8 < width * bits || planes === 0 || (!isTrueColor && bits * planes > 8)) {
    throw new RangeError('An impossible layout');
  }
  const length = planeBytes * planes * height;
  const { rows, end } = isCoded
    ? unpack(bytes, length)
    : { rows: span(bytes, HEADER_BYTES, length), end: HEADER_BYTES + length };

  const palette = isTrueColor ? undefined : paletteOf(bytes, bits * planes, end);
  const opaque = planes === 3 ? rgba(0, 0, 0) : 0;
  const words = new Uint32Array(width * height);
  for (let y = 0, to = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      let value = 0;
      for (let plane = 0; plane < planes; plane++) {
        value |= packedSample(rows, (y * planes + plane) * planeBytes, x, bits) << (plane * bits);
      }
      words[to++] = palette ? palette[value] : value | opaque;
    }
  }
  return opaqueIfBlank(fromWords(size, words));
}

function unpack(file: Buffer, length: number): { rows: Uint8Array; end: number } {
  if (length > file.length * LONGEST_RUN) throw new RangeError('Too little data');
  const rows = new Uint8Array(length);
  let from = HEADER_BYTES;
  for (let to = 0; to < length;) {
    const code = file[from++];
    if (code < 0xc0) rows[to++] = code;
    else rows.fill(file[from++], to, (to += code & LONGEST_RUN));
    if (from > file.length) throw new RangeError('The data ends early');
  }
  return { rows, end: from };
}

function paletteOf(file: Buffer, depth: number, rowsEnd: number): Palette {
  if (depth > 4) {
    // It follows a byte of 12: at the end of the file, or after the rows if the file was padded.
    const mark = [file.length - 769, rowsEnd].find((at) => at >= rowsEnd && file[at] === 12);
    return mark === undefined ? greyPalette(2 ** depth) : rgbPalette(file.subarray(mark + 1));
  }
  const palette = rgbPalette(file.subarray(16, 64));
  const isUnset =
    file[1] === VERSION_WITHOUT_PALETTE ||
    palette.subarray(0, 2 ** depth).every((color) => color === palette[0]);
  if (!isUnset) return palette;
  return depth === 1 ? greyPalette(2) : egaPalette();
}

function egaPalette(): Palette {
  const BROWN = 6;
  return Uint32Array.from({ length: 16 }, (_, i) => {
    const level = (bit: number): number => (i & bit ? 170 : 0) + (i & 8 ? 85 : 0);
    return rgba(level(4), i === BROWN ? 85 : level(2), level(1));
  });
}
