import { globSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, extname, join } from 'node:path';
import * as fc from 'fast-check';
import { validateBytes } from 'gltf-validator';
import { afterAll, describe, expect, it } from 'vitest';
import { VitrineError } from '../../shared/problem.ts';
import { openModel, type OpenedModel } from '../assets/open-model.ts';
import { drawThumbnail } from '../assets/thumbnail.ts';
import { convertToGlb } from '../export/to-glb.ts';
import { signedVolume, worldTriangles } from '../geometry/surfaces.fixture.ts';
import { sampleFiles, writeSamples } from './write-samples.ts';

const folder = mkdtempSync(join(tmpdir(), 'vitrine-samples-'));
afterAll(() => rmSync(folder, { recursive: true }));
writeSamples(folder);

const paths = new Map(
  globSync('*/*.*', { cwd: folder })
    .sort()
    .map((path) => [basename(path), join(folder, path)]),
);
const open = (name: string) => openModel(paths.get(name)!);
const modelOf = async (name: string) => (await open(name)).model;

async function glbErrors(opened: OpenedModel) {
  const { bytes } = await convertToGlb(opened, { animation: true, bakeSize: 32 });
  const { issues } = await validateBytes(bytes);
  return issues.messages.filter(({ severity }: { severity: number }) => severity === 0);
}

/** Lets through only failures that are fit to show. */
async function orRefused<T>(action: () => T | Promise<T>) {
  try {
    return await action();
  } catch (error) {
    if (!(error instanceof VitrineError)) throw error;
  }
}

describe('the sample library', () => {
  it('shows off every extension, pattern and kind of image', async () => {
    const models = await Promise.all(paths.keys().map(modelOf));
    expect(new Set(paths.keys().map(extname))).toEqual(new Set(['.cob', '.scn', '.q3o', '.q3s']));
    expect(
      new Set(models.flatMap((it) => it.materials.flatMap(({ solid }) => solid?.pattern ?? []))),
    ).toEqual(new Set(['granite', 'marble', 'wood']));
    expect(new Set(models.flatMap((it) => it.images.map(({ source }) => source)))).toEqual(
      new Set(['BitM', 'CImg', 'texture']),
    );
  });

  it('has a windmill that turns under a light and a camera, and a flag that waves', async () => {
    const motion = async (name: string) =>
      (await modelOf(name)).animations[0].decode(() => {})[0].property;
    expect([await motion('windmill.scn'), await motion('regatta flag.cob')]).toEqual([
      'rotation',
      'vertex',
    ]);
    expect((await modelOf('windmill.scn')).nodes.map(({ kind }) => kind)).toEqual(
      expect.arrayContaining(['light', 'camera']),
    );
  });

  it('is the same each time', () => {
    for (const [path, bytes] of sampleFiles())
      expect(readFileSync(join(folder, path)).equals(bytes), path).toBe(true);
  });

  it('restores what is gone, and leaves alone what was changed', async ({ onTestFinished }) => {
    const other = mkdtempSync(join(tmpdir(), 'vitrine-samples-'));
    onTestFinished(() => rmSync(other, { recursive: true }));
    writeSamples(other);
    const [changed, gone] = ['lighthouse.cob', 'beach ball.q3o'].map((it) =>
      join(other, 'Seaside', it),
    );
    writeFileSync(changed, 'mine');
    rmSync(gone);
    writeSamples(other);
    expect(readFileSync(changed, 'utf8')).toBe('mine');
    expect((await openModel(gone)).model.meshes).toHaveLength(1);
  });
});

describe.each([...paths])('%s', (name, path) => {
  it('is whole, right side out, has its textures, and exports', async () => {
    const opened = await open(name);
    const { model, textures } = opened;
    expect(model.warnings.filter(({ message }) => !message.startsWith('Procedural'))).toEqual([]);
    expect(textures.filter(({ status }) => status === 'missing' || status === 'ambiguous')).toEqual(
      [],
    );
    expect(Math.sign(signedVolume(worldTriangles(model)))).toBe(model.format === 'cob' ? -1 : 1);
    expect(await glbErrors(opened)).toEqual([]);
  });

  it('gives a usable Model or a typed error when it is cut or corrupted', async () => {
    const clean = readFileSync(path);
    // Most bytes are vertices, so aim at the starts of chunks, where the counts and settings are.
    const spot = fc
      .tuple(fc.constantFrom(...(await modelOf(name)).chunks), fc.nat(400))
      .map(([{ offset }, within]) => Math.min(clean.length - 1, offset + within));
    const junk = fc.oneof(
      fc.uint8Array({ minLength: 1, maxLength: 6 }),
      fc
        .constantFrom('\xff\xff\xff\xff', '\0\0\x80\x7f', '1e38', '-1')
        .map((it) => Buffer.from(it, 'latin1')),
    );
    const edits = fc.array(fc.tuple(spot, junk), { minLength: 1, maxLength: 12 });

    const property = fc.asyncProperty(edits, fc.option(spot, { freq: 2 }), async (edits, cut) => {
      const bytes = Buffer.from(clean);
      for (const [at, junk] of edits) Buffer.from(junk).copy(bytes, at);
      const opened = await orRefused(() =>
        openModel(path, { bytes: bytes.subarray(0, cut ?? undefined) }),
      );
      if (!opened) return;
      const { model } = opened;
      for (const chunk of model.chunks.keys()) await orRefused(() => model.readFields(chunk));
      for (const image of model.images) await orRefused(() => image.decode());
      for (const animation of model.animations) animation.decode(() => {});
      await orRefused(() => drawThumbnail(opened, 16));
      expect((await orRefused(() => glbErrors(opened))) ?? []).toEqual([]);
    });
    await fc.assert(property, { seed: 5, numRuns: 12 });
  });
});
