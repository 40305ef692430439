import { compressJpegSync } from '@napi-rs/image';
import * as fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import { VitrineError } from '../../shared/problem.ts';
import { decodeImage, encodeJpeg } from './codecs.ts';
import { decodedIfNeeded } from './deferred-picture.ts';
import { isSeeThrough } from './picture.ts';
import { hueOf, pixelAt, pngFile, quarters } from './pictures.fixture.ts';

const baseline = encodeJpeg(quarters(64), 90);
const progressive = compressJpegSync(baseline, { quality: 100 });
const KINDS = [
  ['baseline', baseline, 'ffc0'],
  ['progressive', progressive, 'ffc2'],
];

function open(file) {
  const decode = vi.fn(() => ({ name: 'a', ...decodeImage(file) }));
  return { decode, picture: decodedIfNeeded('a', file, decode) };
}

it.each(KINDS)('decodes a %s JPEG only for its pixels, and only once', (_, file) => {
  const { decode, picture } = open(file);
  expect([picture.original.bytes, isSeeThrough(picture)]).toEqual([file, false]);
  expect(decode).not.toHaveBeenCalled();
  expect([16, 48].map((x) => hueOf(pixelAt(picture.pixels, x, 16)))).toEqual(['red', 'green']);
  expect(decode).toHaveBeenCalledOnce();
});

it.each([
  ['a PNG', pngFile(quarters(8))],
  ['a JPEG that is cut off', baseline.subarray(0, -20)],
])('decodes %s at once', (_, file) => {
  expect(open(file).decode).toHaveBeenCalledOnce();
});

it('refuses at once a JPEG whose table is corrupt', () => {
  const table = baseline.indexOf('ffc4', 0, 'hex');
  expect(() => open(Buffer.from(baseline).fill(200, table + 5, table + 21))).toThrow('corrupt');
});

it.each(KINDS)(
  'refuses a changed %s JPEG at once, or else decodes it later',
  async (_, sound, marker) => {
    const change = fc.tuple(fc.integer({ min: 2, max: sound.length - 1 }), fc.nat(255));
    await fc.assert(
      fc.property(fc.array(change, { minLength: 1, maxLength: 4 }), (changes) => {
        const file = Buffer.from(sound);
        const frame = file.indexOf(marker, 0, 'hex');
        for (const [at, byte] of changes) file[at] = byte;
        // A larger picture would only be slower.
        sound.copy(file, frame + 5, frame + 5, frame + 9);
        let picture;
        try {
          ({ picture } = open(file));
        } catch (error) {
          expect(error).toBeInstanceOf(VitrineError);
          return;
        }
        expect(picture.pixels.width).toBe(64);
      }),
      { seed: 1, numRuns: 500 },
    );
  },
);
