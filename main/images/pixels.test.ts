import { expect, it } from 'vitest';
import { painted } from './pictures.fixture.ts';
import { halve } from './pixels.ts';

it.each([
  [5, 3],
  [1, 4],
  [4, 1],
])('halves %i by %i pixels that begin at any byte', (width, height) => {
  const colorAt = (x, y) => [255, 37 * x + 50 * y, 255 - 31 * x, 128 + 9 * y];
  const data = Uint8Array.of(0, ...painted(width, height, colorAt).data).subarray(1);
  const meanAt = (x, y) => {
    const [xs, ys] = [width > 1 ? [2 * x, 2 * x + 1] : [0], height > 1 ? [2 * y, 2 * y + 1] : [0]];
    const colors = xs.flatMap((x) => ys.map((y) => colorAt(x, y)));
    const sumOf = (part) => colors.reduce((sum, color) => sum + color[part], 0);
    return [0, 1, 2, 3].map((part) => Math.round(sumOf(part) / colors.length));
  };
  expect(halve({ width, height, data })).toEqual(
    painted(width >> 1 || 1, height >> 1 || 1, meanAt),
  );
});
