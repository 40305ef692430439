// libwebp, which the native codecs hold, is the judge of what a file says.
import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { decodeImage } from '../codecs.ts';
import { painted } from '../pictures.fixture.ts';
import { encodeWebp } from './encode.ts';

/** The largest error in red, green, blue and alpha. */
function errorsOf(pixels) {
  const decoded = decodeImage(encodeWebp(pixels)).pixels;
  expect([decoded.width, decoded.height]).toEqual([pixels.width, pixels.height]);
  const errors = [0, 0, 0, 0];
  pixels.data.forEach((value, at) => {
    errors[at % 4] = Math.max(errors[at % 4], Math.abs(value - decoded.data[at]));
  });
  return errors;
}

function expectNearLossless(pixels) {
  const [red, green, blue, alpha] = errorsOf(pixels);
  expect(Math.max(red, green, blue)).toBeLessThanOrEqual(1);
  expect(alpha).toBe(0);
}

function noise(side, range) {
  let state = 1;
  const next = () => ((state = Math.imul(state, 1664525) + 1013904223) >>> 16) % range;
  return painted(side, side, () => [next(), next(), next(), 255]);
}

it('keeps alpha exact, and any colour within 1', async () => {
  const byte = fc.integer({ min: 0, max: 255 });
  const stretch = fc.tuple(fc.tuple(byte, byte, byte, byte), fc.integer({ min: 1, max: 30 }));
  const side = fc.integer({ min: 1, max: 24 });
  await fc.assert(
    fc.property(side, side, fc.array(stretch, { minLength: 1 }), (width, height, stretches) => {
      const colors = stretches.flatMap(([color, length]) => Array(length).fill(color));
      const pixels = painted(width, height, (x, y) => colors[(y * width + x) % colors.length]);
      expectNearLossless(pixels);
    }),
    { seed: 9649, numRuns: 200 },
  );
});

it('writes a plain picture, wider than one square of predictors, in under a kilobyte', () => {
  const pixels = painted(1100, 600, () => [0, 0, 0, 0]);
  expect(errorsOf(pixels)).toEqual([0, 0, 0, 0]);
  expect(encodeWebp(pixels).length).toBeLessThan(1000);
});

it('writes short runs, and those around the longest copy', () => {
  for (const length of [...Array(20).keys(), 4095, 4096, 4097, 4098, 4099, 8195]) {
    const pixels = painted(length + 2, 1, (x) => [0, 0, 0, x > length ? 7 : 255]);
    expect(errorsOf(pixels)).toEqual([0, 0, 0, 0]);
  }
});

it('shortens the words of symbols that are too rare for the format', () => {
  // Counts that grow as Fibonacci's numbers do would give the rarest a word of 19 bits.
  const counts = [1, 1];
  while (counts.length < 20) counts.push(counts.at(-1) + counts.at(-2));
  const steps = counts.flatMap((count, step) => Array(count).fill(step + 1));
  let alpha = 0;
  const alphas = steps.map((step) => (alpha = (alpha + step) % 256));
  const pixels = painted(16_000, 1, (x) => [0, x % 2 ? 255 : 0, 0, alphas[x]]);
  expectNearLossless(pixels);
});

it('turns to the lossy form only for a picture that is too large', () => {
  const pixels = noise(64, 24);
  const { length } = encodeWebp(pixels);
  const [fitting, tooLarge] = [length, length - 1].map((most) => encodeWebp(pixels, most));
  expect([fitting, tooLarge].map((it) => it.toString('latin1', 12, 16))).toEqual(['VP8L', 'VP8 ']);
  expect(tooLarge.length).toBeLessThan(length);
});

it('holds noise over the whole range of each colour', () => {
  expectNearLossless(noise(200, 256));
});
