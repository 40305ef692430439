import { LIMITS } from '../../shared/limits.ts';
import { lazily } from '../../shared/once.ts';
import { imageTypeOf, readImageHeader } from './image-type.ts';
import { isSureToDecode } from './jpeg.ts';
import type { Picture } from './picture.ts';

/**
 * An export passes a JPEG on as it is, so the pixels of a sound one are decoded only if they are asked for.
 * Any other picture is decoded now, to find what is wrong with it and whether it has alpha.
 */
export function decodedIfNeeded(name: string, bytes: Buffer, decode: () => Picture): Picture {
  const size = imageTypeOf(bytes) === 'jpeg' ? readImageHeader(bytes) : undefined;
  const isWithinLimit = size !== undefined && size.width * size.height <= LIMITS.imagePixels;
  if (!isWithinLimit || !isSureToDecode(bytes)) return decode();

  const decoded = lazily(decode);
  return {
    name,
    original: { bytes, mimeType: 'image/jpeg' },
    get pixels() {
      return decoded().pixels;
    },
  };
}
