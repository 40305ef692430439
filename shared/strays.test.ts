import { expect, it } from 'vitest';
import { strayTest } from './strays.ts';

const ring = (count: number, radius: number) =>
  Array.from({ length: count }, (_, at) => [
    7 + Math.cos(at) * radius,
    Math.sin(at) * radius,
    0,
  ]).flat();

it('finds the few points that lie far from the rest', () => {
  const points = [...ring(20_000, 1), ...ring(200, 50)];
  const isStray = strayTest(points);
  const strays = points.filter((_, at) => at % 3 === 0 && isStray(at));
  expect([strays.length, isStray(20_000 * 3)]).toEqual([200, true]);
});

it.each([
  ['a cloud that thins out gently', [...ring(2000, 1), ...ring(20, 8)]],
  [
    'a scan of 16 beams',
    Array.from({ length: 80_000 }, (_, at) => [
      Math.cos(at) * 1.3 ** (at % 16),
      Math.sin(at) * 1.3 ** (at % 16),
      0,
    ]).flat(),
  ],
  ['one with much far away', [...ring(2000, 1), ...ring(500, 50)]],
  ['a handful', [...ring(8, 1), ...ring(1, 50)]],
  ['nearly all at one point', [...ring(2000, 0), ...ring(20, 1)]],
  ['nothing', []],
])('finds none in %s', (_, points) => {
  expect(strayTest(points)).toBeUndefined();
});
