import { MeshoptSimplifier } from 'meshoptimizer/simplifier';
import { concatenate } from '../../../shared/concatenate.ts';
import type { Primitive } from '../../scene/scene.ts';

export interface SharedPoints {
  positions: Float32Array;
  /** For each primitive, the point at which each of its vertices lies. */
  pointOf: Uint32Array[];
}

/** Closes the seams that creases, UVs and materials cut, so that a solid is watertight again. */
export async function sharedPoints(primitives: Primitive[]): Promise<SharedPoints> {
  await MeshoptSimplifier.ready;
  const all = concatenate<Float32Array>(
    Float32Array,
    primitives.map(({ positions }) => positions),
  );
  // Each vertex leads to the first at its position, which has been renumbered by then.
  const points = MeshoptSimplifier.generatePositionRemap(all, 3);
  const positions = new Float32Array(all.length);
  let count = 0;
  for (let vertex = 0; vertex < points.length; vertex++) {
    if (points[vertex] !== vertex) {
      points[vertex] = points[points[vertex]];
      continue;
    }
    for (let axis = 0; axis < 3; axis++) positions[count * 3 + axis] = all[vertex * 3 + axis];
    points[vertex] = count++;
  }

  let end = 0;
  const pointOf = primitives.map((it) => points.subarray(end, (end += it.positions.length / 3)));
  return { positions: positions.subarray(0, count * 3), pointOf };
}
