import { expect, it } from 'vitest';
import { largestOf, withOpacity } from './derived-pictures.ts';

const picture = (width: number, height: number, level = 255) => ({
  name: 'a.png',
  pixels: { width, height, data: Buffer.alloc(width * height * 4, level) },
});

it('leaves the colours that it was given as they were, for other materials use them too', () => {
  const colors = picture(1, 1);
  const masked = withOpacity(colors, { picture: picture(1, 1, 7), channel: 'red' });
  expect([...masked.pixels.data]).toEqual([255, 255, 255, 7]);
  expect([...colors.pixels.data]).toEqual([255, 255, 255, 255]);
});

it('joins a wide picture and a tall one within the limit on pixels', () => {
  expect(largestOf([picture(64, 1), picture(1, 32)])).toEqual({ width: 64, height: 32 });
  expect(largestOf([picture(65_536, 1), picture(1, 65_536)])).toEqual({
    width: 8192,
    height: 8192,
  });
});
