import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { countTriangles } from '../../geometry/measure.ts';
import {
  corruptCopies,
  cutCopies,
  expectSound,
  unlessRefused,
  warningsOf,
} from '../soundness.fixture.ts';
import * as c4d from './cinema4d.fixture.ts';
import { cinema4dReader } from './reader.ts';

const { read } = cinema4dReader;

const threeCubes = () =>
  c4d.c4dFile({
    materials: [c4d.plainMaterial('Red', [1, 0, 0])],
    objects: ['One', 'Two', 'End'].map((name) => ({ name, tags: c4d.cube() })),
  });
/** Where an object's points start: after its name and its flags. */
const pointsOf = (bytes: Buffer, name: string) => bytes.indexOf(name) + name.length + 1;

it('keeps the objects before a cut, and names the chunk that is cut', () => {
  const bytes = threeCubes();
  const at = pointsOf(bytes, 'End');
  const model = read(bytes.subarray(0, at + 20));
  expect(countTriangles(model)).toBe(24);
  expect(warningsOf(model, 'damaged')).toContain(`T_POINTS at byte ${at}`);
});

it('fails when no object is whole', () => {
  const bytes = threeCubes();
  const cut = bytes.subarray(0, pointsOf(bytes, 'One') + 20);
  expect(() => read(cut)).toThrow(expect.objectContaining({ code: 'damaged' }));
});

it('finds the objects after one with a corrupt size', () => {
  const bytes = threeCubes();
  bytes[pointsOf(bytes, 'Two') + 1] = 0xff;
  const whole = read(bytes).nodes.filter(({ mesh }) => mesh !== undefined);
  expect(whole.map(({ name }) => name)).toEqual(['One', 'End']);
});

it('finds the objects after a material list with a corrupt size', () => {
  const bytes = threeCubes();
  bytes[bytes.indexOf('MAT4') + 4] = 0x7f;
  const model = read(bytes);
  expect([countTriangles(model), model.materials[0].name]).toEqual([36, 'Red']);
  expect(warningsOf(model, 'damaged')).toContain('MAT4 at byte 24');
});

it('leaves out only the face that names a missing point', () => {
  const model = read(
    c4d.c4dFile({ objects: [{ tags: [...c4d.cube(), c4d.triangles([0, 1, 8])] }] }),
  );
  expect(countTriangles(model)).toBe(12);
  expect(warningsOf(model, 'damaged')).toContain('1 face');
});

it('ignores padding after the end', () => {
  expect(read(Buffer.concat([threeCubes(), Buffer.alloc(100, 0x1a)])).warnings).toEqual([]);
});

const curves = (['linear', 'cubic', 'akima', 'b-spline', 'hermite'] as const).map((curve) => ({
  tags: [
    c4d.spline({ curve, closed: true, subdivision: 'uniform' }),
    c4d.points([0, 0, 0], [1, 1, 0], [2, 0, 1]),
    c4d.tag(30, c4d.reals(...Array(18).fill(0.5))),
  ],
}));
const wrapped = c4d.textureTag(0, { projection: 'cylindrical', length: [0.5, 0.5], tiled: false });
const shapes = c4d.c4dFile({
  materials: [{ ...c4d.plainMaterial('Glass', [0, 1, 1], 'a.tif'), 2: c4d.ON, 3: c4d.ON }],
  objects: [{ tags: [...c4d.cube(), c4d.edges([0, 7]), wrapped], children: curves }],
});

it.each([
  ['a scene', c4d.sampleC4d()],
  ['splines and labels', shapes],
])('gives a sound model or a typed error for any damage to %s', async (_, bytes) => {
  const isHarmless = fc.asyncProperty(
    fc.oneof(cutCopies(bytes), corruptCopies(bytes)),
    async (copy) => {
      const model = unlessRefused(() => read(copy));
      if (!model) return;
      if (copy.length < bytes.length - 1) {
        expect(warningsOf(model, 'damaged')).toMatch(/at byte \d/);
      }
      await expectSound(model);
    },
  );
  await fc.assert(isHarmless, { seed: 4, numRuns: 120 });
});
