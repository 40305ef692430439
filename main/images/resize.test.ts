import { expect, it } from 'vitest';
import { painted, plain, RED } from './pictures.fixture.ts';
import { resize } from './resize.ts';

const stripes = (a: number[], b: number[], width: number) =>
  painted(width, 2, (x) => (x % 2 ? b : a));

it.each([
  [3, 7],
  [40, 1],
  [16, 33],
])('keeps a plain colour at %i by %i, even a clear one', (width, height) => {
  for (const alpha of [0, 3, 255]) {
    const color = [10, 128, 250, alpha];
    expect(resize(plain(color, 16), width, height)).toEqual(painted(width, height, () => color));
  }
});

it('turns fine stripes to grey, and not to one of their colours', () => {
  const { data } = resize(stripes([0, 0, 0, 255], [200, 200, 200, 255], 90), 9, 1);
  for (let x = 1; x < 8; x++) expect(Math.abs(data[x * 4] - 100)).toBeLessThanOrEqual(1);
});

it('lets no hidden colour seep into what shows', () => {
  expect([...resize(stripes(RED, [0, 255, 0, 0], 2), 1, 1).data]).toEqual([255, 0, 0, 128]);
});

it('enlarges by blending', () => {
  const { data } = resize(stripes([0, 0, 0, 255], [200, 0, 0, 255], 2), 4, 1);
  expect([0, 4, 8, 12].map((at) => data[at])).toEqual([0, 50, 150, 200]);
});
