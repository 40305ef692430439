import { vec3 } from 'gl-matrix';
import type { Bounds, Topology } from '../../shared/model.ts';
import { STUDIO } from '../../shared/studio.ts';
import { emptyBounds, enclose } from '../geometry/measure.ts';

interface Shape {
  topology: Topology;
  points: Float32Array;
  indices: Uint32Array;
}

/** The surfaces, and the lines and points but for those that would shrink the surfaces to a dot. */
export function worthFraming<T extends Shape>(shapes: T[]): T[] {
  const surfaces = shapes.filter(({ topology }) => topology === 'triangles');
  const solid = boundsOf(surfaces);
  if (surfaces.length === 0 || sizeOf(solid) === 0) return shapes;

  const largest = sizeOf(solid) * STUDIO.mostFrameGrowth;
  return shapes.filter((shape) => {
    if (shape.topology === 'triangles') return true;
    const both: Bounds = { min: [...solid.min], max: [...solid.max] };
    enclose(both, shape.points, shape.indices);
    return sizeOf(both) <= largest;
  });
}

export function boundsOf(shapes: Shape[]): Bounds {
  const bounds = emptyBounds();
  for (const { points, indices } of shapes) enclose(bounds, points, indices);
  return bounds;
}

function sizeOf({ min, max }: Bounds): number {
  return vec3.distance(min, max);
}
