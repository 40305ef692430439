// Many programs write a normal or a UV for each corner, even where those of a vertex are all equal.
import type { Attribute, Mesh } from '../../shared/model.ts';
import { ints, uints } from '../geometry/pooled.ts';

/** Past this many copies of one vertex, a corner gets its own rather than search on. */
export const LONGEST_SEARCH = 64;

/** For each corner, a number that it shares with those of its vertex that have the same value. */
export function keysByValue(
  mesh: Mesh,
  attribute: Attribute | undefined,
  width: number,
): Uint32Array {
  if (!attribute) return mesh.indices;
  const { values, indices } = attribute;
  const vertexCount = mesh.positions.length / 3;
  // With fewer, the file has shared them itself.
  if (values.length / width <= 2 * vertexCount) return indices;
  return firstEquals(mesh.indices, vertexCount, values, indices, width);
}

function firstEquals(
  vertexOf: Uint32Array,
  vertexCount: number,
  values: Float32Array,
  indices: Uint32Array,
  width: number,
): Uint32Array {
  const keys = uints(indices.length);
  const latest = ints(vertexCount).fill(-1);
  const earlier = ints(indices.length);
  for (let corner = 0; corner < indices.length; corner++) {
    let other = latest[vertexOf[corner]];
    for (let steps = 1; other >= 0; other = steps++ < LONGEST_SEARCH ? earlier[other] : -1) {
      if (areEqual(values, indices[corner] * width, indices[other] * width, width)) break;
    }
    keys[corner] = indices[other < 0 ? corner : other];
    if (other >= 0) continue;
    earlier[corner] = latest[vertexOf[corner]];
    latest[vertexOf[corner]] = corner;
  }
  return keys;
}

function areEqual(values: Float32Array, a: number, b: number, width: number): boolean {
  for (let i = 0; i < width; i++) if (values[a + i] !== values[b + i]) return false;
  return true;
}
