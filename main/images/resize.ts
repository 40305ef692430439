import type { Pixels } from '../../shared/model.ts';

/**
 * What a clear pixel weighs, where an opaque one weighs 255. It is too little to tint an edge, yet
 * a region that is all clear keeps its colour, which a material that ignores alpha still shows.
 */
const CLEAR_WEIGHT = 1 / 1024;

/** The source pixels, from `first` on, that make one new pixel. The weights add up to 1. */
interface Taps {
  first: number;
  weights: number[];
}

/** Every source pixel counts, and its colour counts by its alpha. */
export function resize(pixels: Pixels, width: number, height: number): Pixels {
  if (width === pixels.width && height === pixels.height) return pixels;
  const columns = tapsAlong(pixels.width, width);
  const line = new Float32Array(pixels.width * 4);
  const out = new Uint8ClampedArray(width * height * 4);
  tapsAlong(pixels.height, height).forEach((rows, y) => {
    blendRows(pixels.data, rows, line);
    blendColumns(line, columns, out.subarray(y * width * 4));
  });
  return { width, height, data: new Uint8Array(out.buffer) };
}

function blendColumns(line: Float32Array, columns: Taps[], row: Uint8ClampedArray): void {
  for (let x = 0; x < columns.length; x++) {
    const { first, weights } = columns[x];
    let red = 0;
    let green = 0;
    let blue = 0;
    let alpha = 0;
    for (let i = 0, at = first * 4; i < weights.length; i++, at += 4) {
      red += line[at] * weights[i];
      green += line[at + 1] * weights[i];
      blue += line[at + 2] * weights[i];
      alpha += line[at + 3] * weights[i];
    }
    row[x * 4] = red / alpha;
    row[x * 4 + 1] = green / alpha;
    row[x * 4 + 2] = blue / alpha;
    row[x * 4 + 3] = alpha;
  }
}

function blendRows(data: Uint8Array, { first, weights }: Taps, line: Float32Array): void {
  line.fill(0);
  for (let row = 0, from = first * line.length; row < weights.length; row++) {
    const share = weights[row];
    for (let at = 0; at < line.length; at += 4, from += 4) {
      const weight = share * (data[from + 3] + CLEAR_WEIGHT);
      line[at] += data[from] * weight;
      line[at + 1] += data[from + 1] * weight;
      line[at + 2] += data[from + 2] * weight;
      line[at + 3] += weight;
    }
  }
}

/** Neither filter is ever negative, so neither rings around an edge. */
function tapsAlong(from: number, to: number): Taps[] {
  const scale = from / to;
  const reach = Math.max(1, scale);
  const filter = scale > 1 ? hamming : tent;
  return Array.from({ length: to }, (_, i) => {
    const centre = (i + 0.5) * scale - 0.5;
    const first = Math.max(0, Math.ceil(centre - reach));
    const length = Math.min(from - 1, Math.floor(centre + reach)) - first + 1;
    const raw = Array.from({ length }, (_, tap) => filter(Math.abs(first + tap - centre) / reach));
    const sum = raw.reduce((total, weight) => total + weight);
    return { first, weights: raw.map((weight) => weight / sum) };
  });
}

function tent(distance: number): number {
  return 1 - distance;
}

function hamming(distance: number): number {
  const angle = distance * Math.PI;
  return angle === 0 ? 1 : (Math.sin(angle) / angle) * (0.54 + 0.46 * Math.cos(angle));
}
