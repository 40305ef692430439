import earcut from 'earcut';
import { uints } from './pooled.ts';

/** Closed loops of corners. A hole belongs to the nearest face before it. */
export interface Rings {
  /** The first corner of each ring, and then the number of corners. */
  starts: Uint32Array;
  /** The vertex at each corner. */
  vertices: Int32Array;
  /** Non-zero for each ring that is a hole. */
  holes?: Uint8Array;
}

/** Cuts faces into triangles that run the same way round, and collects their corners. */
export class Triangulator {
  private readonly output: Uint32Array;
  private readonly faces: Uint32Array;
  private readonly positions: Float32Array;
  private readonly rings: Rings;
  private count = 0;

  constructor(positions: Float32Array, rings: Rings) {
    const triangles = mostTriangles(rings);
    this.output = uints(triangles * 3);
    this.faces = uints(triangles);
    this.positions = positions;
    this.rings = rings;
  }

  /** The number of corners so far. */
  get length(): number {
    return this.count * 3;
  }

  /** Indices into the rings' corners, three to a triangle. */
  get corners(): Uint32Array {
    return this.output.subarray(0, this.length);
  }

  /** For each triangle, the ring of the face that it was cut from. */
  get polygons(): Uint32Array {
    return this.faces.subarray(0, this.count);
  }

  addFace(ring: number, holeCount: number): void {
    const start = this.rings.starts[ring];
    const end = this.rings.starts[ring + 1];
    if (holeCount > 0 || end - start > 4) return this.cut(ring, holeCount, start, end);
    if (end - start === 3) return this.add(ring, start, start + 1, start + 2);
    // One of a quadrilateral's diagonals lies within it, and either will do for a twisted one.
    const hub = this.splitsFromFirstCorner(start) ? start : start + 1;
    this.add(ring, hub, hub + 1, hub + 2);
    this.add(ring, hub, hub + 2, hub === start ? start + 3 : start);
  }

  private add(ring: number, a: number, b: number, c: number): void {
    const { output } = this;
    const triangle = this.count++;
    this.faces[triangle] = ring;
    output[triangle * 3] = a;
    output[triangle * 3 + 1] = b;
    output[triangle * 3 + 2] = c;
  }

  private cut(ring: number, holeCount: number, start: number, end: number): void {
    const flat = this.flatten(start, end, this.rings.starts[ring + 1 + holeCount]);
    if (holeCount === 0 && isConvex(flat)) {
      for (let next = start + 2; next < end; next++) this.add(ring, start, next - 1, next);
      return;
    }

    const { starts } = this.rings;
    const holeStarts = [];
    for (let hole = ring + 1; hole <= ring + holeCount; hole++) {
      // Earcut throws on a hole without corners.
      if (starts[hole] < starts[hole + 1]) holeStarts.push(starts[hole] - start);
    }
    const cut = earcut(flat, holeStarts);
    // Earcut picks its own direction, and the flat outline always runs counter-clockwise.
    for (let i = 0; i < cut.length; i += 3) {
      const reversed = turn(flat, cut[i], cut[i + 1], cut[i + 2]) < 0;
      const second = cut[reversed ? i + 2 : i + 1];
      const third = cut[reversed ? i + 1 : i + 2];
      this.add(ring, start + cut[i], start + second, start + third);
    }
  }

  /** Whether a quadrilateral's two halves face the same way. */
  private splitsFromFirstCorner(start: number): boolean {
    const { positions } = this;
    const { vertices } = this.rings;
    const origin = vertices[start] * 3;
    const second = vertices[start + 1] * 3;
    const third = vertices[start + 2] * 3;
    const fourth = vertices[start + 3] * 3;
    let sideOnSide = 0;
    let firstOnDiagonal = 0;
    let lastOnDiagonal = 0;
    let diagonalSquared = 0;
    for (let axis = 0; axis < 3; axis++) {
      const from = positions[origin + axis];
      const first = positions[second + axis] - from;
      const diagonal = positions[third + axis] - from;
      const last = positions[fourth + axis] - from;
      sideOnSide += first * last;
      firstOnDiagonal += first * diagonal;
      lastOnDiagonal += last * diagonal;
      diagonalSquared += diagonal * diagonal;
    }
    // The dot product of the halves' normals, by the Binet-Cauchy identity.
    return firstOnDiagonal * lastOnDiagonal > sideOnSide * diagonalSquared;
  }

  /** Projects a face and its holes along the axis that is nearest to the outline's normal. */
  private flatten(start: number, outlineEnd: number, end: number): number[] {
    const { positions } = this;
    const { vertices } = this.rings;
    let nx = 0;
    let ny = 0;
    let nz = 0;
    for (let corner = start, before = outlineEnd - 1; corner < outlineEnd; before = corner++) {
      const a = vertices[before] * 3;
      const b = vertices[corner] * 3;
      nx += (positions[a + 1] - positions[b + 1]) * (positions[a + 2] + positions[b + 2]);
      ny += (positions[a + 2] - positions[b + 2]) * (positions[a] + positions[b]);
      nz += (positions[a] - positions[b]) * (positions[a + 1] + positions[b + 1]);
    }
    const longest = Math.max(Math.abs(nx), Math.abs(ny), Math.abs(nz));
    const axis = longest === Math.abs(nx) ? 0 : longest === Math.abs(ny) ? 1 : 2;
    const sign = [nx, ny, nz][axis] < 0 ? -1 : 1;

    const flat: number[] = [];
    for (let corner = start; corner < end; corner++) {
      const at = vertices[corner] * 3;
      flat.push(positions[at + ((axis + 1) % 3)], sign * positions[at + ((axis + 2) % 3)]);
    }
    return flat;
  }
}

/** A face gives two triangles fewer than it has corners, and a hole two more. */
function mostTriangles({ starts, holes }: Rings): number {
  let triangles = 0;
  for (let ring = 0; ring < starts.length - 1; ring++) {
    triangles += Math.max(0, starts[ring + 1] - starts[ring] - 2) + (holes?.[ring] ? 4 : 0);
  }
  return triangles;
}

function turn(flat: number[], a: number, b: number, c: number): number {
  return (
    (flat[b * 2] - flat[a * 2]) * (flat[c * 2 + 1] - flat[a * 2 + 1]) -
    (flat[b * 2 + 1] - flat[a * 2 + 1]) * (flat[c * 2] - flat[a * 2])
  );
}

/** A repeated point can hide a reflex corner, so it counts as one. */
function isConvex(flat: number[]): boolean {
  const count = flat.length / 2;
  for (let a = 0; a < count; a++) {
    const b = (a + 1) % count;
    if (flat[a * 2] === flat[b * 2] && flat[a * 2 + 1] === flat[b * 2 + 1]) return false;
    if (turn(flat, a, b, (a + 2) % count) < 0) return false;
  }
  return true;
}
