import type { Pixels } from '../../shared/model.ts';
import { hasTransparency } from './pixels.ts';

/** A texture. */
export interface Picture {
  name: string;
  /** With an original, it may be decoded only when this is first read. */
  readonly pixels: Pixels;
  /** The file that it came from, if glTF can hold that as it is. */
  original?: { bytes: Uint8Array; mimeType: 'image/png' | 'image/jpeg' };
  /** Where that is known without its pixels. */
  hasAlpha?: boolean;
  /** The files that it was packed from. */
  parts?: Partial<Record<'roughness' | 'metalness', Picture>>;
}

/** Whether a picture's pixels are sure to be read, or its file may just be passed on. */
export type Use = 'pixels' | 'file';

export function isSeeThrough(picture: Picture): boolean {
  if (picture.original?.mimeType === 'image/jpeg') return false;
  return picture.hasAlpha ?? hasTransparency(picture.pixels);
}
