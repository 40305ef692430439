import type { Pixels } from '../../shared/model.ts';
import { hasTransparency } from './pixels.ts';

/** A texture. */
export interface Picture {
  name: string;
  /** A JPEG's may be decoded only when this is first read. */
  readonly pixels: Pixels;
  /** The file that it came from, if glTF can hold that as it is. */
  original?: { bytes: Uint8Array; mimeType: 'image/png' | 'image/jpeg' };
}

/** Whether a picture's pixels are sure to be read, or its file may just be passed on. */
export type Use = 'pixels' | 'file';

/** A JPEG need not be decoded to tell. */
export function isSeeThrough(picture: Picture): boolean {
  return picture.original?.mimeType !== 'image/jpeg' && hasTransparency(picture.pixels);
}
