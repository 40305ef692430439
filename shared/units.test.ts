import { expect, it } from 'vitest';
import { unitOfLength } from './units.ts';

it.each([
  [0.0254, 'in'],
  [0.025399, 'in'],
  [0.00999999977648258, 'cm'],
  [0.025, undefined],
])('takes %d metres for the unit %s', (metres, unit) => {
  expect(unitOfLength(metres)).toBe(unit);
});
