import assert from 'node:assert';
import { decodeImage } from '../main/images/codecs.ts';
import type { Size } from '../main/images/image-format.ts';
import { readImageHeader } from '../main/images/image-type.ts';
import { LIMITS } from '../shared/limits.ts';

export function tryPicture(input: Buffer): void {
  const header = readImageHeader(input);
  if (header && isSlowToDecode(header)) return;
  const { width, height, data } = decodeImage(input).pixels;
  assert(data.length === width * height * 4, 'The pixels are not as many as the size says');
}

/** A picture within the limit may rightly take a second, in which thousands of others can be tried. */
export function isSlowToDecode({ width, height }: Size): boolean {
  return width * height > 512 * 512 && width * height <= LIMITS.imagePixels;
}
