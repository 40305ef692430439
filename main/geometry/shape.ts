// Tells the same geometry in another encoding or format. A surface's moments don't depend on the
// order of its vertices, faces or objects, and rounding moves them only a little. They are
// compared within a tolerance, as any hash of them would flip at some boundary.
import type { Mesh, Model, Vec3 } from '../../shared/model.ts';
import { morph } from './deform.ts';
import { countTriangles } from './measure.ts';
import { visibilities, worldMatrices, type Matrix } from './transforms.ts';

export interface Shape {
  triangles: number;
  /** The root mean square of the surface's distance from its centroid, in the file's units. */
  radius: number;
  /** With the radius as the unit: the mean of each of `PRODUCTS`, then the log of the area. */
  moments: Float32Array;
}

/** Relative. No two shapes are the same whose radii differ by more. */
export const SHAPE_TOLERANCE = 1e-4;

const PRODUCTS = 'xx xy xz yy yz zz xxx xxy xxz xyy xyz xzz yyy yyz yzz zzz'.split(' ');

/** A mesh as one visible node shows it. */
interface Surface extends Pick<Mesh, 'indices' | 'parts'> {
  points: Float32Array;
  matrix: Matrix;
}

type Adder = (corners: Float64Array, sums: Float64Array) => void;

/** The corners of the triangle in hand. */
const placed = new Float64Array(9);

/** Gives nothing for a model without visible surface area. */
export function shapeOf(model: Model): Shape | undefined {
  const surfaces = surfacesOf(model);
  const { area, centroid } = weigh(surfaces);
  if (!(area > 0)) return undefined;
  const sums = sumOverTriangles(surfaces, centroid, addProducts, PRODUCTS.length);
  const means = sums.map((sum) => sum / area);
  const meanOf = (product: string): number => means[PRODUCTS.indexOf(product)];
  const radius = Math.sqrt(meanOf('xx') + meanOf('yy') + meanOf('zz'));

  const depth = model.conventions.handedness === 'left' ? -1 : 1;
  const moments = Float32Array.of(
    ...PRODUCTS.map((it) => (meanOf(it) * signOf(it, [1, 1, depth])) / radius ** it.length),
    Math.log(area / radius ** 2),
  );
  if (!moments.every(Number.isFinite)) return undefined;
  return { triangles: countTriangles(model), radius, moments };
}

/** Formats disagree on which way is up, so between two of them a shape `mayBeTurned`. */
export function isSameShape(a: Shape, b: Shape, mayBeTurned: boolean): boolean {
  if (a.triangles !== b.triangles) return false;
  if (Math.abs(a.radius - b.radius) > SHAPE_TOLERANCE * Math.min(a.radius, b.radius)) return false;
  const tolerance = momentTolerance(a.triangles);
  return (mayBeTurned ? TURNS : TURNS.slice(0, 1)).some((turn) =>
    turn.every(({ from, sign }, i) => isClose(a.moments[i], sign * b.moments[from], tolerance)),
  );
}

/**
 * In a finer mesh one vertex counts for less, and the rounding of many cancels out. That of the
 * objects' matrices does not, which sets the floor.
 */
function momentTolerance(triangles: number): number {
  return SHAPE_TOLERANCE * Math.min(1, Math.max(0.2, 10 / Math.sqrt(triangles)));
}

function isClose(a: number, b: number, tolerance: number): boolean {
  return Math.abs(a - b) <= tolerance * Math.max(1, Math.abs(a), Math.abs(b));
}

/** What becomes of a product when the axes are multiplied by these signs. */
function signOf(product: string, signs: Vec3): number {
  return [...product].reduce((sign, axis) => sign * signs['xyz'.indexOf(axis)], 1);
}

/** For each of the 24 turns that swap axes, where each moment comes from. The first is no turn. */
const TURNS = ['xyz', 'yzx', 'zxy', 'xzy', 'yxz', 'zyx'].flatMap((axes, order) => {
  // The last three orders mirror, which the sign of z undoes.
  const parity = order < 3 ? 1 : -1;
  return [1, -1].flatMap((x) => [1, -1].map((y) => turnOf(axes, [x, y, x * y * parity])));
});

function turnOf(axes: string, signs: Vec3): { from: number; sign: number }[] {
  const products = PRODUCTS.map((product) => {
    const swapped = [...product].map((axis) => axes['xyz'.indexOf(axis)]);
    return { from: PRODUCTS.indexOf(swapped.sort().join('')), sign: signOf(product, signs) };
  });
  return [...products, { from: PRODUCTS.length, sign: 1 }];
}

function weigh(surfaces: Surface[]): { area: number; centroid: Vec3 } {
  const [x, y, z, area] = sumOverTriangles(surfaces, [0, 0, 0], addWeight, 4);
  return { area, centroid: [x / 3 / area, y / 3 / area, z / 3 / area] };
}

function addWeight(corners: Float64Array, sums: Float64Array): void {
  const area = areaOf(corners);
  for (let i = 0; i < 3; i++) sums[i] += area * (corners[i] + corners[i + 3] + corners[i + 6]);
  sums[3] += area;
}

/** By Strang and Fix's rule of four points, which is exact up to the third degree. */
function addProducts(corners: Float64Array, sums: Float64Array): void {
  const area = areaOf(corners);
  const sumX = corners[0] + corners[3] + corners[6];
  const sumY = corners[1] + corners[4] + corners[7];
  const sumZ = corners[2] + corners[5] + corners[8];
  for (let at = 0; at <= 9; at += 3) {
    // A point towards each corner, and then the middle.
    const isMiddle = at === 9;
    const weight = (area * (isMiddle ? -27 : 25)) / 48;
    const x = isMiddle ? sumX / 3 : 0.2 * sumX + 0.4 * corners[at];
    const y = isMiddle ? sumY / 3 : 0.2 * sumY + 0.4 * corners[at + 1];
    const z = isMiddle ? sumZ / 3 : 0.2 * sumZ + 0.4 * corners[at + 2];
    const xx = weight * x * x;
    const xy = weight * x * y;
    const yy = weight * y * y;
    const zz = weight * z * z;
    sums[0] += xx;
    sums[1] += xy;
    sums[2] += weight * x * z;
    sums[3] += yy;
    sums[4] += weight * y * z;
    sums[5] += zz;
    sums[6] += xx * x;
    sums[7] += xx * y;
    sums[8] += xx * z;
    sums[9] += yy * x;
    sums[10] += xy * z;
    sums[11] += zz * x;
    sums[12] += yy * y;
    sums[13] += yy * z;
    sums[14] += zz * y;
    sums[15] += zz * z;
  }
}

function surfacesOf({ nodes, meshes }: Model): Surface[] {
  const visible = visibilities(nodes);
  return worldMatrices(nodes).flatMap((matrix, node) => {
    const { mesh, weights } = nodes[node];
    if (mesh === undefined || !visible[node]) return [];
    const { positions, indices, parts, morphs = [] } = meshes[mesh];
    const moves = morphs.map((it) => it.positions);
    return { points: morph(positions, moves, weights), indices, parts, matrix };
  });
}

/** `add` is given the corners of each triangle, in world space from `origin`. */
function sumOverTriangles(
  surfaces: Surface[],
  origin: Vec3,
  add: Adder,
  length: number,
): Float64Array {
  const sums = new Float64Array(length);
  for (const { points, indices, parts, matrix: world } of surfaces) {
    const matrix = world.slice();
    for (let axis = 0; axis < 3; axis++) matrix[12 + axis] -= origin[axis];
    for (const { topology, start, count } of parts) {
      if (topology === 'triangles')
        addEach(points, indices.subarray(start, start + count), matrix, add, sums);
    }
  }
  return sums;
}

function addEach(
  points: Float32Array,
  indices: Uint32Array,
  matrix: Matrix,
  add: Adder,
  sums: Float64Array,
): void {
  for (let first = 0; first < indices.length; first += 3) {
    for (let i = 0; i < 3; i++) place(points, indices[first + i], matrix, placed, i * 3);
    add(placed, sums);
  }
}

/** In 64 bits, so that an object far from the origin keeps its detail. */
function place(
  points: Float32Array,
  point: number,
  m: Matrix,
  out: Float64Array,
  at: number,
): void {
  const x = points[point * 3];
  const y = points[point * 3 + 1];
  const z = points[point * 3 + 2];
  out[at] = m[0] * x + m[4] * y + m[8] * z + m[12];
  out[at + 1] = m[1] * x + m[5] * y + m[9] * z + m[13];
  out[at + 2] = m[2] * x + m[6] * y + m[10] * z + m[14];
}

function areaOf(corners: Float64Array): number {
  const ux = corners[3] - corners[0];
  const uy = corners[4] - corners[1];
  const uz = corners[5] - corners[2];
  const vx = corners[6] - corners[0];
  const vy = corners[7] - corners[1];
  const vz = corners[8] - corners[2];
  const x = uy * vz - uz * vy;
  const y = uz * vx - ux * vz;
  const z = ux * vy - uy * vx;
  return Math.sqrt(x * x + y * y + z * z) / 2;
}
