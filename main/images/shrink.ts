import { encodeJpeg } from './codecs.ts';
import { sizeOf } from './deferred-picture.ts';
import type { Picture } from './picture.ts';
import { resize } from './resize.ts';

const JPEG_QUALITY = 90;

/** It is no longer than `side` afterwards. A JPEG stays one, and a small picture is untouched. */
export function shrink(picture: Picture, side: number): Picture {
  const { width, height } = sizeOf(picture);
  const factor = side / Math.max(width, height);
  if (factor >= 1) return picture;
  const shorten = (length: number): number => Math.max(1, Math.round(length * factor));
  const pixels = resize(picture.pixels, shorten(width), shorten(height));
  if (picture.original?.mimeType !== 'image/jpeg') return { name: picture.name, pixels };
  const original = { bytes: encodeJpeg(pixels, JPEG_QUALITY), mimeType: picture.original.mimeType };
  return { name: picture.name, pixels, original };
}
