import type { Pixels } from '../../shared/model.ts';
import { span, type ImageFormat, type Size } from './image-format.ts';
import { fromWords, rgba } from './palette.ts';
import { makeOpaque, opaqueIfBlank, unpremultiply } from './pixels.ts';

const HEADER_BYTES = 18;
const [MAPPED, TRUE_COLOR, GREY] = [1, 2, 3];
const RUN_LENGTH_CODED = 8;
const COLOR_DEPTHS = [15, 16, 24, 32];

type ColorReader = (bytes: Uint8Array, at: number) => number;

export const tga: ImageFormat = {
  title: 'TGA',
  matches: (_, bytes) => bytes.length > HEADER_BYTES && isBelievable(headerOf(bytes)),
  measure: headerOf,
  decode,
};

interface Header extends Size {
  kind: number;
  isCoded: boolean;
  mapType: number;
  map: { start: number; first: number; count: number; depth: number };
  depth: number;
  alphaBits: number;
  fromRight: boolean;
  fromTop: boolean;
  interleaving: number;
}

function headerOf(bytes: Buffer): Header {
  const [idLength, mapType, type] = bytes;
  return {
    kind: type & ~RUN_LENGTH_CODED,
    isCoded: (type & RUN_LENGTH_CODED) !== 0,
    mapType,
    map: {
      start: HEADER_BYTES + idLength,
      first: bytes.readUInt16LE(3),
      count: mapType ? bytes.readUInt16LE(5) : 0,
      depth: bytes[7],
    },
    width: bytes.readUInt16LE(12),
    height: bytes.readUInt16LE(14),
    depth: bytes[16],
    alphaBits: bytes[17] & 15,
    fromRight: (bytes[17] & 0x10) !== 0,
    fromTop: (bytes[17] & 0x20) !== 0,
    interleaving: bytes[17] >> 6,
  };
}

/** There is no signature, so every field must be one that a program would write. */
function isBelievable({ kind, mapType, map, depth, width, height, interleaving }: Header): boolean {
  if (mapType > 1 || interleaving !== 0 || width === 0 || height === 0) return false;
  if (kind === TRUE_COLOR) return COLOR_DEPTHS.includes(depth);
  const hasMap = map.count > 0 && COLOR_DEPTHS.includes(map.depth);
  return (kind === GREY || (kind === MAPPED && hasMap)) && (depth === 8 || depth === 16);
}

function decode(bytes: Buffer, size: Size): Pixels {
  const header = headerOf(bytes);
  const { width, height, map, fromTop, fromRight } = header;
  const step = Math.ceil(header.depth / 8);
  const start = map.start + map.count * Math.ceil(map.depth / 8);
  const stored = header.isCoded
    ? unpack(bytes.subarray(start), width * height * step, step)
    : span(bytes, start, width * height * step);

  const colorAt = pixelReader(bytes, header);
  const words = new Uint32Array(width * height);
  for (let y = 0, from = 0; y < height; y++) {
    const row = (fromTop ? y : height - 1 - y) * width;
    for (let x = 0; x < width; x++, from += step) {
      words[row + (fromRight ? width - 1 - x : x)] = colorAt(stored, from);
    }
  }
  return settleAlpha(fromWords(size, words), bytes);
}

function pixelReader(file: Buffer, { kind, depth, map, alphaBits }: Header): ColorReader {
  if (kind === TRUE_COLOR) return colorReader(depth, alphaBits);
  if (kind === GREY) {
    return (bytes, at) => rgba(bytes[at], bytes[at], bytes[at], depth > 8 ? bytes[at + 1] : 255);
  }
  const entryAt = colorReader(map.depth, alphaBits);
  const palette = new Uint32Array(2 ** depth).fill(rgba(0, 0, 0));
  for (let i = 0; i < map.count; i++) {
    palette[map.first + i] = entryAt(file, map.start + i * Math.ceil(map.depth / 8));
  }
  return (bytes, at) => palette[depth > 8 ? bytes[at] | (bytes[at + 1] << 8) : bytes[at]];
}

/** A fourth byte is alpha even where the header counts no alpha bits, as many programs forget to. */
function colorReader(depth: number, alphaBits: number): ColorReader {
  if (depth >= 24) {
    return (bytes, at) =>
      rgba(bytes[at + 2], bytes[at + 1], bytes[at], depth === 32 ? bytes[at + 3] : 255);
  }
  const widen = (bits: number): number => ((bits & 31) << 3) | ((bits & 31) >> 2);
  const hasAlpha = depth === 16 && alphaBits > 0;
  return (bytes, at) => {
    const word = bytes[at] | (bytes[at + 1] << 8);
    const alpha = hasAlpha && word < 0x8000 ? 0 : 255;
    return rgba(widen(word >> 10), widen(word >> 5), widen(word), alpha);
  };
}

/** Runs may go on from one row to the next. */
function unpack(packed: Uint8Array, length: number, step: number): Uint8Array {
  if (length > packed.length * 128) throw new RangeError('Too little data');
  const out = new Uint8Array(length);
  for (let from = 0, to = 0; to < length;) {
    const code = packed[from++];
    const end = Math.min(length, to + ((code & 127) + 1) * step);
    const literalEnd = code < 128 ? end : to + step;
    while (to < literalEnd) out[to++] = packed[from++];
    for (; to < end; to++) out[to] = out[to - step];
    if (from > packed.length) throw new RangeError('The data ends early');
  }
  return out;
}

/** Version 2 may end with an extension area, whose last byte says what the alpha means. */
function settleAlpha(pixels: Pixels, file: Buffer): Pixels {
  const [EXTENSION_BYTES, FOOTER_BYTES] = [495, 26];
  const [USEFUL, PREMULTIPLIED] = [3, 4];
  const footer = file.subarray(-FOOTER_BYTES);
  const area = footer.includes('TRUEVISION-XFILE', 8) ? footer.readUInt32LE(0) : 0;
  const meaning = (area > 0 ? file.at(area + EXTENSION_BYTES - 1) : undefined) ?? USEFUL;
  if (meaning < USEFUL) return makeOpaque(pixels);
  opaqueIfBlank(pixels);
  return meaning === PREMULTIPLIED ? unpremultiply(pixels) : pixels;
}
