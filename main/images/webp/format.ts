import type { ImageFormat, Size } from '../image-format.ts';
import { decodeNatively } from '../native.ts';

const FOURTEEN_BITS = 0x3fff;

export const webp: ImageFormat = {
  title: 'WebP',
  matches: (start) => /^RIFF.{4}WEBP/s.test(start),
  measure,
  decode: decodeNatively,
};

function measure(bytes: Buffer): Size {
  switch (bytes.toString('latin1', 12, 16)) {
    case 'VP8X':
      return { width: bytes.readUIntLE(24, 3) + 1, height: bytes.readUIntLE(27, 3) + 1 };
    case 'VP8L': {
      const both = bytes.readUInt32LE(21);
      return { width: (both & FOURTEEN_BITS) + 1, height: ((both >> 14) & FOURTEEN_BITS) + 1 };
    }
    default:
      return {
        width: bytes.readUInt16LE(26) & FOURTEEN_BITS,
        height: bytes.readUInt16LE(28) & FOURTEEN_BITS,
      };
  }
}
