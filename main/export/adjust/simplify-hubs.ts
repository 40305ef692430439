// meshoptimizer weighs the move of a point once for each of its triangles, and looks at all of them
// each time. The tip of a cone of thousands would take minutes, so it is held while its rim thins.
import { MeshoptSimplifier } from 'meshoptimizer/simplifier';
import type { Geometry } from '../../scene/scene.ts';

const MOST_TRIANGLES_AT_A_POINT = 256;

/** 1 for each vertex at a point where very many triangles meet, or null if there is none. */
export function hubsOf({ positions, indices }: Geometry): Uint8Array | null {
  if (indices.length / 3 <= MOST_TRIANGLES_AT_A_POINT) return null;
  const points = MeshoptSimplifier.generatePositionRemap(positions, 3);
  const triangles = new Uint32Array(points.length);
  for (const vertex of indices) triangles[points[vertex]]++;
  const isHub = (point: number): boolean => triangles[point] > MOST_TRIANGLES_AT_A_POINT;
  return points.some(isHub) ? Uint8Array.from(points, (point) => Number(isHub(point))) : null;
}
