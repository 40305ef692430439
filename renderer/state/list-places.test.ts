import { expect, it } from 'vitest';
import { nearestOf, placeAfterChange } from './list-places.ts';

const LIST = Uint32Array.of(10, 20, 30, 40, 50);

it.each([
  [[10, 50], 20, 10],
  [[20, 40], 30, 40],
  [[10], 50, 10],
  [[], 30, undefined],
])('finds which of %j is nearest to %i', (ids, from, nearest) => {
  expect(nearestOf(new Set(ids), LIST, from)).toBe(nearest);
});

it.each([
  [2, [5, 10, 20, 30], 3],
  [2, [10, 50], 1],
  [2, [10, 20], 2],
  [5, [10], 1],
])('finds place %i again in %j', (place, after, expected) => {
  expect(placeAfterChange(place, LIST, Uint32Array.from(after))).toBe(expected);
});
