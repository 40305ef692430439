// A fragment is one triangle's part of one pixel. They are shaded many at a time, one short loop
// for each step, which lets the processor work on several at once.
import { sampleX, sampleY, type Triangles } from './coverage.ts';

/** Few enough to stay in the processor's cache, and more than a row of a tile has. */
export const MOST_FRAGMENTS = 2048;

export class Fragments {
  count = 0;
  /** The first corner of each one's triangle, and the sample at which it is shaded. */
  readonly corners = new Int32Array(MOST_FRAGMENTS);
  readonly columns = new Int32Array(MOST_FRAGMENTS);
  readonly rows = new Int32Array(MOST_FRAGMENTS);
  /** One bit for each sample of the pixel that takes its colour, from that sample down. */
  readonly masks = new Uint8Array(MOST_FRAGMENTS);
  /** Only of a surface that may be cut away. */
  readonly nearness = new Float32Array(MOST_FRAGMENTS);
  /** What `locate` finds: three vertices, the weight of each, and the triangle's `signedArea`. */
  readonly vertices = new Int32Array(MOST_FRAGMENTS * 3);
  readonly weights = new Float32Array(MOST_FRAGMENTS * 3);
  readonly areas = new Float32Array(MOST_FRAGMENTS);

  /** Gives its number. */
  add(corner: number, column: number, row: number, mask = 1): number {
    const at = this.count++;
    this.corners[at] = corner;
    this.columns[at] = column;
    this.rows[at] = row;
    this.masks[at] = mask;
    return at;
  }

  /** Gives a fragment another sample of its pixel. */
  extend(fragment: number, row: number): void {
    this.masks[fragment] |= 1 << (row - this.rows[fragment]);
  }

  /** Weighs by area in the picture, corrected for perspective. */
  locate({ points, indices }: Triangles): void {
    const { count, corners, columns, rows, vertices, weights, areas } = this;
    for (let at = 0; at < count; at++) {
      const a = (vertices[at * 3] = indices[corners[at]]) * 3;
      const b = (vertices[at * 3 + 1] = indices[corners[at] + 1]) * 3;
      const c = (vertices[at * 3 + 2] = indices[corners[at] + 2]) * 3;
      const x = sampleX(columns[at], rows[at]);
      const y = sampleY(rows[at]);
      const ax = points[a] - x;
      const ay = points[a + 1] - y;
      const bx = points[b] - x;
      const by = points[b + 1] - y;
      const cx = points[c] - x;
      const cy = points[c + 1] - y;
      const areaA = bx * cy - by * cx;
      const areaB = cx * ay - cy * ax;
      const areaC = ax * by - ay * bx;
      const weightA = areaA * points[a + 2];
      const weightB = areaB * points[b + 2];
      const weightC = areaC * points[c + 2];
      const scale = 1 / (weightA + weightB + weightC);
      weights[at * 3] = weightA * scale;
      weights[at * 3 + 1] = weightB * scale;
      weights[at * 3 + 2] = weightC * scale;
      areas[at] = areaA + areaB + areaC;
    }
  }

  /** From `width` values for each vertex to as many for each fragment. */
  blend(values: Float32Array, width: number, out: Float32Array): void {
    const { count, vertices, weights } = this;
    for (let at = 0; at < count; at++) {
      const a = vertices[at * 3] * width;
      const b = vertices[at * 3 + 1] * width;
      const c = vertices[at * 3 + 2] * width;
      const weightA = weights[at * 3];
      const weightB = weights[at * 3 + 1];
      const weightC = weights[at * 3 + 2];
      for (let i = 0; i < width; i++) {
        out[at * width + i] =
          values[a + i] * weightA + values[b + i] * weightB + values[c + i] * weightC;
      }
    }
  }
}
