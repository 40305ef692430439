import { LIMITS } from '../../shared/limits.ts';
import type { Pixels } from '../../shared/model.ts';
import { VitrineError } from '../../shared/problem.ts';
import { formatCount } from '../../shared/wording.ts';
import { IMAGE_FORMATS, imageTypeOf, readImageHeader, type ImageType } from './image-type.ts';
import { nativeEncoder } from './native.ts';
import type { Picture } from './picture.ts';

/** Ten times as fast as the encoder's own choice, for a file that is a sixth to three quarters larger. */
const FAST_PAETH = { compressionType: 1, filterType: 4 };

export interface DecodedImage extends Pick<Picture, 'pixels' | 'original'> {
  type: ImageType;
}

export function decodeImage(bytes: Buffer): DecodedImage {
  const type = imageTypeOf(bytes);
  if (!type) throw new VitrineError('unsupported', 'it is no kind of picture that Vitrine knows');
  const format = IMAGE_FORMATS[type];
  const corrupt = (): VitrineError =>
    new VitrineError('damaged', `it is a corrupt ${format.title} picture`);

  const size = readImageHeader(bytes);
  if (!size) throw corrupt();
  if (size.width * size.height > LIMITS.imagePixels) {
    const limit = formatCount(LIMITS.imagePixels);
    throw new VitrineError('too-large', `it has more than Vitrine's limit of ${limit} pixels`);
  }

  try {
    const pixels = format.decode(bytes, size);
    const isPortable = (type === 'png' || type === 'jpeg') && format.isPortable?.(bytes);
    return {
      type,
      pixels,
      original: isPortable ? { bytes, mimeType: `image/${type}` } : undefined,
    };
  } catch (error) {
    throw error instanceof VitrineError ? error : corrupt();
  }
}

export function encodePng(pixels: Pixels): Buffer {
  return nativeEncoder(pixels).pngSync(FAST_PAETH);
}

/** The quality is from 1 to 100. Alpha is dropped, and every pixel keeps its colour. */
export function encodeJpeg(pixels: Pixels, quality: number): Buffer {
  return nativeEncoder(pixels).jpegSync(Math.round(quality));
}
