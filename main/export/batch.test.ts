import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, it } from 'vitest';
import { namesIn, scratch } from '../files/scratch.fixture.ts';
import { zipFile } from '../files/zip.fixture.ts';
import { boxFile } from '../formats/truespace/box.fixture.ts';
import { plain, pngFile, RED } from '../images/pictures.fixture.ts';
import { inThisProcess as runner } from '../workers/job.ts';
import { exportBatch } from './batch.ts';
import { readValidGlb } from './glb.fixture.ts';

const OPTIONS = { format: 'glb', animation: true, existing: 'skip' } as const;

function sourcesOf(files: Record<string, Uint8Array>) {
  const folder = scratch(files);
  return Object.keys(files).map((name) => ({ path: join(folder, name) }));
}

it.each([
  ['skip', 'skipped', { 'a.glb': 'mine' }],
  ['keep-both', 'done', { 'a.glb': 'mine', 'a-2.glb': 'glTF' }],
  ['replace', 'done', { 'a.glb': 'glTF' }],
] as const)('treats a file that exists by the policy %s', async (existing, status, expected) => {
  const destination = scratch({ 'a.glb': 'mine' });
  const options = { ...OPTIONS, destination, existing };
  const files = await exportBatch(sourcesOf({ 'a.cob': boxFile() }), options, { runner });
  const startOf = (name: string) => readFileSync(join(destination, name), 'latin1').slice(0, 4);
  expect(files).toMatchObject([{ status }]);
  expect(Object.fromEntries(namesIn(destination).map((it) => [it, startOf(it)]))).toEqual(expected);
});

it('goes on past a file that it cannot read or write, and leaves no part of one', async () => {
  const destination = scratch({ 'blocked.glb/keep.txt': '' });
  const box = boxFile();
  const sources = sourcesOf({
    'cut.cob': box.subarray(0, 100),
    'blocked.cob': box,
    'good.cob': box,
  });
  const options = { ...OPTIONS, destination, existing: 'replace' } as const;
  const files = await exportBatch(sources, options, { runner });
  expect(files.map((it) => it.error?.code ?? it.status)).toEqual(['damaged', 'unwritable', 'done']);
  expect(namesIn(destination)).toEqual(['blocked.glb', 'blocked.glb/keep.txt', 'good.glb']);
});

it('reports just the files that it wrote before it was cancelled', async () => {
  const destination = scratch();
  const sources = sourcesOf(
    Object.fromEntries([...'abcdef'].map((it) => [`${it}.cob`, boxFile()])),
  );
  const control = new AbortController();
  const files = await exportBatch(
    sources,
    { ...OPTIONS, destination },
    { runner, signal: control.signal, onProgress: () => control.abort() },
  );
  expect(files.map(({ outputs }) => basename(outputs[0]))).toEqual(['a.glb', 'b.glb']);
  expect(namesIn(destination)).toEqual(['a.glb', 'b.glb']);
});

it('exports a model from an archive with its texture', async () => {
  const destination = scratch();
  const pack = zipFile({
    'm/a.cob': boxFile({ texture: 'A.PNG' }),
    'm/a.png': pngFile(plain(RED)),
  });
  const path = join(scratch({ 'pack.zip': pack }), 'pack.zip!/m/a.cob');
  const files = await exportBatch([{ path }], { ...OPTIONS, destination }, { runner });
  expect(files).toMatchObject([{ source: path, status: 'done', warnings: [] }]);
  const document = await readValidGlb(readFileSync(join(destination, 'a.glb')));
  expect(document.getRoot().listTextures()).toHaveLength(1);
});
