import type { Pixels } from '../../shared/model.ts';
import { wholeOf, type ByteSource } from '../files/byte-source.ts';
import { unsupportedKind, type ImageFormat, type Size } from './image-format.ts';
import { decodeNatively } from './native.ts';
import { rgba } from './palette.ts';
import { opaqueIfBlank } from './pixels.ts';
import { gatherRows, storedRows } from './rows.ts';

const OS2_HEADER_BYTES = 12;
const LATER_OS2_HEADER_BYTES = 64;
const WINDOWS_HEADER_BYTES = 40;
/** The headers that end with four masks, or go on after them. */
const HEADER_BYTES_WITH_ALPHA = [56, 108, 124];
const [UNCOMPRESSED, LAST_SHARED_COMPRESSION, MASKED] = [0, 2, 3];
const [MASKS_START, MASKS_END] = [54, 70];
const BGRA_MASKS = [0xff0000, 0xff00, 0xff, 0xff000000];

export const bmp: ImageFormat<ByteSource> = {
  title: 'BMP',
  // The header's own length is a small number, which it never is in a text about a BMW.
  matches: (start) => start.startsWith('BM') && start.endsWith('\0\0\0'),
  measure(file) {
    const head = file.subarray(0, MASKS_END);
    return head.readUInt32LE(14) === OS2_HEADER_BYTES
      ? { width: head.readUInt16LE(18), height: head.readUInt16LE(20) }
      : { width: head.readInt32LE(18), height: Math.abs(head.readInt32LE(22)) };
  },
  decode: (file, size, halvings = 0) =>
    opaqueIfBlank(
      decodePlain(file, size, halvings) ??
        decodeNatively(withKnownHeader(wholeOf(file)), size, halvings),
    ),
};

/** Rows of BGR or BGRA, which the largest files are. Gives nothing for any other kind. */
function decodePlain(file: ByteSource, size: Size, halvings: number): Pixels | undefined {
  const head = file.subarray(0, MASKS_END);
  const headerBytes = head.readUInt32LE(14);
  if (headerBytes < WINDOWS_HEADER_BYTES) return undefined;
  const [step, compression] = [head.readUInt16LE(28) / 8, head.readUInt32LE(30)];
  const hasAlpha =
    compression === MASKED &&
    step === 4 &&
    HEADER_BYTES_WITH_ALPHA.includes(headerBytes) &&
    BGRA_MASKS.every((mask, i) => head.readUInt32LE(MASKS_START + i * 4) === mask);
  if (!hasAlpha && !(compression === UNCOMPRESSED && [3, 4].includes(step))) return undefined;

  const rowBytes = Math.ceil((size.width * step) / 4) * 4;
  const stored = storedRows(file, head.readUInt32LE(10), rowBytes, size.height);
  const row = new Uint32Array(size.width);
  const colorsOf = (bytes: Buffer): Uint32Array => {
    for (let x = 0, at = 0; x < row.length; x++, at += step) {
      row[x] = rgba(bytes[at + 2], bytes[at + 1], bytes[at], hasAlpha ? bytes[at + 3] : 255);
    }
    return row;
  };
  const fromBottom = head.readInt32LE(22) > 0;
  return gatherRows(stored.map(colorsOf), { ...size, fromBottom }, halvings);
}

/** OS/2's second header is Windows's and 24 bytes more, which the library doesn't know. */
function withKnownHeader(file: Buffer): Buffer {
  if (file.readUInt32LE(14) !== LATER_OS2_HEADER_BYTES) return file;
  if (file.readUInt32LE(30) > LAST_SHARED_COMPRESSION) {
    throw unsupportedKind("a BMP picture in OS/2's own compression");
  }
  const parts = [
    file.subarray(0, 14 + WINDOWS_HEADER_BYTES),
    file.subarray(14 + LATER_OS2_HEADER_BYTES),
  ];
  const shortened = Buffer.concat(parts);
  shortened.writeUInt32LE(file.readUInt32LE(10) - (file.length - shortened.length), 10);
  shortened.writeUInt32LE(WINDOWS_HEADER_BYTES, 14);
  return shortened;
}
