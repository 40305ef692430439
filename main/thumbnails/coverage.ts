// Each pixel has four samples, on a turned grid. They are stored as four rows to a row of pixels.
import type { Batch } from './projection.ts';

export const SAMPLE_ROWS = 4;
const SAMPLE_OFFSETS = [0.375, 0.875, 0.125, 0.625];

export function sampleX(column: number, row: number): number {
  return column + SAMPLE_OFFSETS[row % SAMPLE_ROWS];
}

export function sampleY(row: number): number {
  return (row + 0.5) / SAMPLE_ROWS;
}

/** Twice the area, in pixels, with a sign that tells which way the triangle faces. */
export function signedArea({ points, indices }: Batch, corner: number): number {
  const a = indices[corner] * 3;
  const b = indices[corner + 1] * 3;
  const c = indices[corner + 2] * 3;
  return (
    (points[b] - points[a]) * (points[c + 1] - points[a + 1]) -
    (points[b + 1] - points[a + 1]) * (points[c] - points[a])
  );
}

/** Columns `from` up to `to` of a row, with the nearness at the first and its step. */
export type SpanVisitor = (
  row: number,
  from: number,
  to: number,
  nearness: number,
  step: number,
) => void;

/** Finds the samples inside a triangle. One on an edge that two triangles share goes to one. */
export function scanTriangle(batch: Batch, corner: number, size: number, visit: SpanVisitor): void {
  const { points, indices } = batch;
  let top = indices[corner] * 3;
  let middle = indices[corner + 1] * 3;
  let bottom = indices[corner + 2] * 3;
  if (points[top + 1] > points[middle + 1]) [top, middle] = [middle, top];
  if (points[middle + 1] > points[bottom + 1]) [middle, bottom] = [bottom, middle];
  if (points[top + 1] > points[middle + 1]) [top, middle] = [middle, top];

  const x0 = points[top];
  const y0 = points[top + 1];
  const x1 = points[middle];
  const y1 = points[middle + 1];
  const x2 = points[bottom];
  const y2 = points[bottom + 1];
  const area = (x1 - x0) * (y2 - y0) - (y1 - y0) * (x2 - x0);
  if (!(Math.abs(area) > 0)) return;

  const toMiddle = points[middle + 2] - points[top + 2];
  const toBottom = points[bottom + 2] - points[top + 2];
  const stepX = (toMiddle * (y2 - y0) - toBottom * (y1 - y0)) / area;
  const stepY = (toBottom * (x1 - x0) - toMiddle * (x2 - x0)) / area;
  const longSlope = (x2 - x0) / (y2 - y0);
  const upperSlope = (x1 - x0) / (y1 - y0);
  const lowerSlope = (x2 - x1) / (y2 - y1);

  const endRow = Math.min(size * SAMPLE_ROWS, Math.ceil(y2 * SAMPLE_ROWS - 0.5));
  for (let row = Math.max(0, Math.ceil(y0 * SAMPLE_ROWS - 0.5)); row < endRow; row++) {
    const y = sampleY(row);
    const long = x0 + (y - y0) * longSlope;
    const short = y < y1 ? x0 + (y - y0) * upperSlope : x1 + (y - y1) * lowerSlope;
    const offset = sampleX(0, row);
    const from = Math.max(0, Math.ceil(Math.min(long, short) - offset));
    const to = Math.min(size, Math.ceil(Math.max(long, short) - offset));
    if (from >= to) continue;
    visit(row, from, to, points[top + 2] + (from + offset - x0) * stepX + (y - y0) * stepY, stepX);
  }
}
