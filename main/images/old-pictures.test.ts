import { deflateSync } from 'node:zlib';
import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { VitrineError } from '../../shared/problem.ts';
import { decodeImage } from './codecs.ts';
import { readImageHeader } from './image-type.ts';
import {
  bitPlanes,
  ddsFile,
  gifFile,
  iffFile,
  pcxFile,
  tgaFile,
  tiffFile,
} from './old-pictures.fixture.ts';
import { BLUE, GREEN, RED, WHITE } from './pictures.fixture.ts';

const BLACK = [0, 0, 0, 255];
const grey = (level: number, alpha = 255) => [level, level, level, alpha];
const RGB = [255, 0, 0, 0, 255, 0, 0, 0, 255];
const zeros = (count: number) => Array<number>(count).fill(0);
const bitsOf = (text: string) =>
  text
    .replaceAll(' ', '')
    .match(/.{1,8}/g)
    .map((it) => parseInt(it.padEnd(8, '0'), 2));

/** Pure red and pure blue as a block's two colours. Its first row then chooses 0, 1, 2 and 3. */
const RED_BLUE = [0x00, 0xf8, 0x1f, 0x00, 0b11100100, 0, 0, 0];
const BLUE_RED = [0x1f, 0x00, 0x00, 0xf8, 0b11100100, 0, 0, 0];
/** From 210 down to 0, choosing 2 and then 1. */
const RAMP = [210, 0, 0b001010, 0, 0, 0, 0, 0];
/** An extension area that calls the alpha meaningless, and the footer that points to it. */
const NO_ALPHA = [...zeros(495), 28, ...zeros(7), ...Buffer.from('TRUEVISION-XFILE.\0')];

// prettier-ignore
const PICTURES: [string, Buffer, number[][]][] = [
  ['TGA from the bottom', tgaFile({ width: 1, height: 2, flags: 0 }, [255, 0, 0, 0, 0, 255]), [RED, BLUE]],
  ['TGA from the right', tgaFile({ flags: 0x30 }, [255, 0, 0, 0, 0, 255]), [RED, BLUE]],
  ['TGA with a run across rows', tgaFile({ type: 10, height: 2 }, [0x82, 0, 0, 255, 0, 255, 0, 0]), [RED, RED, RED, BLUE]],
  ['TGA with alpha', tgaFile({ depth: 32 }, [9, 9, 9, 0, 7, 7, 7, 128]), [grey(9, 0), grey(7, 128)]],
  ['TGA with blank alpha', tgaFile({ depth: 32, flags: 0x28 }, [9, 9, 9, 0, 7, 7, 7, 0]), [grey(9), grey(7)]],
  ['TGA that disowns its alpha', tgaFile({ depth: 32 }, [9, 9, 9, 1, 7, 7, 7, 2, ...NO_ALPHA]), [grey(9), grey(7)]],
  ['TGA of 15 bits', tgaFile({ depth: 15 }, [0x00, 0x7c, 0xe0, 0x83]), [RED, GREEN]],
  ['TGA of 16 bits with alpha', tgaFile({ depth: 16, flags: 0x21 }, [0x00, 0x7c, 0xe0, 0x83]), [[255, 0, 0, 0], GREEN]],
  ['TGA of greys', tgaFile({ type: 3, depth: 8 }, [10, 200]), [grey(10), grey(200)]],
  ['TGA whose palette starts at 5', tgaFile({ type: 1, depth: 8, map: RGB, mapDepth: 24, first: 5 }, [5, 7]), [BLUE, RED]],

  ['PCX of 1 bit with no palette', pcxFile({ bits: 1 }, [0x40, 0]), [BLACK, WHITE]],
  ['PCX of 4 bits', pcxFile({ bits: 4, colors: RGB }, [0x21, 0]), [BLUE, GREEN]],
  ['PCX of 4 planes', pcxFile({ bits: 1, planes: 4, colors: RGB }, [0x40, 0, 0x80, 0xc5, 0]), [BLUE, GREEN]],
  ["PCX in the EGA's colours", pcxFile({ bits: 4, version: 3 }, [0x6f, 0]), [[170, 85, 0, 255], WHITE]],
  ['PCX of 8 bits', pcxFile({}, [2, 0, 12, ...RGB, ...zeros(759)]), [BLUE, RED]],
  ['PCX of 8 bits, padded', pcxFile({}, [2, 0, 12, ...RGB, ...zeros(800)]), [BLUE, RED]],
  ['PCX of 24 bits', pcxFile({ planes: 3 }, [0xc1, 255, 0xc4, 0, 0xc1, 255]), [RED, BLUE]],

  ['GIF with transparency', gifFile({ colors: RGB, transparent: 1 }, [[2, 1]]), [BLUE, [0, 255, 0, 0]]],
  ['GIF, interlaced', gifFile({ colors: RGB, interlaced: true }, [[0], [2], [1], [3], [3]]), [RED, BLACK, GREEN, BLACK, BLUE]],

  ['ILBM', iffFile({ planes: 2, colors: RGB }, bitPlanes(2, [2, 1])), [BLUE, GREEN]],
  ['ILBM in ByteRun1', iffFile({ planes: 2, colors: RGB, packed: true }, [128, 0, 0x40, 254, 0]), [RED, GREEN]],
  ['ILBM with a mask', iffFile({ colors: RGB, masking: 1 }, bitPlanes(2, [2, 1])), [RED, [0, 255, 0, 0]]],
  ['ILBM with a clear colour', iffFile({ colors: RGB, masking: 2 }, bitPlanes(1, [0, 1])), [RED, [0, 255, 0, 0]]],
  ['ILBM with 4-bit colours', iffFile({ colors: [0, 0, 0, 240, 240, 240] }, bitPlanes(1, [0, 1])), [BLACK, WHITE]],
  ['ILBM in half-brite', iffFile({ planes: 6, colors: RGB, mode: 0x80 }, bitPlanes(6, [1, 33])), [GREEN, [0, 127, 0, 255]]],
  ['ILBM in HAM6', iffFile({ planes: 6, width: 4, colors: RGB, mode: 0x800 }, bitPlanes(6, [1, 0x1f, 0x22, 0x30])), [GREEN, [0, 255, 255, 255], [34, 255, 255, 255], [34, 0, 255, 255]]],
  ['ILBM in HAM8', iffFile({ planes: 8, colors: RGB, mode: 0x800 }, bitPlanes(8, [0x7f, 0xff])), [[255, 0, 255, 255], WHITE]],
  ['ILBM of 24 bits', iffFile({ planes: 24 }, bitPlanes(24, [0xff, 0x030201])), [RED, [1, 2, 3, 255]]],
  ['PBM', iffFile({ form: 'PBM ', planes: 8, width: 3, colors: RGB }, [2, 1, 0, 0]), [BLUE, GREEN, RED]],

  ['DXT1, 5 wide', ddsFile({ code: 'DXT1', width: 5 }, [...RED_BLUE, ...BLUE_RED]), [RED, BLUE, [170, 0, 85, 255], [85, 0, 170, 255], BLUE]],
  ['DXT1 with a hole', ddsFile({ code: 'DXT1', width: 4 }, BLUE_RED), [BLUE, RED, [127, 0, 127, 255], [0, 0, 0, 0]]],
  ['DXT3', ddsFile({ code: 'DXT3' }, [0xf1, ...zeros(7), ...RED_BLUE]), [[255, 0, 0, 17], BLUE]],
  ['DXT5', ddsFile({ code: 'DXT5' }, [...RAMP, ...RED_BLUE]), [[255, 0, 0, 180], [0, 0, 255, 0]]],
  ['BC4', ddsFile({ dxgi: 80 }, RAMP), [grey(180), grey(0)]],
  ['BC5 of a flat normal', ddsFile({ code: 'ATI2', width: 1 }, [128, ...zeros(7), 128, ...zeros(7)]), [[128, 128, 255, 255]]],
  // Mode 6, from black with alpha 254 to white, and the second pixel at the far end.
  ['BC7', ddsFile({ dxgi: 98 }, bitsOf(`${'0'.repeat(56)} 1111 000 1 0 ${'1'.repeat(14)} ${'11111110000000'.repeat(3)} 1000000`).reverse()), [grey(0, 254), WHITE]],
  ['DDS in 5:6:5', ddsFile({ flags: 0x40, bits: 16, masks: [0xf800, 0x7e0, 0x1f, 0] }, [0, 0xf8, 0xe0, 7]), [RED, GREEN]],
  ['DDS in BGRA', ddsFile({ dxgi: 87, width: 1 }, [1, 2, 3, 200]), [[3, 2, 1, 200]]],
  ['DDS of greys with alpha', ddsFile({ flags: 0x20001, bits: 16, masks: [255, 0, 0, 0xff00] }, [9, 8, 7, 6]), [grey(9, 8), grey(7, 6)]],

  ['TIFF of 1 bit, white first', tiffFile({ 258: [1], 262: [0] }, [[0x40]]), [WHITE, BLACK]],
  ['TIFF with a palette', tiffFile({ 258: [1], 262: [3], 320: [65535, 0, 0, 0, 0, 65535] }, [[0x40]]), [RED, BLUE]],
  ['TIFF of greys with alpha', tiffFile({ 262: [1], 277: [2], 338: [2] }, [[9, 8, 7, 6]]), [grey(9, 8), grey(7, 6)]],
  ['TIFF, premultiplied', tiffFile({ 256: [1], 262: [1], 277: [2], 338: [1] }, [[20, 51]]), [grey(100, 51)]],
  ['TIFF of 16-bit differences', tiffFile({ 258: [16], 317: [2] }, [[10, 200, 5, 100]], 'MM'), [grey(10), grey(16)]],
  ['TIFF of floats', tiffFile({ 258: [32], 339: [3] }, [[0, 0, 0x80, 0x3e, 0, 0, 0, 0x40]]), [grey(64), WHITE]],
  ['TIFF in CMYK', tiffFile({ 262: [5], 277: [4] }, [[0, 255, 255, 0, 0, 0, 0, 55]]), [RED, grey(200)]],
  ['TIFF in planes', tiffFile({ 262: [2], 277: [3], 284: [2] }, [[255, 0], [0, 0], [0, 255]]), [RED, BLUE]],
  ['TIFF in strips from the bottom', tiffFile({ 256: [1], 257: [3], 278: [2], 274: [4] }, [[1, 2], [3]]), [grey(3), grey(2), grey(1)]],
  ['TIFF in tiles', tiffFile({ 256: [3], 322: [2], 323: [2] }, [[1, 2, 0, 0], [3, 0, 0, 0]]), [grey(1), grey(2), grey(3)]],
  ['TIFF in PackBits', tiffFile({ 259: [32773] }, [[255, 7]]), [grey(7), grey(7)]],
  ['TIFF in Deflate', tiffFile({ 259: [8] }, [[...deflateSync(Buffer.of(1, 2))]]), [grey(1), grey(2)]],
  // Clear, 7, the string that is just being defined, 8, and that string again.
  ['TIFF in LZW', tiffFile({ 256: [6], 259: [5] }, [bitsOf('100000000 000000111 100000010 000001000 100000010')]), [7, 7, 7, 8, 7, 7].map((it) => grey(it))],
];

it.each(PICTURES)('decodes %s', (_, file, expected) => {
  const { type, pixels, original } = decodeImage(file);
  expect([...pixels.data]).toEqual(expected.flat());
  expect(readImageHeader(file)).toEqual({ type, width: pixels.width, height: pixels.height });
  expect(original).toBeUndefined();
});

it.each([
  ['too-large', 'TGA', tgaFile({ width: 60_000, height: 60_000 }, [0])],
  ['too-large', 'PCX', pcxFile({ width: 60_000, height: 60_000 }, [])],
  ['too-large', 'DDS', ddsFile({ code: 'DXT1', width: 60_000, height: 60_000 }, [])],
  ['too-large', 'TIFF', tiffFile({ 256: [60_000], 257: [60_000] }, [[0]])],
  ['damaged', 'TGA', tgaFile({ type: 10 }, [1, 5, 5, 5])],
  ['damaged', 'PCX', pcxFile({ planes: 3 }, [1, 2, 3])],
  ['damaged', 'GIF', gifFile({ colors: RGB }, [[0, 1, 2]]).subarray(0, -5)],
  ['damaged', 'ILBM', iffFile({ packed: true }, [1, 0])],
  ['damaged', 'DDS', ddsFile({ code: 'DXT5' }, RAMP)],
  ['damaged', 'TIFF', tiffFile({}, [[1, 2]]).subarray(0, 12)],
  ['unsupported', 'DDS', ddsFile({ dxgi: 95 }, zeros(16))],
  ['unsupported', 'TIFF', tiffFile({ 262: [8], 277: [3] }, [zeros(6)])],
  ['unsupported', 'text', Buffer.from('BMW sold more cars this year than the last.')],
  ['unsupported', 'run of zeros', Buffer.alloc(500)],
])('refuses as %s a bad %s', (code, _, file) => {
  expect(() => decodeImage(file)).toThrow(expect.objectContaining({ code }));
});

// One row, coded in the horizontal mode: 001, four whites 1011, four blacks 011.
it.each([
  ['highest', 1, [0b0011_0110, 0b1100_0000, 0b0000_0100, 0, 0b0100_0000]],
  ['lowest', 2, [0b0110_1100, 0b0000_0011, 0b0010_0000, 0, 0b0000_0010]],
])('reads a fax in a TIFF, with its %s bits first, and mirrors it', (_, order, strip) => {
  const tags = { 256: [8], 258: [1], 259: [4], 262: [0], 266: [order], 274: [2] };
  const { data } = decodeImage(tiffFile(tags, [strip])).pixels;
  expect([...data.filter((_, at) => at % 4 === 0)]).toEqual([0, 0, 0, 0, 255, 255, 255, 255]);
});

it('unpacks a strip of a TIFF no further than strips are high', () => {
  const strip = (bytes: number) => [...deflateSync(Buffer.alloc(bytes))];
  const padded = tiffFile({ 257: [17], 259: [8], 278: [16] }, [strip(32), strip(32)]);
  expect(decodeImage(padded).pixels.height).toBe(17);
  const tall = tiffFile({ 257: [2000], 259: [8], 278: [1000] }, [strip(2000), strip(2e6)]);
  expect(() => decodeImage(tall)).toThrow(expect.objectContaining({ code: 'damaged' }));
});

it('refuses a TIFF whose tiles together lie nearly all beyond the picture', () => {
  const tile = [...deflateSync(Buffer.alloc(2048 * 2048))];
  const row = (tiles: number) => {
    const places = { 324: Array(tiles).fill(8), 325: Array(tiles).fill(tile.length) };
    return tiffFile({ 256: [tiles * 2048], 259: [8], 322: [2048], 323: [2048], ...places }, [tile]);
  };
  expect(decodeImage(row(2)).pixels.width).toBe(4096);
  expect(() => decodeImage(row(30))).toThrow(expect.objectContaining({ code: 'damaged' }));
});

it('gives whole pixels or a clear error, whatever byte is wrong', async () => {
  const files = fc.constantFrom(...PICTURES.map(([, file]) => file));
  const property = fc.property(files, fc.noBias(fc.nat(9999)), fc.nat(255), (file, at, byte) => {
    const copy = Buffer.from(file);
    copy[at % copy.length] = byte;
    const { width = 0, height = 0 } = readImageHeader(copy) ?? {};
    let length: number;
    try {
      length = decodeImage(copy).pixels.data.length;
    } catch (error) {
      return error instanceof VitrineError;
    }
    return length === width * height * 4;
  });
  await fc.assert(property, { seed: 1, numRuns: 1500 });
});
