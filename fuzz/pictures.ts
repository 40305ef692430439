import assert from 'node:assert';
import { decodeImage } from '../main/images/codecs.ts';
import { decodedIfNeeded } from '../main/images/deferred-picture.ts';
import type { Size } from '../main/images/image-format.ts';
import { readImageHeader } from '../main/images/image-type.ts';
import { LIMITS } from '../shared/limits.ts';

export function tryPicture(input: Buffer): void {
  const header = readImageHeader(input);
  if (header && isSlowToDecode(header)) return;
  let isVouchedFor = false;
  const picture = decodedIfNeeded('a', input, () => {
    try {
      return { name: 'a', ...decodeImage(input) };
    } catch (error) {
      assert(!isVouchedFor, 'A picture that was passed on as sound does not decode');
      throw error;
    }
  });
  isVouchedFor = true;
  const { width, height, data } = picture.pixels;
  assert(data.length === width * height * 4, 'The pixels are not as many as the size says');
}

/** A picture within the limit may rightly take a second, in which thousands of others can be tried. */
export function isSlowToDecode({ width, height }: Size): boolean {
  return width * height > 512 * 512 && width * height <= LIMITS.imagePixels;
}
