import type { ImageFormat } from './image-format.ts';
import { decodeNatively } from './native.ts';
import { opaqueIfBlank } from './pixels.ts';

const OS2_HEADER_BYTES = 12;

export const bmp: ImageFormat = {
  title: 'BMP',
  // The header's own length is a small number, which it never is in a text about a BMW.
  matches: (start) => start.startsWith('BM') && start.endsWith('\0\0\0'),
  measure: (bytes) =>
    bytes.readUInt32LE(14) === OS2_HEADER_BYTES
      ? { width: bytes.readUInt16LE(18), height: bytes.readUInt16LE(20) }
      : { width: bytes.readInt32LE(18), height: Math.abs(bytes.readInt32LE(22)) },
  decode: (bytes, size) => opaqueIfBlank(decodeNatively(bytes, size)),
};
