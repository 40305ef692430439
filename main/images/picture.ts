import type { Pixels } from '../../shared/model.ts';

/** A decoded texture. */
export interface Picture {
  name: string;
  pixels: Pixels;
  /** The file that it came from, if glTF can hold that as it is. */
  original?: { bytes: Uint8Array; mimeType: 'image/png' | 'image/jpeg' };
}
