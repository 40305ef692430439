import { expect, it } from 'vitest';
import { decodeHalved, decodeImage } from './codecs.ts';
import { ddsFile, tgaFile, tiffFile } from './old-pictures.fixture.ts';
import { bmpFile, meanDifference, painted, pixelAt } from './pictures.fixture.ts';
import { halved } from './pixels.ts';
import { encodeWebp } from './webp/encode.ts';

const noise = (length: number) => Array.from({ length }, (_, at) => (at * at * 7) % 251);
const SIZE = { width: 19, height: 11 };
const TAGS = { 256: [19], 257: [11] };
const NOISE = painted(19, 11, (x, y) => [3, 5, 7, 11].map((it) => (x * x * it + y * 37) % 251));

it.each([
  ['a TGA from the bottom', tgaFile({ ...SIZE, depth: 32, flags: 0 }, noise(836))],
  ['a TGA from the right', tgaFile({ ...SIZE, depth: 32, flags: 0x10 }, noise(836))],
  ['a TGA from the top', tgaFile({ ...SIZE, depth: 32 }, noise(836))],
  ['a BMP', bmpFile(NOISE)],
  ['a BMP from the top, with alpha', bmpFile(NOISE, { bits: 32, topDown: true, alpha: true })],
  ['a DDS of blocks', ddsFile({ ...SIZE, code: 'DXT5' }, noise(240))],
  ['a DDS of pixels', ddsFile({ ...SIZE, dxgi: 87 }, noise(836))],
  ['a TIFF in strips', tiffFile({ ...TAGS, 278: [6] }, [noise(114), noise(95)])],
  ['a TIFF in tiles', tiffFile({ ...TAGS, 322: [16], 323: [8] }, Array(4).fill(noise(128)))],
  ['a WebP', encodeWebp(NOISE)],
])('halves %s as it decodes it', async (_, file) => {
  for (const halvings of [1, 2, 4]) {
    const expected = halved(decodeImage(file).pixels, halvings);
    expect(meanDifference(await decodeHalved(file, halvings), expected)).toBeLessThan(0.8);
  }
});

const SIDE = 1000;
const LARGE = { width: SIDE, height: SIDE };
const level = (x: number, y: number) => (x + 3 * y) % 251;
const GREYS = painted(SIDE, SIDE, (x, y) => [level(x, y), level(x, y), level(x, y), 255]);
const LEVELS = [...GREYS.data.filter((_, at) => at % 4 === 0)];
// Packets of 128 pixels, which go on from one row to the next.
const PACKETS = LEVELS.flatMap((it, at) => (at % 128 === 0 ? [127, it] : [it]));

it.each([
  ['BMP', () => bmpFile(GREYS)],
  ['TGA in packets', () => tgaFile({ ...LARGE, type: 11, depth: 8 }, PACKETS)],
  ['DDS', () => ddsFile({ ...LARGE, dxgi: 61 }, LEVELS)],
  ['TIFF of one strip', () => tiffFile({ 256: [SIDE], 257: [SIDE], 279: [0] }, [LEVELS])],
])('reads a large %s a piece at a time', async (_, build) => {
  const file = build();
  let longestRead = 0;
  const subarray = (start: number, end: number) => {
    longestRead = Math.max(longestRead, end - start);
    return file.subarray(start, end);
  };
  const pixels = await decodeHalved({ length: file.length, subarray }, 1);
  expect(meanDifference(pixels, halved(GREYS, 1))).toBe(0);
  expect(longestRead).toBeLessThan(file.length / 2);
});

it('reads no strip of a TIFF to the end of the file, though it states no lengths', async () => {
  const strips = Array.from({ length: 400 }, () => [127, ...noise(128)]);
  const file = tiffFile({ 256: [128], 257: [400], 259: [32773], 278: [1], 279: [0] }, strips);
  let bytesRead = 0;
  const subarray = (start: number, end: number) => {
    bytesRead += file.subarray(start, end).length;
    return file.subarray(start, end);
  };
  expect((await decodeHalved({ length: file.length, subarray }, 1)).height).toBe(200);
  expect(bytesRead).toBeLessThan(strips.length * 5000);
});

it('keeps a picture clear that is nearly so, though it averages to nothing', async () => {
  const speck = painted(32, 32, (x, y) => [9, 9, 9, x + y === 0 ? 255 : 0]);
  const pixels = await decodeHalved(bmpFile(speck, { bits: 32, alpha: true }), 5);
  expect(pixelAt(pixels, 0, 0)).toEqual([9, 9, 9, 1]);
});
