// A survey may lie millions of units from the origin, where 32 bits take steps of half a unit.
import type { Bounds } from '../../shared/model.ts';

/** Nearer than this, the steps are under a ten-thousandth of a unit. */
const FAR = 1000;
/** Farther than this, they are about a hundredth or more. */
const VERY_FAR = 100_000;

export function isFar(point: ArrayLike<number>): boolean {
  return Math.hypot(point[0], point[1], point[2]) > FAR;
}

/** Whether its place would take over a quarter of the bits that its shape could have. */
export function isRemote(bounds: Bounds): boolean {
  return isFar(bounds.min) && sizesAway(bounds) > 100;
}

/** Whether a person would notice that. */
export function isCoarse(bounds: Bounds): boolean {
  return isRemote(bounds) && (Math.hypot(...bounds.min) > VERY_FAR || sizesAway(bounds) > 10_000);
}

function sizesAway({ min, max }: Bounds): number {
  return Math.hypot(...min) / Math.hypot(...max.map((high, axis) => high - min[axis]));
}
