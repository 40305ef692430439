import type { Pixels } from '../../shared/model.ts';
import type { ByteSource } from '../files/byte-source.ts';
import { span, type ImageFormat, type Size } from './image-format.ts';
import { rgba } from './palette.ts';
import { makeOpaque, opaqueIfBlank, unpremultiply } from './pixels.ts';
import { gatherRows, PIECE_BYTES, type Rows } from './rows.ts';

const HEADER_BYTES = 18;
const [MAPPED, TRUE_COLOR, GREY] = [1, 2, 3];
const RUN_LENGTH_CODED = 8;
const COLOR_DEPTHS = [15, 16, 24, 32];

type ColorReader = (bytes: Uint8Array, at: number) => number;

export const tga: ImageFormat<ByteSource> = {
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
  fromBottom: boolean;
  interleaving: number;
}

function headerOf(file: ByteSource): Header {
  const bytes = span(file, 0, HEADER_BYTES);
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
    fromBottom: (bytes[17] & 0x20) === 0,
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

function decode(file: ByteSource, _: Size, halvings?: number): Pixels {
  const header = headerOf(file);
  return settleAlpha(gatherRows(colorRows(file, header), header, halvings), file);
}

function* colorRows(file: ByteSource, header: Header): Rows {
  const { width, height, map, fromRight } = header;
  const step = Math.ceil(header.depth / 8);
  const longestRow = width * (step + 1);
  const colorAt = pixelReader(file, header);
  const row = new Uint32Array(width);
  // Runs may go on from one row to the next. A file without them is one long list.
  let left = header.isCoded ? 0 : width * height;
  let isRun = false;
  let pieceStart = map.start + map.count * Math.ceil(map.depth / 8);
  let piece: Buffer = Buffer.alloc(0);
  let from = 0;
  // V8 optimises this better outside the generator.
  const readRow = (bytes: Buffer): Uint32Array => {
    for (let x = 0; x < width; x++, left--) {
      if (left === 0) {
        isRun = bytes[from] > 127;
        left = (bytes[from++] & 127) + 1;
      }
      if (from + step > bytes.length) throw new RangeError('The data ends early');
      row[fromRight ? width - 1 - x : x] = colorAt(bytes, from);
      if (!isRun || left === 1) from += step;
    }
    return row;
  };
  for (let y = 0; y < height; y++) {
    if (from + longestRow > piece.length && pieceStart + piece.length < file.length) {
      [pieceStart, from] = [pieceStart + from, 0];
      piece = file.subarray(pieceStart, pieceStart + longestRow + PIECE_BYTES);
    }
    yield readRow(piece);
  }
}

function pixelReader(file: ByteSource, { kind, depth, map, alphaBits }: Header): ColorReader {
  if (kind === TRUE_COLOR) return colorReader(depth, alphaBits);
  if (kind === GREY) {
    return (bytes, at) => rgba(bytes[at], bytes[at], bytes[at], depth > 8 ? bytes[at + 1] : 255);
  }
  const entryAt = colorReader(map.depth, alphaBits);
  const palette = new Uint32Array(2 ** depth).fill(rgba(0, 0, 0));
  const entryBytes = Math.ceil(map.depth / 8);
  const entries = span(file, map.start, map.count * entryBytes);
  for (let i = 0; i < map.count; i++) palette[map.first + i] = entryAt(entries, i * entryBytes);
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

/** Version 2 may end with an extension area, whose last byte says what the alpha means. */
function settleAlpha(pixels: Pixels, file: ByteSource): Pixels {
  const [EXTENSION_BYTES, FOOTER_BYTES] = [495, 26];
  const [USEFUL, PREMULTIPLIED] = [3, 4];
  const footer = file.subarray(Math.max(0, file.length - FOOTER_BYTES), file.length);
  const area = footer.includes('TRUEVISION-XFILE', 8) ? footer.readUInt32LE(0) : 0;
  const extension = file.subarray(area, area > 0 ? area + EXTENSION_BYTES : 0);
  const meaning = extension.at(EXTENSION_BYTES - 1) ?? USEFUL;
  if (meaning < USEFUL) return makeOpaque(pixels);
  opaqueIfBlank(pixels);
  return meaning === PREMULTIPLIED ? unpremultiply(pixels) : pixels;
}
