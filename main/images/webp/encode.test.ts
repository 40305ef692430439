// libwebp, which the native codecs hold, is the judge of what a file says.
import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { decodeImage } from '../codecs.ts';
import { painted } from '../pictures.fixture.ts';
import { encodeWebp } from './encode.ts';

/** The largest error in red, green, blue and alpha. */
function errorsOf(pixels, file = encodeWebp(pixels)) {
  const decoded = decodeImage(file).pixels;
  expect([decoded.width, decoded.height]).toEqual([pixels.width, pixels.height]);
  const errors = [0, 0, 0, 0];
  pixels.data.forEach((value, at) => {
    errors[at % 4] = Math.max(errors[at % 4], Math.abs(value - decoded.data[at]));
  });
  return errors;
}

function expectWithin(errors, most) {
  errors.forEach((error, channel) => expect(error).toBeLessThanOrEqual(most[channel]));
}

function noise(side, range) {
  let state = 1;
  const next = () => ((state = Math.imul(state, 1664525) + 1013904223) >>> 16) % range;
  return painted(side, side, () => [next(), next(), next(), 255]);
}

it('keeps alpha exact, and any colour within its tolerance', () => {
  const byte = fc.integer({ min: 0, max: 255 });
  const stretch = fc.tuple(fc.tuple(byte, byte, byte, byte), fc.integer({ min: 1, max: 30 }));
  const side = fc.integer({ min: 1, max: 24 });
  fc.assert(
    fc.property(side, side, fc.array(stretch, { minLength: 1 }), (width, height, stretches) => {
      const colors = stretches.flatMap(([color, length]) => Array(length).fill(color));
      const pixels = painted(width, height, (x, y) => colors[(y * width + x) % colors.length]);
      expectWithin(errorsOf(pixels), [2, 1, 2, 0]);
    }),
    { seed: 9649, numRuns: 200 },
  );
});

it('writes a plain picture, wider than one square of predictors, in under a kilobyte', () => {
  const pixels = painted(1100, 600, () => [0, 0, 0, 0]);
  expect(errorsOf(pixels)).toEqual([0, 0, 0, 0]);
  expect(encodeWebp(pixels).length).toBeLessThan(1000);
});

it('writes a run of every length', () => {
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
  expectWithin(errorsOf(pixels), [2, 1, 2, 0]);
});

it('gives up detail to fit a size, and only so much', () => {
  const pixels = noise(128, 64);
  const [whole, fitted, least] = [Infinity, 26_000, 0].map((it) => encodeWebp(pixels, it));
  expect(whole.length).toBeGreaterThan(26_000);
  expect(fitted.length).toBeLessThanOrEqual(26_000);
  expect(least.length).toBeLessThan(fitted.length);
  expectWithin(errorsOf(pixels, least), [9, 8, 9, 0]);
});

it('holds noise that outgrows its first buffer', () => {
  expectWithin(errorsOf(noise(200, 256)), [2, 1, 2, 0]);
});
