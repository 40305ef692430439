// A texture tag's picture fills the space from -1 to 1 along the tag's axes, or goes once around y.
import { mat4 } from 'gl-matrix';
import type { Attribute, Mesh } from '../../../shared/model.ts';
import { multiply, toMatrix, transformPoints, type Matrix } from '../../geometry/transforms.ts';
import { toTransform } from './axes.ts';
import type { texture } from './object-chunks.ts';
import type { FieldsOf } from './records.ts';

export type TextureTag = FieldsOf<typeof texture>;

/** Nearer to the axis than this share of its height, a point has no direction to speak of. */
const ON_AXIS = 1e-5;

export function wrapsAround({ projection }: TextureTag): boolean {
  return projection.label !== 'flat';
}

/** UVs in which one copy of the tag's picture runs from 0 to 1, starting at its top left. */
export function projectUvs(mesh: Mesh, tag: TextureTag, toTagOwner: Matrix): Attribute {
  const points = transformPoints(mesh.positions, multiply(intoTagSpace(tag), toTagOwner));
  const { offset, length, projection } = tag;
  const wraps = wrapsAround(tag);
  const values: number[] = [];
  for (let at = 0; at < points.length; at += 3) {
    const [x, y, z] = [points[at], points[at + 1], points[at + 2]];
    const radius = Math.hypot(x, z);
    const height = projection.label === 'spherical' ? Math.atan2(y, radius) / (Math.PI / 2) : y;
    const v = ((1 - height) / 2 - offset[1]) / length[1];
    if (!wraps) {
      values.push(((1 + x) / 2 - offset[0]) / length[0], v);
    } else {
      const turns = (Math.atan2(z, x) / (2 * Math.PI) - offset[0]) * Math.sign(length[0]);
      values.push(radius > ON_AXIS * Math.abs(y) ? turns - Math.floor(turns) : NaN, v);
    }
  }
  if (!wraps) return { values: new Float32Array(values), indices: mesh.indices };

  const indices = mendSeam(values, mesh);
  for (let at = 0; at < values.length; at += 2) values[at] = values[at] / Math.abs(length[0]) || 0;
  return { values: new Float32Array(values), indices };
}

function intoTagSpace(tag: TextureTag): Matrix {
  // A flat projection's depth doesn't matter, so a writer may well leave it at zero.
  const [x, y, z] = tag.scale.map((side) => side || 1);
  const matrix = toMatrix({ ...toTransform(tag), scale: [x, y, z] });
  mat4.invert(matrix, matrix);
  return matrix;
}

/**
 * Gives each corner's index into `uvs`, where u is in turns, and NaN on the axis. A triangle that
 * crosses the seam gets copies that run on past it, and a corner on the axis the u of the others.
 */
function mendSeam(uvs: number[], mesh: Mesh): Uint32Array {
  const indices = mesh.indices.slice();
  const copy = (vertex: number, u: number): number => uvs.push(u, uvs[vertex * 2 + 1]) / 2 - 1;
  for (const { topology, start, count } of mesh.parts) {
    if (topology !== 'triangles') continue;
    for (let first = start; first < start + count; first += 3) {
      const a = uvs[indices[first] * 2];
      const b = uvs[indices[first + 1] * 2];
      const c = uvs[indices[first + 2] * 2];
      if (Math.max(a, b, c) - Math.min(a, b, c) <= 0.5) continue;

      const known = [a, b, c].filter((u) => !Number.isNaN(u));
      const nearestTo = (other: number, u: number): number => u + Math.round(other - u);
      const mean = known.reduce((sum, u) => sum + nearestTo(known[0], u), 0) / known.length;
      const middle = mean - Math.floor(mean);
      [a, b, c].forEach((u, corner) => {
        const mended = Number.isNaN(u) ? middle : nearestTo(middle, u);
        if (mended !== u) indices[first + corner] = copy(indices[first + corner], mended);
      });
    }
  }
  return indices;
}
