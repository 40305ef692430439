import { METRES_PER_UNIT, type LengthUnit } from '../../../shared/units.ts';
import type { ModelPart } from './model-part.ts';

const UNITS = new Map<string, LengthUnit>([
  ['millimeter', 'mm'],
  ['centimeter', 'cm'],
  ['meter', 'm'],
  ['inch', 'in'],
  ['foot', 'ft'],
]);

/** Gives nothing for a part that states no unit, or an unknown one. */
export function unitOf({ root }: ModelPart): { metres: number; shown: LengthUnit } | undefined {
  const name = root.attributes.unit?.trim().toLowerCase() ?? '';
  if (name === 'micron') return { metres: 1e-6, shown: 'mm' };
  const shown = UNITS.get(name);
  return shown && { metres: METRES_PER_UNIT[shown], shown };
}
