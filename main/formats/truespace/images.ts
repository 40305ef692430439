import { inflateSync } from 'node:zlib';
import { LIMITS } from '../../../shared/limits.ts';
import type { EmbeddedImage, Pixels } from '../../../shared/model.ts';
import { VitrineError } from '../../../shared/problem.ts';
import { fromRows, opaqueIfBlank } from '../../images/pixels.ts';
import { Malformed } from '../byte-reader.ts';
import type { ModelBuilder } from '../model-builder.ts';
import type { CaligariFile } from './caligari-file.ts';
import { image, imageSize, thumbnail } from './chunks/images.ts';
import type { FieldReader } from './field-reader.ts';

/** No zlib stream unpacks to more than this many times its size. */
const BEST_ZLIB_RATIO = 1032;

export function addImages(file: CaligariFile, builder: ModelBuilder): void {
  file.chunks.forEach(({ type }, chunk) => {
    if (type !== 'BitM' && type !== 'CImg') return;
    const found = file.decode(chunk, (read) =>
      type === 'BitM' ? storedThumbnail(read, file, chunk) : storedImage(read, file, chunk),
    );
    if (found) builder.model.images.push(found);
  });
}

function checkSize(read: FieldReader, width: number, height: number, mostPixels: number): void {
  if (width > 0 && height > 0 && width * height <= Math.min(mostPixels, LIMITS.imagePixels)) return;
  throw new Malformed(`its data can't hold ${width} by ${height} pixels`, read.offset);
}

function storedImage(read: FieldReader, file: CaligariFile, chunk: number): EmbeddedImage {
  const { width, height } = imageSize(read);
  checkSize(read, width, height, (read.binary?.remaining ?? file.chunks[chunk].size * 2) / 4);
  const decode = (): Pixels => {
    // Red is the lowest byte of each long, so in memory the longs are RGBA already.
    const data = new Uint8Array(image(file.open(chunk)).pixels.slice().buffer);
    return opaqueIfBlank({ width, height, data });
  };
  return { source: 'CImg', name: 'Image', width, height, decode };
}

function storedThumbnail(read: FieldReader, file: CaligariFile, chunk: number): EmbeddedImage {
  const { width, height: signedHeight, bitsPerPixel, packed } = thumbnail(read);
  const height = Math.abs(signedHeight);
  if (bitsPerPixel !== 24 && bitsPerPixel !== 32) {
    throw new Malformed(`it claims ${bitsPerPixel} bits for each pixel`, read.offset);
  }
  const pixelBytes = bitsPerPixel / 8;
  checkSize(read, width, height, (packed.length * BEST_ZLIB_RATIO) / pixelBytes);

  const decode = (): Pixels => {
    const rowBytes = Math.ceil((width * pixelBytes) / 4) * 4;
    const rows = unpack(packed, rowBytes * height);
    if (!rows)
      throw new VitrineError('damaged', `The picture in ${file.describe(chunk)} is corrupt.`);
    const layout = { pixelBytes, rowBytes, blueFirst: true, bottomUp: signedHeight > 0 };
    return fromRows(rows, width, height, layout);
  };
  return { source: 'BitM', name: 'Thumbnail', width, height, decode };
}

function unpack(packed: Uint8Array, length: number): Uint8Array | undefined {
  try {
    // Leaves room for a writer that pads the last row.
    const rows = inflateSync(packed, { maxOutputLength: length + 4096 });
    return rows.length >= length ? rows : undefined;
  } catch {
    return undefined;
  }
}
