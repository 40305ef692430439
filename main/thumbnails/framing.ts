import { vec3 } from 'gl-matrix';
import type { Bounds } from '../../shared/model.ts';
import { strayTest } from '../../shared/strays.ts';
import { STUDIO } from '../../shared/studio.ts';
import { emptyBounds, enclose } from '../geometry/measure.ts';
import type { Batch } from './projection.ts';

/** The surfaces, and the lines and points but for those that would shrink the surfaces to a dot. */
export function worthFraming(batches: Batch[]): Batch[] {
  if (batches.every(({ topology }) => topology === 'points')) return batches.map(withoutStrays);
  const surfaces = batches.filter(({ topology }) => topology === 'triangles');
  const solid = boundsOf(surfaces);
  if (surfaces.length === 0 || sizeOf(solid) === 0) return batches;

  const largest = sizeOf(solid) * STUDIO.mostFrameGrowth;
  return batches.filter((batch) => {
    if (batch.topology === 'triangles') return true;
    const both: Bounds = { min: [...solid.min], max: [...solid.max] };
    enclose(both, batch.points, batch.indices);
    return sizeOf(both) <= largest;
  });
}

function withoutStrays(cloud: Batch): Batch {
  const isStray = strayTest(cloud.points);
  return isStray ? { ...cloud, indices: cloud.indices.filter((it) => !isStray(it * 3)) } : cloud;
}

export function boundsOf(batches: Batch[]): Bounds {
  const bounds = emptyBounds();
  for (const { points, indices } of batches) enclose(bounds, points, indices);
  return bounds;
}

function sizeOf({ min, max }: Bounds): number {
  return vec3.distance(min, max);
}
