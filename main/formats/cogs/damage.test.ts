import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { countTriangles } from '../../geometry/measure.ts';
import { cogsFile, sampleCogs, TETRAHEDRON } from './cogs.fixture.ts';
import { cogsReader } from './reader.ts';
import {
  corruptCopies,
  cutCopies,
  expectSound,
  unlessRefused,
  warningsOf,
} from '../soundness.fixture.ts';

const { read } = cogsReader;
const refusal = (code: string) => expect.objectContaining({ code });

it.each([false, true])('keeps the meshes before a cut, with padding %s', (alwaysPads) => {
  const model = read(sampleCogs(alwaysPads).subarray(0, -4));
  expect(countTriangles(model)).toBe(8);
  expect(warningsOf(model, 'damaged')).toMatch(/^data at byte [\d,]+ is cut off.*\nmesh 1 at byte/);
});

it('fails when the cut comes before the data', () => {
  expect(() => read(sampleCogs().subarray(0, 200))).toThrow(refusal('damaged'));
});

it("goes by the file's size when the header's length is wrong", () => {
  const bytes = sampleCogs(true);
  bytes.writeUInt32LE(0, 8);
  expect(countTriangles(read(bytes))).toBe(10);
});

it('leaves out only the triangle that names a missing vertex', () => {
  const model = read(cogsFile({ meshes: [{ ...TETRAHEDRON, indices16: [0, 1, 2, 0, 1, 4] }] }));
  expect(countTriangles(model)).toBe(1);
  expect(warningsOf(model, 'damaged')).toContain('1 primitive');
});

it('does without normals that are too few', () => {
  const model = read(cogsFile({ meshes: [{ ...TETRAHEDRON, normals: [0, 1, 0] }] }));
  expect([countTriangles(model), model.meshes[0].normals]).toEqual([4, undefined]);
  expect(warningsOf(model, 'damaged')).toContain('normals');
});

it('draws what there is of a range that is too long', () => {
  const model = read(
    cogsFile({ meshes: [TETRAHEDRON], nodes: [{ mesh: 0, start: 6, count: 4e9 }] }),
  );
  expect(countTriangles(model)).toBe(2);
});

const longStrip = {
  ...TETRAHEDRON,
  topology: 2,
  indices16: Array.from({ length: 30_000 }, (_, i) => i % 4),
};

it('refuses ranges that multiply a small file', () => {
  const nodes = Array.from({ length: 1000 }, (_, start) => ({ mesh: 0, start }));
  expect(() => read(cogsFile({ meshes: [longStrip], nodes }))).toThrow(refusal('too-large'));
});

it('refuses instances past the limit, of lines too', () => {
  const nodes = Array(2000).fill({ mesh: 0 });
  expect(() => read(cogsFile({ meshes: [longStrip], nodes }))).toThrow(refusal('too-large'));
});

it.each([false, true])(
  'gives a sound model or a typed error for any damage, with padding %s',
  async (pads) => {
    const bytes = sampleCogs(pads);
    const isHarmless = fc.asyncProperty(
      fc.oneof(cutCopies(bytes), corruptCopies(bytes)),
      async (copy) => {
        const model = unlessRefused(() => read(copy));
        if (!model) return;
        if (copy.length < bytes.length) expect(warningsOf(model, 'damaged')).toMatch(/at byte \d/);
        await expectSound(model);
      },
    );
    await fc.assert(isHarmless, { seed: 4, numRuns: 200 });
  },
);
