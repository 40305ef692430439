import { axisOf, type UpAxis } from '../../shared/orientation.ts';
import type { ModelSummary } from '../../shared/reports.ts';
import { METRES_PER_UNIT } from '../../shared/units.ts';

/** Width, depth and height, in the unit that the author worked in. */
export function formatDimensions(
  { bounds, up, metresPerUnit, displayUnit = 'm' }: ModelSummary,
  chosenUp: UpAxis = up,
): string | undefined {
  if (!bounds) return undefined;
  const scale = metresPerUnit === null ? 1 : metresPerUnit / METRES_PER_UNIT[displayUnit];
  const sides = { x: [1, 2, 0], y: [0, 2, 1], z: [0, 1, 2] }[axisOf(chosenUp)].map(
    (axis) => (bounds.max[axis] - bounds.min[axis]) * scale,
  );
  // A flat thing's thickness is rounding noise, which would print as a long row of zeros.
  const least = Math.max(...sides) / 1e5;
  const text = sides.map((side) =>
    (side < least ? 0 : side).toLocaleString('en', { maximumSignificantDigits: 4 }),
  );
  return `${text.join(' × ')} ${metresPerUnit === null ? 'units' : displayUnit}`;
}
