import { compressJpegSync } from '@napi-rs/image';
import { expect, it, vi } from 'vitest';
import { decodeImage, encodeJpeg } from './codecs.ts';
import { decodedIfNeeded } from './deferred-picture.ts';
import { isSeeThrough } from './picture.ts';
import { hueOf, pixelAt, pngFile, quarters } from './pictures.fixture.ts';

const baseline = encodeJpeg(quarters(64), 90);

function open(file) {
  const decode = vi.fn(() => ({ name: 'a', ...decodeImage(file) }));
  return { decode, picture: decodedIfNeeded('a', file, decode) };
}

it.each([
  ['baseline', baseline],
  ['progressive', compressJpegSync(baseline, { quality: 100 })],
])('decodes a %s JPEG only for its pixels, and only once', (_, file) => {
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
