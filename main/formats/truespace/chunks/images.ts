import { ByteReader } from '../../byte-reader.ts';
import type { FieldReader } from '../field-reader.ts';
import { chunk } from './chunk.ts';

export function imageSize(read: FieldReader): { width: number; height: number } {
  return { width: read.long('width'), height: read.long('height') };
}

export const image = chunk('CImg', 'Image', (read) => {
  const { width, height } = imageSize(read);
  return { width, height, pixels: read.longArray(width * height) };
});

/** Not in the spec: a Windows bitmap header, then its rows packed with zlib. */
export const thumbnail = chunk('BitM', 'Thumbnail', (read) => {
  const headerBytes = read.bytes('ThumbHeader:', read.count('ThumbNailHdrSize', 1));
  // Whether a big-endian file swaps this header too shows in its first field, which is 40.
  const header = new ByteReader(headerBytes, headerBytes[0] !== 0, 4);
  const [width, height] = [header.i32(), header.i32()];
  header.skip(2);
  return {
    width,
    height,
    bitsPerPixel: header.u16(),
    rawSize: read.long('ColorBufSize'),
    packed: read.bytes('ZippedThumbnail:', read.count('ColorBufZipSize', 1)),
  };
});
