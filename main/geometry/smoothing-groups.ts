import { angleAt, cornersByVertex, normalize } from './normals.ts';
import { isSoundVertex, type CornerValues, type Polygons } from './polygon-mesh.ts';

/** Where more groups than this meet at one vertex, the rest are shaded flat, to stay linear. */
const MOST_GROUPS_AT_A_VERTEX = 64;

export interface SmoothingOptions {
  /** Each face has the number of its one group, as in OBJ, and not a bit for each of several. */
  numbered?: boolean;
  /** -1 for faces that run clockwise. */
  outward?: 1 | -1;
}

/**
 * A normal for each corner: the mean of the faces around its vertex that share a smoothing group
 * with its own. `groups` has a bit mask for each ring, and a face with none is flat.
 */
export function smoothingGroupNormals(
  { positions, rings }: Pick<Polygons, 'positions' | 'rings'>,
  groups: ArrayLike<number>,
  { numbered = false, outward = 1 }: SmoothingOptions = {},
): CornerValues {
  const { facets, faceOfCorner, weights, vertices } = measureFaces({ positions, rings }, outward);
  const { starts, corners } = cornersByVertex(vertices, positions.length / 3 + 1);

  // The faces' own normals come first, so that a flat corner needs none made for it.
  const values = new Float32Array(facets.length + vertices.length * 3);
  values.set(facets);
  let used = facets.length / 3;
  const indices = Int32Array.from(faceOfCorner);
  const met = new Int32Array(MOST_GROUPS_AT_A_VERTEX);
  const sums = new Float32Array(MOST_GROUPS_AT_A_VERTEX * 3);
  for (let vertex = 0; vertex < positions.length / 3; vertex++) {
    let count = 0;
    for (let i = starts[vertex]; i < starts[vertex + 1]; i++) {
      const corner = corners[i];
      const face = faceOfCorner[corner];
      const group = groups[face] | 0;
      let slot = 0;
      while (slot < count && met[slot] !== group) slot++;
      if (group === 0 || slot === met.length) continue;
      if (slot === count) met[count++] = group;
      for (let c = 0; c < 3; c++) sums[slot * 3 + c] += facets[face * 3 + c] * weights[corner];
      indices[corner] = used + slot;
    }
    for (let slot = 0; slot < count; slot++) {
      const at = (used + slot) * 3;
      for (let other = 0; other < count; other++) {
        if (numbered ? other !== slot : (met[slot] & met[other]) === 0) continue;
        for (let c = 0; c < 3; c++) values[at + c] += sums[other * 3 + c];
      }
      if (normalize(values, at, 1e-3)) continue;
      // The two sides of a flat sheet cancel out.
      for (let i = starts[vertex]; i < starts[vertex + 1]; i++) {
        if (indices[corners[i]] === used + slot) indices[corners[i]] = faceOfCorner[corners[i]];
      }
      values[at + 1] = 1;
    }
    for (let i = 0; i < count * 3; i++) sums[i] = 0;
    used += count;
  }
  return { values: values.slice(0, used * 3), indices };
}

interface Faces {
  /** The normal of each ring. */
  facets: Float32Array;
  faceOfCorner: Uint32Array;
  /** The angle at each corner. */
  weights: Float32Array;
  /** As the rings have them, but one past the last vertex throughout a broken ring. */
  vertices: Uint32Array;
}

function measureFaces(
  { positions, rings }: Pick<Polygons, 'positions' | 'rings'>,
  outward: number,
): Faces {
  const { starts, holes } = rings;
  const ringCount = starts.length - 1;
  const vertices = new Uint32Array(rings.vertices.subarray(0, starts[ringCount]));
  const facets = new Float32Array(ringCount * 3);
  const faceOfCorner = new Uint32Array(vertices.length);
  const weights = new Float32Array(vertices.length);
  for (let ring = 0, face = 0; ring < ringCount; ring++) {
    if (!holes?.[ring]) face = ring;
    const start = starts[ring];
    const end = starts[ring + 1];
    let isSound = true;
    for (let corner = start; corner < end; corner++) {
      faceOfCorner[corner] = face;
      isSound &&= isSoundVertex(positions, vertices[corner]);
    }
    if (!isSound) vertices.fill(positions.length / 3, start, end);

    let x = 0;
    let y = 0;
    let z = 0;
    for (let corner = start; isSound && corner < end; corner++) {
      const before = vertices[corner > start ? corner - 1 : end - 1] * 3;
      const a = vertices[corner] * 3;
      const b = vertices[corner + 1 < end ? corner + 1 : start] * 3;
      weights[corner] = angleAt(positions, a, b, before);
      x += (positions[a + 1] - positions[b + 1]) * (positions[a + 2] + positions[b + 2]);
      y += (positions[a + 2] - positions[b + 2]) * (positions[a] + positions[b]);
      z += (positions[a] - positions[b]) * (positions[a + 1] + positions[b + 1]);
    }
    facets[ring * 3] = x * outward;
    facets[ring * 3 + 1] = y * outward;
    facets[ring * 3 + 2] = z * outward;
    if (normalize(facets, ring * 3)) continue;
    // A face with no area has no direction, and no say in its neighbours'.
    facets[ring * 3 + 1] = 1;
    weights.fill(0, start, end);
  }
  return { facets, faceOfCorner, weights, vertices };
}
