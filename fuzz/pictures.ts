import assert from 'node:assert';
import { decodeHalved, decodeImage } from '../main/images/codecs.ts';
import { decodedIfNeeded } from '../main/images/deferred-picture.ts';
import type { Size } from '../main/images/image-format.ts';
import { readImageHeader } from '../main/images/image-type.ts';
import { LIMITS } from '../shared/limits.ts';

export async function tryPicture(input: Buffer): Promise<void> {
  const header = readImageHeader(input);
  if (header && isSlowToDecode(header)) return;
  if (header) await tryHalved(input, header);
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

async function tryHalved(input: Buffer, whole: Size): Promise<void> {
  const halvings = 1 + (input.length % 4);
  const { width, height, data } = await decodeHalved(input, halvings);
  assert(width === Math.max(1, whole.width >> halvings), 'It is not halved as often as was asked');
  assert(data.length === width * height * 4, 'The halved pixels are not as many as the size says');
}

/** A picture within the limit may rightly take a second, in which thousands of others can be tried. */
export function isSlowToDecode({ width, height }: Size): boolean {
  return width * height > 512 * 512 && width * height <= LIMITS.imagePixels;
}
