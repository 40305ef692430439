import type { Pixels } from '../../shared/model.ts';
import type { Size } from './image-format.ts';

/** Colours as the 32-bit words of RGBA pixels, on a little-endian machine. */
export type Palette = Uint32Array;

/** Of a pixel's word, all but its alpha. */
export const COLOR_BITS = 0xffffff;

export function rgba(red: number, green: number, blue: number, alpha = 255): number {
  return red | (green << 8) | (blue << 16) | (alpha << 24);
}

/** From red, green and blue bytes. There are always 256 entries, and the spare ones are black. */
export function rgbPalette(triples: Uint8Array): Palette {
  return Uint32Array.from({ length: 256 }, (_, i) =>
    rgba(triples[i * 3], triples[i * 3 + 1], triples[i * 3 + 2]),
  );
}

export function greyPalette(levels: number): Palette {
  return Uint32Array.from({ length: levels }, (_, i) => {
    const grey = Math.round((i * 255) / (levels - 1));
    return rgba(grey, grey, grey);
  });
}

export function fromWords({ width, height }: Size, words: Uint32Array): Pixels {
  return { width, height, data: new Uint8Array(words.buffer) };
}

/** The sample at an index, in a row whose samples of 1, 2, 4 or 8 bits fill bytes from the top. */
export function packedSample(bytes: Uint8Array, row: number, index: number, bits: number): number {
  const bit = index * bits;
  return (bytes[row + (bit >> 3)] >> (8 - bits - (bit & 7))) & ((1 << bits) - 1);
}
