// A survey may lie millions of units from the origin, where 32 bits take steps of half a unit.
import type { Bounds } from '../../shared/model.ts';

/** Nearer than this, the steps are under a ten-thousandth of a unit. */
const LEAST_DISTANCE = 1000;
/** So many times its own size away, a model has only a thousand or so steps across it. */
export const COARSE = 10_000;

export function isRemote(point: ArrayLike<number>): boolean {
  return Math.hypot(point[0], point[1], point[2]) > LEAST_DISTANCE;
}

/** How many times its own size a box is from the origin, or 0 if that isn't far. */
export function remotenessOf({ min, max }: Bounds): number {
  const size = Math.hypot(...max.map((high, axis) => high - min[axis]));
  return isRemote(min) ? Math.hypot(...min) / size : 0;
}
