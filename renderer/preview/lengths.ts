// Lengths on the stage are in metres, or in the file's own numbers where it has no unit.
import type { ModelSummary } from '../../shared/reports.ts';
import { METRES_PER_UNIT } from '../../shared/units.ts';

type Units = Pick<ModelSummary, 'metresPerUnit' | 'displayUnit'>;

/** In the unit that the author worked in. */
export function formatLength(length: number, units: Units): string {
  const text = (length / unitLength(units)).toLocaleString('en', { maximumSignificantDigits: 4 });
  const bare = text === '1' ? 'unit' : 'units';
  return `${text} ${units.metresPerUnit === null ? bare : (units.displayUnit ?? 'm')}`;
}

/** The least of 1, 2, 5, 10, 20 and so on of the author's unit that is at least this long. */
export function roundLength(length: number, units: Units): number {
  const decade = 10 ** Math.floor(Math.log10(length / unitLength(units))) * unitLength(units);
  return decade * ([1, 2, 5].find((step) => step * decade >= length) ?? 10);
}

function unitLength({ metresPerUnit, displayUnit = 'm' }: Units): number {
  return metresPerUnit === null ? 1 : METRES_PER_UNIT[displayUnit];
}
