import type { Pixels } from '../../shared/model.ts';
import type { Size } from './image-format.ts';

/** For grey, grey with alpha, RGB and RGBA: which channel gives red, green, blue and alpha. */
const SOURCES = [
  [0, 0, 0],
  [0, 0, 0, 1],
  [0, 1, 2],
  [0, 1, 2, 3],
];

/** A longer row belongs to no texture, and its sums would take more than the picture does. */
export function isReducible({ width }: Size): boolean {
  return width <= 2 ** 16;
}

/** Averages the rows of a picture as they come, into what halving it so many times would give. */
export class Reducer {
  readonly pixels: Pixels;
  /** How many pixels become one. */
  readonly cell: Size;
  private readonly channels: number;
  private readonly sums: Int32Array;
  private rowCount = 0;

  constructor(size: Size, channels: number, halvings: number) {
    const sides = [size.width, size.height];
    const [width, height] = sides.map((it) => Math.max(1, it >> halvings));
    const [across, down] = sides.map((it) => 2 ** Math.min(halvings, Math.floor(Math.log2(it))));
    this.pixels = { width, height, data: new Uint8Array(width * height * 4).fill(255) };
    this.channels = channels;
    this.cell = { width: across, height: down };
    this.sums = new Int32Array(width * across * channels);
  }

  add(row: Uint8Array): void {
    const { sums } = this;
    for (let at = 0; at < sums.length; at++) sums[at] += row[at];
    const y = ++this.rowCount / this.cell.height - 1;
    if (!Number.isInteger(y) || y >= this.pixels.height) return;
    SOURCES[this.channels - 1].forEach((source, channel) => {
      // An alpha channel that is zero throughout would be taken for an unused one.
      this.average(source, y * this.pixels.width * 4 + channel, channel === 3 ? 1 : 0);
    });
    sums.fill(0);
  }

  private average(source: number, start: number, leastOfAny: number): void {
    const { sums, channels, cell } = this;
    const { data } = this.pixels;
    const share = 1 / (cell.width * cell.height);
    for (let from = source, to = start; from < sums.length; to += 4) {
      let sum = 0;
      for (let x = 0; x < cell.width; x++, from += channels) sum += sums[from];
      data[to] = sum === 0 ? 0 : Math.max(leastOfAny, sum * share + 0.5);
    }
  }
}
