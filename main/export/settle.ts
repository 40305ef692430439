import type { Conversion } from '../../shared/conversion.ts';
import type { Model } from '../../shared/model.ts';
import { VitrineError, type Warning } from '../../shared/problem.ts';
import type { Target } from './targets/target.ts';

/** Within this factor either way, the largest number that a reader accepts still fits a float. */
const MOST_SCALE = 1e9;

/** Fills in what is left to the format. The notices say where it can't do as it was asked. */
export function settle(
  asked: Conversion,
  { title, space, statedUnits }: Target,
  { conventions }: Model,
): { conversion: Conversion; notices: Warning[] } {
  check(asked);
  if (!space) {
    const asStored = { unit: null, scale: 1, up: null, place: 'keep', animation: false } as const;
    return { conversion: { ...asked, ...asStored }, notices: [] };
  }

  const messages: string[] = [];
  let unit = asked.unit ?? space.unit;
  if (unit && statedUnits && !statedUnits.includes(unit)) {
    messages.push(`${title} has no unit "${unit}", so the file is in ${space.unit}.`);
    unit = space.unit;
  }
  if (asked.unit && conventions.metresPerUnit === null) {
    messages.push(`The source states no unit, so its numbers are taken to be in ${unit}.`);
  }
  return {
    conversion: { ...asked, unit, up: asked.up ?? space.up },
    notices: messages.map((message) => ({ code: 'approximated', message })),
  };
}

function check({ scale, size, maxTextureSize, maxTriangles }: Conversion): void {
  if (!(scale >= 1 / MOST_SCALE && scale <= MOST_SCALE)) {
    throw new VitrineError('invalid-request', 'The scale must be from 1e-9 to 1e9.');
  }
  const counts = { size, 'largest texture size': maxTextureSize, 'triangle budget': maxTriangles };
  for (const [name, count] of Object.entries(counts)) {
    if (count === null || (Number.isInteger(count) && count > 0)) continue;
    throw new VitrineError('invalid-request', `The ${name} must be a whole number above 0.`);
  }
}
