import { spawnSync } from 'node:child_process';
import {
  appendFileSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  symlinkSync,
  utimesSync,
} from 'node:fs';
import { basename, join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { DEFAULT_SETTINGS } from '../../../shared/export-settings.ts';
import { draftName } from '../../files/drafts.ts';
import { namesIn, put, scratch } from '../../files/scratch.fixture.ts';
import { zipFile } from '../../files/zip.fixture.ts';
import { readerByName } from '../../formats/registry.ts';
import { boxFile } from '../../formats/truespace/box.fixture.ts';
import { writeTrueSpace } from '../../formats/truespace/write/file.ts';
import { image } from '../../formats/truespace/write/images.ts';
import { plain, pngFile, quarters, RED } from '../../images/pictures.fixture.ts';
import { inThisProcess } from '../../workers/job.ts';
import { readValidGlb } from '../glb.fixture.ts';
import { contentsOf, exportFrom, filesIn } from './batch.fixture.ts';
import { runExport } from './batch.ts';
import { LEDGER_FILE } from './ledger.ts';
import { planExport } from './plan.ts';

const BOX = boxFile();
const statuses = (files) => files.map((it) => it.error?.code ?? it.status);

it.each([
  ['skip', 'skipped', { 'a.glb': 'mine' }],
  ['keep-both', 'done', { 'a.glb': 'mine', 'a-2.glb': 'glTF' }],
  ['replace', 'done', { 'a.glb': 'glTF' }],
] as const)('treats a file that exists by the policy %s', async (existing, status, expected) => {
  const out = scratch({ 'a.glb': 'mine' });
  const files = await exportFrom(scratch({ 'a.cob': BOX }), ['a.cob'], out, { existing });
  const startOf = (name: string) => readFileSync(join(out, name), 'latin1').slice(0, 4);
  expect(files).toMatchObject([{ status }]);
  expect(Object.fromEntries(namesIn(out).map((it) => [it, startOf(it)]))).toEqual(expected);
});

it('goes on past a file that it cannot read or write, and leaves no part of one', async () => {
  const out = scratch({ 'blocked.glb/keep.txt': '' });
  const sources = { 'cut.cob': BOX.subarray(0, 100), 'blocked.cob': BOX, 'good.cob': BOX };
  const files = await exportFrom(scratch(sources), Object.keys(sources), out, {
    existing: 'replace',
  });
  expect(statuses(files)).toEqual(['damaged', 'unwritable', 'done']);
  expect(namesIn(out)).toEqual(['blocked.glb', 'blocked.glb/keep.txt', 'good.glb']);
});

it('exports a model from an archive with its texture', async () => {
  const out = scratch();
  const pack = zipFile({
    'm/a.cob': boxFile({ texture: 'A.PNG' }),
    'm/a.png': pngFile(plain(RED)),
  });
  const folder = scratch({ 'pack.zip': pack });
  const files = await exportFrom(folder, ['pack.zip!/m/a.cob'], out, { layout: 'tree' });
  expect(files).toMatchObject([{ status: 'done', warnings: [] }]);
  const document = await readValidGlb(readFileSync(join(out, 'pack/m/a.glb')));
  expect(document.getRoot().listTextures()).toHaveLength(1);
});

it("saves each model's embedded images in a folder of its own", async () => {
  const pictures = writeTrueSpace([image(quarters(4)), image(quarters(8))], 'ascii');
  const [folder, out] = [scratch({ 'a.cob': pictures, 'b.cob': BOX }), scratch()];
  const run = () => exportFrom(folder, ['a.cob', 'b.cob'], out, { format: 'images' });
  expect(statuses(await run())).toEqual(['done', 'done']);
  expect(statuses(await run())).toEqual(['skipped', 'done']);
  expect(filesIn(out)).toEqual(['a/Image-2.png', 'a/Image.png']);
});

it("says when a file that it keeps may be a namesake's, and only then", async () => {
  const folder = scratch({ 'x/a.cob': boxFile({ name: 'New' }), 'y/a.cob': BOX });
  const out = scratch();
  const both = async () => {
    const files = await exportFrom(folder, ['x/a.cob', 'y/a.cob'], out);
    return files.map(({ status, warnings }) => warnings[0]?.message ?? status);
  };
  await exportFrom(folder, ['y/a.cob'], out);
  const before = contentsOf(out);
  const doubt = expect.stringContaining('may be from another model of the same name');
  expect(await both()).toEqual([doubt, 'done']);
  expect(await both()).toEqual([doubt, `${join(out, 'a-2.glb')} exists, and was kept.`]);
  expect(contentsOf(out)).toMatchObject(before);
});

describe('an interrupted batch', () => {
  const names = [...'abcdef'].map((it) => `${it}.cob`);
  const models = () => scratch(Object.fromEntries(names.map((name) => [name, BOX])));

  it('reports just what it wrote, and a second run gives the bytes of an unbroken one', async () => {
    const [folder, out, unbroken] = [models(), scratch(), scratch()];
    const control = new AbortController();
    const cancelling = { signal: control.signal, onProgress: () => control.abort() };
    const files = await exportFrom(folder, names, out, {}, cancelling);
    expect(files.length).toBeLessThan(3);
    expect(namesIn(out)).toEqual(files.map(({ outputs }) => basename(outputs[0])));

    await exportFrom(folder, names, out);
    await exportFrom(folder, names, unbroken);
    expect(namesIn(out)).toHaveLength(6);
    expect(contentsOf(out)).toEqual(contentsOf(unbroken));
  });

  it('does not wait for a file that hangs', async () => {
    const out = scratch();
    const runner = { capacity: 1, run: () => new Promise<never>(() => {}) };
    const signal = AbortSignal.timeout(20);
    expect(await exportFrom(models(), names, out, {}, { runner, signal })).toEqual([]);
    expect(namesIn(out)).toEqual([]);
  });

  it('starts nothing while it is paused', async () => {
    const out = scratch();
    const { promise, resolve } = Promise.withResolvers<void>();
    let pause = promise;
    const batch = exportFrom(models(), names, out, {}, { whilePaused: () => pause });
    await new Promise((wake) => setTimeout(wake, 50));
    expect(namesIn(out)).toEqual([]);
    pause = undefined;
    resolve();
    expect(await batch).toHaveLength(6);
  });

  it('has its drafts cleared by the next, unless its process lives', async () => {
    const { pid } = spawnSync(process.execPath, ['--version']);
    const [living, dead] = [draftName(), draftName().replace(String(process.pid), String(pid))];
    const out = scratch({ [`${living}/0-0`]: 'half', [`${dead}/0-0`]: 'half' });
    await exportFrom(models(), ['a.cob'], out);
    expect(filesIn(out)).toEqual([`${living}/0-0`, 'a.glb']);
  });
});

describe.each(['replace', 'update'] as const)('%s', (existing) => {
  it("spares a source, and another source's texture, also through a link", async () => {
    const files = {
      'a.cob': BOX,
      'b.cob': boxFile({ texture: 'a.png' }),
      'a.png': pngFile(quarters()),
    };
    const folder = scratch({ ...files, 'a.glb': BOX });
    const before = contentsOf(folder);
    const link = join(scratch(), 'link');
    symlinkSync(folder, link);
    const reports = [
      await exportFrom(folder, ['a.cob', 'b.cob'], link, { existing, format: 'png', size: 8 }),
      await exportFrom(folder, ['a.cob', 'a.glb'], folder, { existing }),
    ];
    expect(reports.map(statuses)).toEqual([
      ['skipped', 'done'],
      ['skipped', 'skipped'],
    ]);
    expect(reports[0][0].warnings[0].message).toContain('a file that this export reads');
    expect(contentsOf(folder)).toMatchObject(before);
  });
});

it("spares a source's material file when another's output has its name", async () => {
  const [boxes, folder] = [
    scratch({ 'a.cob': BOX }),
    scratch({ 'a.cob': boxFile({ color: [1, 0, 0] }) }),
  ];
  await exportFrom(boxes, ['a.cob'], folder, { format: 'obj' });
  renameSync(join(folder, 'a.obj'), join(folder, 'b.obj'));
  const before = contentsOf(folder);
  const files = await exportFrom(folder, ['a.cob', 'b.obj'], folder, {
    format: 'obj',
    existing: 'replace',
  });
  expect(files.map(({ warnings }) => warnings[0].message)).toEqual([
    expect.stringContaining('a.mtl is a file that this export reads'),
    expect.stringContaining('b.obj is a file that this export reads'),
  ]);
  expect(contentsOf(folder)).toEqual(before);
});

describe('an update', () => {
  function setUp(files) {
    const [folder, out] = [scratch(files), scratch()];
    const update = async (names: string[], settings = {}) => {
      let converted = 0;
      const run = async (job, input) => {
        const output = await job.run(input);
        if (output.drafts) converted++;
        return output;
      };
      const control = { runner: { ...inThisProcess, run } };
      const reports = await exportFrom(
        folder,
        names,
        out,
        { existing: 'update', ...settings },
        control,
      );
      return [...statuses(reports), converted];
    };
    return { folder, out, update };
  }

  it('converts again only when the model, a texture, an option or the output changes', async () => {
    const { folder, out, update } = setUp({ 'a.cob': boxFile({ texture: 'a.png' }), 'b.cob': BOX });
    const both = ['a.cob', 'b.cob'];
    expect(await update(both)).toEqual(['done', 'done', 2]);
    expect(await update(both)).toEqual(['skipped', 'skipped', 0]);
    put(folder, { 'a.png': pngFile(quarters()) });
    expect(await update(both)).toEqual(['done', 'skipped', 1]);
    put(folder, { 'b.cob': boxFile({ name: 'Other' }) });
    expect(await update(both)).toEqual(['skipped', 'done', 1]);
    rmSync(join(out, 'a.glb'));
    appendFileSync(join(out, LEDGER_FILE), '\n{"source":"cut o');
    expect(await update(both)).toEqual(['done', 'skipped', 1]);
    expect((await update(both, { animation: false })).at(-1)).toBe(2);
  });

  it('converts again what a corrected reader reads', async () => {
    const { update } = setUp({ 'a.cob': BOX });
    await update(['a.cob']);
    const reader = readerByName('a.cob');
    const corrected = vi.spyOn(reader, 'version', 'get').mockReturnValue(reader.version + 1);
    onTestFinished(() => corrected.mockRestore());
    expect(await update(['a.cob'])).toEqual(['skipped', 1]);
    expect(await update(['a.cob'])).toEqual(['skipped', 0]);
  });

  it('leaves an output alone that would come out the same', async () => {
    const { folder, out, update } = setUp({ 'a.cob': BOX });
    await exportFrom(folder, ['a.cob'], out);
    utimesSync(join(out, 'a.glb'), 1, 1);
    expect(await update(['a.cob'])).toEqual(['skipped', 1]);
    expect(statSync(join(out, 'a.glb')).mtimeMs).toBe(1000);
  });

  it.each(['glb', 'gltf'] as const)(
    'replaces its own %s beside the source, until somebody edits that',
    async (format) => {
      const [folder, output] = [scratch({ 'a.cob': BOX }), `a.${format}`];
      const update = async (...names: string[]) => {
        const found = names.map((name) => ({ path: join(folder, name), isIncidental: true }));
        const plan = await planExport(found, folder, {
          ...DEFAULT_SETTINGS,
          format,
          existing: 'update',
        });
        return statuses(await runExport(plan, { runner: inThisProcess }));
      };
      await update('a.cob');
      put(folder, { 'a.cob': boxFile({ name: 'Second' }) });
      expect(await update('a.cob', output)).toEqual(['done', 'skipped']);

      appendFileSync(join(folder, output), '    ');
      put(folder, { 'a.cob': boxFile({ name: 'Third one' }) });
      expect(await update('a.cob', output)).toEqual(['skipped', 'skipped']);
      expect(contentsOf(folder)[output]).toContain('Second');
    },
  );

  it.each(['update', 'skip'])(
    'keeps each name with its source for a later %s',
    async (existing) => {
      const { out, update } = setUp({
        'x/a.cob': boxFile({ name: 'New' }),
        'y/a.cob': boxFile({ name: 'Old' }),
      });
      await update(['y/a.cob']);
      const [first, second, converted] = await update(['x/a.cob', 'y/a.cob'], { existing });
      expect([first, second]).toEqual(['done', 'skipped']);
      expect(converted).toBe(existing === 'update' ? 1 : 2);
      expect(contentsOf(out)).toMatchObject({
        'a.glb': expect.stringContaining('Old'),
        'a-2.glb': expect.stringContaining('New'),
      });
    },
  );
});
