import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { countTriangles } from '../../geometry/measure.ts';
import { readAs } from '../context.fixture.ts';
import {
  corruptCopies,
  cutCopies,
  expectSound,
  unlessRefused,
  warningsOf,
} from '../soundness.fixture.ts';
import { readFbx } from './read-fbx.ts';
import { sampleScene } from './sample.fixture.ts';

const refusal = (message: RegExp) => ({ code: 'damaged', message: expect.stringMatching(message) });

it.each([
  [7400, 'ascii'],
  [7400, 'binary'],
  [6100, 'ascii'],
] as const)('keeps the whole mesh before a cut in %i %s', (version, encoding) => {
  const bytes = Buffer.from(sampleScene(version)[encoding]());
  const model = readFbx(bytes.subarray(0, bytes.lastIndexOf('PolygonVertexIndex') + 25));
  expect(countTriangles(model)).toBe(4);
  expect(warningsOf(model, 'damaged')).toMatch(/^The file ends inside (Geometry|Model) at byte \d/);
});

it('notices a text file that is cut between its sections', () => {
  const text = sampleScene().ascii();
  const model = readFbx(Buffer.from(text.slice(0, text.indexOf('Connections'))));
  expect(warningsOf(model, 'damaged')).toMatch(/before its Connections.*\nRecovered 2 meshes/);
});

it.each([5, 24, 300])('fails when only %i bytes are left', async (length) => {
  const bytes = sampleScene().binary().subarray(0, length);
  await expect(readAs('a.fbx', bytes)).rejects.toMatchObject(refusal(/The file ends/));
});

it('names the cause when a text editor has saved a binary file', async () => {
  const bytes = sampleScene()
    .binary()
    .map((byte) => byte || 0x20);
  await expect(readAs('a.fbx', bytes)).rejects.toMatchObject(refusal(/text editor/));
});

it.each([
  ['announces more than it could hold', 9, 0x7fffffff, /Geometry.*do not fit/],
  ['inflates to more than it announces', 9, 3, /Geometry.*compressed array/],
  ['has a corrupt stream', 25, 0x12345678, /Geometry.*compressed array/],
  ['ends beyond its object', -13, 0x7fffffff, /Geometry has a corrupt record at byte/],
])('loses only the mesh whose array %s', (_, offset, value, message) => {
  const bytes = sampleScene().binary({ deflates: true });
  bytes.writeUInt32LE(value, bytes.indexOf('Vertices') + offset);
  const model = readFbx(bytes);
  expect(countTriangles(model)).toBe(1);
  expect(warningsOf(model, 'damaged')).toMatch(message);
});

it.each([
  [7400, 'ascii'],
  [7500, 'binary'],
  [6100, 'ascii'],
  [6100, 'binary'],
] as const)(
  'gives a sound model or a typed error for any damage to %i %s',
  async (version, encoding) => {
    const bytes = Buffer.from(sampleScene(version)[encoding]());
    const isHarmless = fc.asyncProperty(
      fc.oneof(cutCopies(bytes), corruptCopies(bytes)),
      async (copy) => {
        const model = unlessRefused(() => readFbx(copy));
        if (!model) return;
        // A text file's last line end means nothing.
        if (copy.length < bytes.length - 1) expect(warningsOf(model, 'damaged')).toContain('ends');
        for (const { times, values } of model.animations.flatMap((it) => it.decode(() => {}))) {
          expect(times.every((time, key) => key === 0 || time > times[key - 1])).toBe(true);
          expect(values.every(Number.isFinite)).toBe(true);
        }
        await expectSound(model);
      },
    );
    await fc.assert(isHarmless, { seed: 5, numRuns: 60 });
  },
);
