// Each pixel has four samples, on a turned grid. They are stored as four rows to a row of pixels.
import type { Batch } from './projection.ts';

export const SAMPLE_ROWS = 4;
const SAMPLE_OFFSETS = Float64Array.of(0.375, 0.875, 0.125, 0.625);

export type Triangles = Pick<Batch, 'points' | 'indices'>;

export function sampleX(column: number, row: number): number {
  return column + SAMPLE_OFFSETS[row & (SAMPLE_ROWS - 1)];
}

export function sampleY(row: number): number {
  return (row + 0.5) / SAMPLE_ROWS;
}

/** Twice the area, in pixels, with a sign that tells which way the triangle faces. */
export function signedArea({ points, indices }: Triangles, corner: number): number {
  const a = indices[corner] * 3;
  const b = indices[corner + 1] * 3;
  const c = indices[corner + 2] * 3;
  return (
    (points[b] - points[a]) * (points[c + 1] - points[a + 1]) -
    (points[b + 1] - points[a + 1]) * (points[c] - points[a])
  );
}

/** The samples inside one triangle at a time, as a span of columns for each row that has any. */
export class Coverage {
  readonly rows: Int32Array;
  readonly from: Int32Array;
  readonly to: Int32Array;
  /** At each span's first sample, and what it gains from one column to the next. */
  readonly nearness: Float64Array;
  step = 0;
  private readonly size: number;

  constructor(size: number) {
    this.size = size;
    this.rows = new Int32Array(size * SAMPLE_ROWS);
    this.from = new Int32Array(size * SAMPLE_ROWS);
    this.to = new Int32Array(size * SAMPLE_ROWS);
    this.nearness = new Float64Array(size * SAMPLE_ROWS);
  }

  /** Gives the number of spans. A sample on an edge that two triangles share goes to one. */
  scan({ points, indices }: Triangles, corner: number): number {
    const { size } = this;
    const a = indices[corner] * 3;
    const b = indices[corner + 1] * 3;
    const c = indices[corner + 2] * 3;
    const upper = points[a + 1] > points[b + 1] ? b : a;
    const lower = a + b - upper;
    const top = points[upper + 1] > points[c + 1] ? c : upper;
    const bottom = points[lower + 1] > points[c + 1] ? lower : c;
    const middle = a + b + c - top - bottom;

    const x0 = points[top];
    const y0 = points[top + 1];
    const x1 = points[middle];
    const y1 = points[middle + 1];
    const x2 = points[bottom];
    const y2 = points[bottom + 1];
    const firstRow = firstFrom(y0 * SAMPLE_ROWS - 0.5, size * SAMPLE_ROWS);
    const endRow = firstFrom(y2 * SAMPLE_ROWS - 0.5, size * SAMPLE_ROWS);
    const area = (x1 - x0) * (y2 - y0) - (y1 - y0) * (x2 - x0);
    if (firstRow === endRow || !(Math.abs(area) > 0)) return 0;

    const near = points[top + 2];
    const toMiddle = points[middle + 2] - near;
    const toBottom = points[bottom + 2] - near;
    const stepX = (this.step = (toMiddle * (y2 - y0) - toBottom * (y1 - y0)) / area);
    const stepY = (toBottom * (x1 - x0) - toMiddle * (x2 - x0)) / area;
    const longSlope = (x2 - x0) / (y2 - y0);
    const upperSlope = (x1 - x0) / (y1 - y0);
    const lowerSlope = (x2 - x1) / (y2 - y1);
    const { rows, from, to, nearness } = this;

    let count = 0;
    for (let row = firstRow; row < endRow; row++) {
      const y = sampleY(row);
      const offset = sampleX(0, row);
      const long = x0 + (y - y0) * longSlope;
      const short = y < y1 ? x0 + (y - y0) * upperSlope : x1 + (y - y1) * lowerSlope;
      const first = firstFrom((area > 0 ? long : short) - offset, size);
      const end = firstFrom((area > 0 ? short : long) - offset, size);
      rows[count] = row;
      from[count] = first;
      to[count] = end;
      nearness[count] = near + (first + offset - x0) * stepX + (y - y0) * stepY;
      // An empty span is written over by the next, since a branch here is often guessed wrong.
      count += (first - end) >>> 31;
    }
    return count;
  }
}

/** The first whole number from `value` on, kept within 0 and `most`. */
function firstFrom(value: number, most: number): number {
  return value > 0 ? (value < most ? Math.ceil(value) | 0 : most) : 0;
}
