import type { Attribute, Mesh } from '../../shared/model.ts';
import { floats, uints } from './pooled.ts';

/** A vertex with more corners than this is smoothed over a sample of them, to stay linear. */
const MOST_NEIGHBOURS = 256;
/** Lets faces that meet at exactly the crease angle, or lie in one plane, be smoothed. */
const SLACK = 1e-5;

/** For each corner: its polygon's normal, its angle, and how far it is smoothed. */
interface CornerMeasures {
  facets: Float32Array;
  weights: Float32Array;
  leastCosines: Float32Array;
}

/**
 * A normal for each corner: the mean of the faces around its vertex that lie within the crease
 * angle of its own. `outward` is -1 for a mesh whose faces run clockwise.
 */
export function creaseNormals(mesh: Mesh, outward: 1 | -1): Attribute {
  const { indices, positions } = mesh;
  const measures = measureCorners(mesh, outward);
  const { starts, corners } = cornersByVertex(indices, positions.length / 3);
  const normals = { values: floats(indices.length * 3), indices: uints(indices.length) };
  let used = 0;
  for (let vertex = 0; vertex < starts.length - 1; vertex++)
    used = smoothVertex(measures, corners, starts[vertex], starts[vertex + 1], normals, used);
  return { values: normals.values.subarray(0, used * 3), indices: normals.indices };
}

/** Adds the normals of one vertex's corners after those in use, and gives how many now are. */
function smoothVertex(
  { facets, weights, leastCosines }: CornerMeasures,
  corners: Uint32Array,
  first: number,
  end: number,
  { values, indices }: Attribute,
  used: number,
): number {
  const stride = Math.ceil((end - first) / MOST_NEIGHBOURS);
  const firstNormal = used;
  let meanOfAll = -1;
  for (let i = first; i < end; i++) {
    const own = corners[i] * 3;
    const leastCosine = leastCosines[corners[i]];
    if (leastCosine < -1 && meanOfAll >= 0) {
      indices[corners[i]] = meanOfAll;
      continue;
    }
    const ownX = facets[own];
    const ownY = facets[own + 1];
    const ownZ = facets[own + 2];
    let x = 0;
    let y = 0;
    let z = 0;
    let taken = 0;
    for (let j = stride === 1 ? first : first + ((i - first) % stride); j < end; j += stride) {
      const other = corners[j] * 3;
      const cosine = ownX * facets[other] + ownY * facets[other + 1] + ownZ * facets[other + 2];
      // A number, since a branch here is often guessed wrong.
      const isTaken = Number(cosine >= leastCosine);
      const weight = weights[corners[j]] * isTaken;
      x += facets[other] * weight;
      y += facets[other + 1] * weight;
      z += facets[other + 2] * weight;
      taken += isTaken;
    }
    const takesAll = taken === end - first;
    if (takesAll && meanOfAll >= 0) {
      indices[corners[i]] = meanOfAll;
      continue;
    }
    const at = used * 3;
    values[at] = x;
    values[at + 1] = y;
    values[at + 2] = z;
    // The two sides of a flat sheet cancel out, and a face with no area has no direction.
    const hasMean = normalize(values, at, 1e-3);
    if (!hasMean) {
      for (let axis = 0; axis < 3; axis++) values[at + axis] = facets[own + axis];
      if (!normalize(values, at)) values[at + 1] = 1;
    }
    const same = findSame(values, Math.max(firstNormal, used - MOST_NEIGHBOURS), used);
    indices[corners[i]] = same;
    if (same === used) used++;
    if (takesAll && hasMean) meanOfAll = same;
  }
  return used;
}

/** Gives false, and changes nothing, for a vector too short to have a direction. */
export function normalize(values: Float32Array, at: number, shortest = 1e-30): boolean {
  const length = Math.sqrt(values[at] ** 2 + values[at + 1] ** 2 + values[at + 2] ** 2);
  if (!(length > shortest && length < Infinity)) return false;
  values[at] /= length;
  values[at + 1] /= length;
  values[at + 2] /= length;
  return true;
}

/** Adds the cross product of a triangle's sides, which is twice its area, to `sums` at `at`. */
export function addTriangleNormal(
  positions: Float32Array,
  indices: Uint32Array,
  corner: number,
  sums: Float32Array,
  at: number,
): void {
  const a = indices[corner] * 3;
  const b = indices[corner + 1] * 3;
  const c = indices[corner + 2] * 3;
  const ux = positions[b] - positions[a];
  const uy = positions[b + 1] - positions[a + 1];
  const uz = positions[b + 2] - positions[a + 2];
  const vx = positions[c] - positions[a];
  const vy = positions[c + 1] - positions[a + 1];
  const vz = positions[c + 2] - positions[a + 2];
  sums[at] += uy * vz - uz * vy;
  sums[at + 1] += uz * vx - ux * vz;
  sums[at + 2] += ux * vy - uy * vx;
}

function findSame(values: Float32Array, from: number, candidate: number): number {
  const at = candidate * 3;
  for (let normal = from; normal < candidate; normal++) {
    const distance =
      Math.abs(values[normal * 3] - values[at]) +
      Math.abs(values[normal * 3 + 1] - values[at + 1]) +
      Math.abs(values[normal * 3 + 2] - values[at + 2]);
    if (distance < 1e-4) return normal;
  }
  return candidate;
}

function measureCorners(mesh: Mesh, outward: number): CornerMeasures {
  const { positions, indices, parts, polygons } = mesh;
  const facets = floats(indices.length * 3);
  const weights = floats(indices.length);
  const leastCosines = floats(indices.length);
  for (const { topology, start, count, creaseAngle } of parts) {
    if (topology !== 'triangles') continue;
    const end = start + count;
    leastCosines.fill(Math.cos(creaseAngle) - SLACK, start, end);
    measureFacets(positions, indices, polygons, start, end, outward, facets);
    measureAngles(positions, indices, start, end, weights);
  }
  return { facets, weights, leastCosines };
}

/** It takes no mesh, since V8 would compile it anew for each set of attributes. */
function measureFacets(
  positions: Float32Array,
  indices: Uint32Array,
  polygons: Uint32Array | undefined,
  start: number,
  end: number,
  outward: number,
  facets: Float32Array,
): void {
  for (let first = start, next = start; first < end; first = next) {
    do {
      addTriangleNormal(positions, indices, next, facets, first * 3);
      next += 3;
    } while (next < end && polygons && polygons[next / 3] === polygons[first / 3]);
    normalize(facets, first * 3);
    const x = facets[first * 3] * outward;
    const y = facets[first * 3 + 1] * outward;
    const z = facets[first * 3 + 2] * outward;
    for (let at = first * 3; at < next * 3; at += 3) {
      facets[at] = x;
      facets[at + 1] = y;
      facets[at + 2] = z;
    }
  }
}

function measureAngles(
  positions: Float32Array,
  indices: Uint32Array,
  start: number,
  end: number,
  angles: Float32Array,
): void {
  for (let corner = start; corner < end; corner += 3) {
    const a = indices[corner] * 3;
    const b = indices[corner + 1] * 3;
    const c = indices[corner + 2] * 3;
    angles[corner] = angleAt(positions, a, b, c);
    angles[corner + 1] = angleAt(positions, b, c, a);
    angles[corner + 2] = angleAt(positions, c, a, b);
  }
}

/** The angle at `apex`. All three are offsets into the positions. */
export function angleAt(p: Float32Array, apex: number, b: number, c: number): number {
  let dot = 0;
  let toB = 0;
  let toC = 0;
  for (let axis = 0; axis < 3; axis++) {
    const u = p[b + axis] - p[apex + axis];
    const v = p[c + axis] - p[apex + axis];
    dot += u * v;
    toB += u * u;
    toC += v * v;
  }
  return Math.acos(Math.max(-1, Math.min(1, dot / Math.sqrt(toB * toC)))) || 0;
}

/** The corners at each vertex lie in `corners`, from its start to that of the next vertex. */
export function cornersByVertex(
  indices: Uint32Array,
  vertexCount: number,
): { starts: Uint32Array; corners: Uint32Array } {
  const starts = uints(vertexCount + 1);
  for (let corner = 0; corner < indices.length; corner++) starts[indices[corner] + 1]++;
  for (let vertex = 0; vertex < vertexCount; vertex++) starts[vertex + 1] += starts[vertex];
  const cursors = starts.slice(0, -1);
  const corners = uints(indices.length);
  for (let corner = 0; corner < indices.length; corner++)
    corners[cursors[indices[corner]]++] = corner;
  return { starts, corners };
}
