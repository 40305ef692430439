// The kernel, against sums done here one pixel at a time.
import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { GREEN, painted, pixelAt, plain, quarters, RED } from '../images/pictures.fixture.ts';
import { Brush } from './brush.ts';
import { Canvas } from './canvas.ts';
import { drawSolid, drawTranslucent } from './passes.ts';

const SIZE = 16;
const LENS = { x: 8, y: 8, focalLength: 30 };
const SAMPLES = [3, 7, 1, 5].map((eighths, row) => [eighths / 8, (row + 0.5) / 4]);
const EVERY_PIXEL = [...Array(SIZE * SIZE).keys()].map((it) => [it % SIZE, Math.floor(it / SIZE)]);
/** Covers the picture twice over. */
const LARGE = [0, 0, 1, 32, 0, 1, 0, 32, 1];
const SURFACE = { color: [1, 1, 1], opacity: 1, emissive: [0, 0, 0], metallic: 0, roughness: 1 };

function triangle(points, { uvs, colors, normals, ...surface } = {}) {
  const floats = (values) => values && Float32Array.from(values);
  return {
    indices: Uint32Array.of(0, 1, 2),
    points: floats(points),
    uvs: floats(uvs),
    colors: floats(colors),
    normals: floats(normals),
    frontSign: 1,
    surface: { ...SURFACE, doubleSided: true, translucent: false, ...surface },
  };
}

const mapOf = (pixels, sampling) => ({
  picture: { pixels },
  repeat: [1, 1],
  offset: [0, 0],
  ...sampling,
});

function draw(...batches) {
  using canvas = new Canvas();
  const brushes = (translucent) =>
    batches
      .filter((it) => it.surface.translucent === translucent)
      .map((it) => new Brush(canvas, it));
  const pixels = canvas.picture(SIZE, LENS, () => {
    drawSolid(brushes(false));
    drawTranslucent(brushes(true));
  });
  return pixels ?? plain([0, 0, 0, 0], SIZE);
}

it('covers the samples inside a triangle, however far away a corner is', async () => {
  const near = fc.integer({ min: -400, max: 2000 }).map((it) => Math.fround(it / 97));
  const far = fc.oneof(near, fc.integer({ min: -1e9, max: 1e9 }).map(Math.fround));
  await fc.assert(
    fc.property(
      fc.tuple(fc.tuple(near, near), fc.tuple(near, near), fc.tuple(far, far)),
      (corners) => {
        const pixels = draw(triangle(corners.flatMap(([x, y]) => [x, y, 1])));
        const insideBy = (x, y) => {
          const distances = corners.map(([fromX, fromY], at) => {
            const [dx, dy] = [corners[(at + 1) % 3][0] - fromX, corners[(at + 1) % 3][1] - fromY];
            return (dx * (y - fromY) - dy * (x - fromX)) / Math.hypot(dx, dy);
          });
          return Math.max(Math.min(...distances), -Math.max(...distances));
        };
        const wrong = EVERY_PIXEL.filter(([x, y]) => {
          const depths = SAMPLES.map(([across, down]) => insideBy(x + across, y + down));
          const [least, most] = [1e-3, -1e-3].map((by) => depths.filter((it) => it > by).length);
          const covered = Math.round(pixelAt(pixels, x, y)[3] / 64);
          return covered < least || covered > most;
        });
        expect(wrong).toEqual([]);
      },
    ),
    { seed: 4, numRuns: 300 },
  );
});

const WRAPPED = {
  repeat: (texel, size) => ((texel % size) + size) % size,
  clamp: (texel, size) => Math.min(Math.max(texel, 0), size - 1),
  mirror(texel, size) {
    const within = WRAPPED.repeat(texel, 2 * size);
    return within < size ? within : 2 * size - 1 - within;
  },
};

it.each(Object.keys(WRAPPED).flatMap((wrap) => [false, true].map((nearest) => [wrap, nearest])))(
  'samples a picture that is set to %s, with nearest %s',
  (wrap, nearest) => {
    const [width, height] = [3, 2];
    const texture = painted(width, height, (x, y) => [60 + x * 90, 80 + y * 150, 200, 255]);
    const map = mapOf(texture, { wrap: [wrap, wrap], nearest });
    const pixels = draw(triangle(LARGE, { map, uvs: [-2, -2, 6, -2, -2, 6] }));

    const expected = (pixel, offset, size, valueOf) => {
      const place = ((pixel + offset) / 4 - 2) * size;
      const at = nearest ? Math.floor(place) : place - 0.5;
      const [before, after] = [0, 1].map((it) => valueOf(WRAPPED[wrap](Math.floor(at) + it, size)));
      return before + (after - before) * (at - Math.floor(at));
    };
    const errors = EVERY_PIXEL.flatMap(([x, y]) => [
      pixelAt(pixels, x, y)[0] - expected(x, SAMPLES[0][0], width, (it) => 60 + it * 90),
      pixelAt(pixels, x, y)[1] - expected(y, SAMPLES[0][1], height, (it) => 80 + it * 150),
    ]);
    expect(Math.max(...errors.map(Math.abs))).toBeLessThanOrEqual(1);
  },
);

it.each([0, 0.011, 0.16, 0.5, 0.96, 0.999, 1])(
  'has the rows of a tall picture at %d down it',
  (v) => {
    const height = 97;
    const greenOf = (row) => 40 + WRAPPED.repeat(row, height) * 2;
    const uvs = [0, v, 0, v, 0, v];
    // Leaves other bytes where the next copy will lie.
    draw(
      triangle(LARGE, { uvs: [0, -1, 0, -1, 0, -1], map: mapOf(painted(2, height, () => RED)) }),
    );
    const map = mapOf(painted(2, height, (_, row) => [0, greenOf(row), 0, 255]));
    const [row, share] = [Math.floor(v * height - 0.5), (v * height + 0.5) % 1];
    const [red, green] = pixelAt(draw(triangle(LARGE, { uvs, map })), 8, 8);
    expect(red).toBe(0);
    expect(Math.abs(green - greenOf(row) * (1 - share) - greenOf(row + 1) * share)).toBeLessThan(1);
  },
);

describe('of two surfaces in one plane', () => {
  const onSlope = (...places) => places.flatMap(([x, y]) => [x, y, 0.3 + x / 700 + y / 900]);
  const [wall, decal] = [
    onSlope([-9, -7], [61, -3], [-5, 53]),
    onSlope([-1, -1], [37, -2], [-3, 41]),
  ];
  const [red, green] = [{ color: [1, 0, 0] }, { color: [0, 1, 0] }];
  const back = (batch) => ({ ...batch, frontSign: -1 });
  const allGreen = plain(GREEN, SIZE);

  it('the later shows, from either side', () => {
    const both = [triangle(wall, red), triangle(decal, green)];
    expect([draw(...both), draw(...both.map(back))]).toEqual([allGreen, allGreen]);
  });

  it('a translucent one shows over a solid one', () => {
    expect(draw(triangle(decal, { ...green, translucent: true }), triangle(wall, red))).toEqual(
      allGreen,
    );
  });

  it('a front shows, and not a back', () => {
    expect(draw(triangle(wall, green), back(triangle(decal, red)))).toEqual(allGreen);
  });
});

it('keeps nothing of one surface for the next, nor of one picture', () => {
  const map = mapOf(quarters(), { wrap: ['clamp', 'mirror'], nearest: true });
  const fancy = triangle(LARGE, {
    ...{ map, emissiveMap: map, metallicRoughnessMap: map, emissive: [1, 0, 0] },
    ...{ uvs: [0, 0, 1, 0, 0, 1], colors: Array(12).fill(0.5), normals: Array(9).fill(1) },
    alphaCutoff: 0.25,
  });
  const inFront = triangle([0, 0, 2, 32, 0, 2, 0, 32, 2], { color: [0, 1, 0] });
  expect(draw(fancy, inFront)).toEqual(plain([0, 255, 0, 255], SIZE));
  expect(draw()).toEqual(plain([0, 0, 0, 0], SIZE));
});

it('draws on, whatever numbers a damaged file has left in a triangle', async () => {
  const number = fc.oneof(fc.float(), fc.constantFrom(NaN, Infinity, -Infinity, 0, 1, 15.5));
  const numbers = (length) => fc.array(number, { minLength: length, maxLength: length });
  const wrap = fc.constantFrom(...Object.keys(WRAPPED));
  const sampling = fc.record({ wrap: fc.tuple(wrap, wrap), nearest: fc.boolean() });
  const values = fc.record({ uvs: numbers(6), colors: numbers(12), normals: numbers(9) });
  const points = fc.oneof(numbers(9), fc.constant(LARGE));
  await fc.assert(
    fc.property(points, values, sampling, (points, values, sampling) => {
      // Any byte from outside the texture would show as a colour that it doesn't have.
      const map = mapOf(plain([0, 255, 0, 255], 3), sampling);
      const { uvs, ...lit } = values;
      draw(triangle(points, { ...lit, uvs, map, metallicRoughnessMap: map, metallic: 1 }));
      const pixels = draw(triangle(points, { uvs, map }));
      const seen = EVERY_PIXEL.map(([x, y]) => pixelAt(pixels, x, y)).filter((it) => it[3] > 0);
      expect(seen.filter(([red, green, blue]) => red > 0 || green < 255 || blue > 0)).toEqual([]);
    }),
    { seed: 5, numRuns: 300 },
  );
});

it('frees its copies of textures with each picture', () => {
  const memoryAfter = (pictures) => {
    for (let i = 0; i < pictures; i++)
      draw(triangle(LARGE, { uvs: Array(6).fill(0), map: mapOf(plain([9, 9, 9, 255], 64)) }));
    using canvas = new Canvas();
    return canvas.kernel.memory.buffer.byteLength;
  };
  expect(memoryAfter(2)).toBe(memoryAfter(100));
});
