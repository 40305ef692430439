import type { Model } from '../../../shared/model.ts';
import { METRES_PER_UNIT, type LengthUnit } from '../../../shared/units.ts';

/**
 * The model, such that its scene is measured in `unit` and not in metres. Each length is then
 * multiplied only once, so that numbers which need no change get none. They stay the file's own
 * when either unit is unknown.
 */
export function measuredIn(model: Model, unit: LengthUnit | null, scale: number): Model {
  const { metresPerUnit } = model.conventions;
  const factor = unit && metresPerUnit ? metresPerUnit / METRES_PER_UNIT[unit] : 1;
  return { ...model, conventions: { ...model.conventions, metresPerUnit: factor * scale } };
}
