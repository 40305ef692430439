import { crc32 } from 'node:zlib';
import type { ImageFormat } from './image-format.ts';
import { decodeNatively } from './native.ts';

export const png: ImageFormat = {
  title: 'PNG',
  matches: (start) => start.startsWith('\x89PNG'),
  measure(bytes) {
    if (bytes.toString('latin1', 12, 16) !== 'IHDR') throw new RangeError('No header');
    return { width: bytes.readUInt32BE(16), height: bytes.readUInt32BE(20) };
  },
  decode: decodeNatively,
  isPortable: hasWholeChunks,
};

/** The decoder forgives a lost end or a wrong checksum, and stricter programs do not. */
function hasWholeChunks(bytes: Buffer): boolean {
  for (let at = 8; at + 12 <= bytes.length;) {
    const end = at + 8 + bytes.readUInt32BE(at);
    if (end + 4 > bytes.length) return false;
    if (crc32(bytes.subarray(at + 4, end)) !== bytes.readUInt32BE(end)) return false;
    if (bytes.toString('latin1', at + 4, at + 8) === 'IEND') return true;
    at = end + 4;
  }
  return false;
}
