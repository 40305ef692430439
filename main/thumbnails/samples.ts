import type { Pixels } from '../../shared/model.ts';
import { Coverage, SAMPLE_ROWS } from './coverage.ts';
import { Fragments } from './fragments.ts';

/** Fresh memory is slow to touch, so that of a picture up to this size serves the next one too. */
const LARGEST_KEPT = 256;
/** Red and blue, or green and alpha once shifted: two sums at a time, each with room to carry. */
const ALTERNATE_BYTES = 0x00ff00ff;

/** One value for each sample. */
export interface Samples {
  size: number;
  nearness: Float32Array;
  /** Premultiplied RGBA. */
  colors: Int32Array;
  coverage: Coverage;
  /** Those that wait to be shaded, all of one batch. */
  fragments: Fragments;
  /** For each column, the fragment that was last made in it. */
  latestFragments: Int32Array;
}

let kept: Samples | undefined;

export function blankSamples(size: number): Samples {
  if (kept?.size === size) {
    kept.nearness.fill(0);
    kept.colors.fill(0);
    kept.fragments.count = 0;
    return kept;
  }
  const count = size * size * SAMPLE_ROWS;
  const samples = {
    size,
    nearness: new Float32Array(count),
    colors: new Int32Array(count),
    coverage: new Coverage(size),
    fragments: new Fragments(),
    latestFragments: new Int32Array(size),
  };
  if (size <= LARGEST_KEPT) kept = samples;
  return samples;
}

/** Lays a colour that is not premultiplied over one that is. */
export function over(above: number, below: number): number {
  const cover = above >>> 24;
  const redAndBlue = mixed(above, below, cover);
  return redAndBlue | (mixed((above | 0xff000000) >> 8, below >> 8, cover) << 8);
}

function mixed(above: number, below: number, cover: number): number {
  const shown = Math.imul(above & ALTERNATE_BYTES, cover);
  const sums = (shown + Math.imul(below & ALTERNATE_BYTES, 255 - cover) + 0x00800080) | 0;
  // Divides both by 255, to the nearest whole number.
  return ((sums + ((sums >> 8) & ALTERNATE_BYTES)) >> 8) & ALTERNATE_BYTES;
}

/** Gives nothing if nothing was drawn. */
export function average(samples: Samples): Pixels | undefined {
  const { size } = samples;
  const pixels = new Int32Array(size * size);
  const bytes = new Uint8ClampedArray(pixels.buffer);
  let drawn = 0;
  for (let y = 0; y < size; y++) drawn += averageRow(samples, y, pixels, bytes);
  return drawn > 0 ? { width: size, height: size, data: new Uint8Array(pixels.buffer) } : undefined;
}

/** Gives how many of its pixels show something. `bytes` are those of `pixels`. */
function averageRow(
  { size, colors }: Samples,
  y: number,
  pixels: Int32Array,
  bytes: Uint8ClampedArray,
): number {
  let drawn = 0;
  for (let pixel = y * size, at = pixel * SAMPLE_ROWS; pixel < (y + 1) * size; pixel++, at++) {
    const a = colors[at];
    const b = colors[at + size];
    const c = colors[at + 2 * size];
    const d = colors[at + 3 * size];
    if ((a | b | c | d) >>> 24 === 0) continue;
    drawn++;
    if (a === b && a === c && a === d && a >>> 24 === 255) {
      pixels[pixel] = a;
      continue;
    }
    const redAndBlue = sumOfAlternate(a, b, c, d);
    const greenAndAlpha = sumOfAlternate(a >> 8, b >> 8, c >> 8, d >> 8);
    const alpha = greenAndAlpha >> 16;
    bytes[pixel * 4] = ((redAndBlue & 0xffff) * 255) / alpha;
    bytes[pixel * 4 + 1] = ((greenAndAlpha & 0xffff) * 255) / alpha;
    bytes[pixel * 4 + 2] = ((redAndBlue >> 16) * 255) / alpha;
    bytes[pixel * 4 + 3] = alpha / SAMPLE_ROWS;
  }
  return drawn;
}

function sumOfAlternate(a: number, b: number, c: number, d: number): number {
  return (
    (a & ALTERNATE_BYTES) + (b & ALTERNATE_BYTES) + (c & ALTERNATE_BYTES) + (d & ALTERNATE_BYTES)
  );
}
