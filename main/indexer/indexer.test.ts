import { renameSync, rmSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import Database from 'better-sqlite3';
import { describe, expect, it } from 'vitest';
import { answer } from '../../shared/answer.ts';
import { engineOn } from '../engine/engine.fixture.ts';
import { WORKER_SOURCE } from '../engine/workers.fixture.ts';
import { COBOL, put, scratch, stateOf } from '../files/scratch.fixture.ts';
import { sampleC4d } from '../formats/cinema4d/cinema4d.fixture.ts';
import { boxFile } from '../formats/truespace/box.fixture.ts';
import { BLUE, plain, pngFile, RED } from '../images/pictures.fixture.ts';
import { BOX, indexed, NONE } from './indexer.fixture.ts';

it('counts what was added, changed, removed and left alone', async () => {
  const folder = scratch({ 'a.cob': BOX, 'b.cob': BOX, 'c/c.c4d': sampleC4d(), 'notes.txt': 'x' });
  const engine = engineOn();
  expect(await engine.index(folder)).toEqual({ ...NONE, added: 3 });
  expect(await engine.index(folder)).toEqual({ ...NONE, unchanged: 3 });

  put(folder, { 'a.cob': boxFile({ name: 'Wardrobe' }), 'd.scn': BOX });
  rmSync(join(folder, 'b.cob'));
  expect(await engine.index()).toEqual({ ...NONE, added: 1, changed: 1, removed: 1, unchanged: 1 });
  expect(await engine.cards('wardrobe')).toMatchObject([{ name: 'a.cob', triangles: 12 }]);
  expect(await engine.cards('b.cob')).toEqual([]);
});

it('lists damaged files as failed, and leaves out COBOL and clutter without a word', async () => {
  const folder = scratch({
    'good.cob': BOX,
    'cut.cob': BOX.subarray(0, 100),
    'empty.q3o': '',
    'payroll.cob': COBOL,
    '._good.cob': BOX,
    '.git/old.cob': BOX,
  });
  const engine = engineOn();
  const report = await engine.index(folder);
  expect(report).toMatchObject({ added: 3, failed: 2 });
  expect(report.problems.map(({ error }) => error.code)).toEqual(['damaged', 'damaged']);
  expect(await engine.statuses(folder)).toEqual({
    'good.cob': 'ok',
    'cut.cob': 'failed',
    'empty.q3o': 'failed',
  });

  put(folder, { 'good.cob': COBOL, 'payroll.cob': BOX });
  expect(await engine.index()).toEqual({ ...NONE, added: 1, removed: 1, unchanged: 2 });
});

it('reports a model whose name is in an old code page, which it cannot open', async () => {
  const folder = scratch();
  writeFileSync(Buffer.concat([Buffer.from(folder), Buffer.from('/t\xfcr.cob', 'latin1')]), BOX);
  const { problems } = await engineOn().index(folder);
  expect(problems).toMatchObject([{ error: { message: expect.stringMatching(/r\.cob.*Rename/) } }]);
});

it('gives a file its tags back when it returns, and a folder when it is added again', async () => {
  const folder = scratch({ 'a.cob': BOX });
  const engine = engineOn();
  await engine.index(folder);
  await engine.tag('Hero', join(folder, 'a.cob'));
  rmSync(join(folder, 'a.cob'));
  await engine.index();
  expect(await engine.overview()).toMatchObject({ assets: 0, tags: [] });

  put(folder, { 'a.cob': BOX });
  expect(await engine.index()).toEqual({ ...NONE, added: 1 });
  const [{ id }] = (await engine.overview()).roots;
  await answer(engine.api.roots[':id'].$delete({ param: { id: String(id) } }));
  expect(await engine.overview()).toMatchObject({ assets: 0, roots: [] });

  await engine.index(folder);
  expect(await engine.cards('tag:hero')).toMatchObject([{ name: 'a.cob', tags: ['Hero'] }]);
});

describe('roots', () => {
  it('lists a file once, with its tags, however its folders are added', async () => {
    const folder = scratch({ 'a.cob': BOX, 'inner/b.cob': BOX });
    const alias = join(scratch(), 'alias');
    symlinkSync(folder, alias);
    const engine = engineOn();
    await engine.index(join(folder, 'inner'));
    await engine.tag('kept', join(alias, 'inner/b.cob'));

    const report = await engine.index(folder, `${folder}/`, alias, join(folder, 'inner'));
    expect(report).toEqual({ ...NONE, added: 1, unchanged: 1 });
    expect((await engine.overview()).roots).toMatchObject([{ path: folder, assets: 2 }]);
    expect(await engine.cards('tag:kept')).toMatchObject([{ path: join(folder, 'inner/b.cob') }]);
  });

  it('finishes a scan whose root is taken in by another meanwhile', async () => {
    const folder = scratch({ [`inner/${'d/'.repeat(200)}a.cob`]: BOX });
    const engine = engineOn();
    const reports = await Promise.all([engine.index(join(folder, 'inner')), engine.index(folder)]);
    expect(reports).toMatchObject([{ problems: [] }, { problems: [] }]);
    expect(await engine.cards()).toMatchObject([{ name: 'a.cob', status: 'ok' }]);
  });

  it('follows a link to somewhere new once, and no link that loops', async () => {
    const [folder, outside] = [scratch({ 'sub/a.cob': BOX }), scratch({ 'b.cob': BOX })];
    const links = { 'sub/up': '..', self: 'self', twin: 'sub', out: outside, out2: outside };
    for (const [name, target] of Object.entries(links)) symlinkSync(target, join(folder, name));
    symlinkSync(folder, join(outside, 'back'));
    symlinkSync('nowhere', join(folder, 'broken.cob'));
    const engine = engineOn();
    expect(await engine.index(folder)).toEqual({ ...NONE, added: 2 });
    expect(await engine.statuses(folder)).toEqual({ 'sub/a.cob': 'ok', 'out/b.cob': 'ok' });
  });

  it('keeps the files of a root that has gone, as offline', async () => {
    const disk = scratch({ 'models/a.cob': BOX });
    const folder = join(disk, 'models');
    const engine = engineOn();
    await engine.index(folder);
    renameSync(folder, join(disk, 'away'));
    expect(await engine.index()).toMatchObject({ removed: 0, problems: [{ path: folder }] });
    expect(await engine.statuses(folder)).toEqual({ 'a.cob': 'offline' });

    renameSync(join(disk, 'away'), folder);
    expect(await engine.index()).toEqual({ ...NONE, unchanged: 1 });
    expect(await engine.statuses(folder)).toEqual({ 'a.cob': 'ok' });
  });
});

describe('textures', () => {
  async function modelWith(texture: string, files = {}) {
    const folder = scratch({ 'a.cob': boxFile({ texture }), ...files });
    const engine = engineOn();
    const cardAfter = async (more = {}) => {
      put(folder, more);
      await engine.index(folder);
      return (await engine.cards())[0];
    };
    return { folder, engine, cardAfter, first: await cardAfter() };
  }

  it('redraws a model when its texture arrives, changes and goes', async () => {
    const { folder, cardAfter, first } = await modelWith('C:\\WOOD.PNG');
    const red = await cardAfter({ 'maps/wood.png': pngFile(plain(RED)) });
    const blue = await cardAfter({ 'maps/wood.png': pngFile(plain(BLUE, 64)) });
    rmSync(join(folder, 'maps'), { recursive: true });
    const last = await cardAfter();

    expect([first, red, blue, last].map((it) => it.missingTextures)).toEqual([1, 0, 0, 1]);
    expect(new Set([first, red, blue].map((it) => it.thumbnail)).size).toBe(3);
    expect(last.thumbnail).toBe(first.thumbnail);
  });

  it("redraws a model when a copy is put beside a texture that can't be shown", async () => {
    const { cardAfter, first } = await modelWith('wood.txr', { 'wood.txr': 'x'.repeat(40) });
    const converted = await cardAfter({ 'wood.png': pngFile(plain(RED)) });
    expect(converted.thumbnail).not.toBe(first.thumbnail);
  });

  it("finds a texture that arrives and can't be decoded, and still counts it as lost", async () => {
    const { engine, cardAfter, first } = await modelWith('wood.tga');
    const texture = async () => {
      const param = { id: String(first.id) };
      return (await answer(engine.api.assets[':id'].$get({ param }))).summary?.textures[0];
    };
    expect(await texture()).toMatchObject({ status: 'missing' });
    const second = await cardAfter({ 'wood.tga': 'x'.repeat(40) });
    expect(await texture()).toMatchObject({ status: 'found' });
    expect([first.missingTextures, second.missingTextures]).toEqual([1, 1]);
  });
});

describe('after a restart', () => {
  async function indexedLibrary(): Promise<string> {
    const folder = scratch({ 'a.cob': BOX });
    const engine = engineOn();
    await engine.index(folder);
    await engine.tag('kept', join(folder, 'a.cob'));
    await engine.link.close();
    return engine.library;
  }

  it.each([
    ['keeps the rows of the current reader', 'reader_version', 999],
    ['refreshes the rows of an earlier reader', '0', 12],
  ])('%s', async (_, version, triangles) => {
    const library = await indexedLibrary();
    const db = new Database(join(library, 'library.db'));
    db.exec(`UPDATE readings SET triangles = 999, reader_version = ${version}`).close();
    const engine = engineOn(library);
    await engine.index();
    expect(await engine.cards()).toMatchObject([{ triangles, tags: ['kept'] }]);
  });

  it.each([
    ['deleted', (path: string) => rmSync(path)],
    ['corrupt', (path: string) => writeFileSync(path, 'x'.repeat(5000))],
  ])('draws the thumbnails of a %s cache again', async (_, spoil) => {
    const library = await indexedLibrary();
    spoil(join(library, 'cache.db'));
    const engine = engineOn(library);
    await engine.index();
    const [card] = await engine.cards('tag:kept');
    expect((await engine.thumbnail(card.thumbnail)).toString('latin1', 8, 12)).toBe('WEBP');
  });
});

describe('when workers die', () => {
  it('fails the file that always stops its worker, and not one that did so once', async () => {
    const workerFile = join(scratch(), 'worker.mjs');
    writeFileSync(
      workerFile,
      `import { existsSync, writeFileSync } from 'node:fs';
       import '${pathToFileURL(WORKER_SOURCE)}';
       const mark = import.meta.filename + '.died';
       process.prependListener('message', (request) => {
         const isUnlucky = request.input.path.endsWith('once.cob') && !existsSync(mark);
         if (isUnlucky) writeFileSync(mark, '');
         if (isUnlucky || request.input.path.endsWith('always.cob')) process.exit(1);
       });`,
    );
    const folder = scratch({ 'always.cob': BOX, 'never.cob': BOX, 'once.cob': BOX });
    const { problems } = await engineOn(scratch(), workerFile).index(folder);
    expect(problems).toMatchObject([
      { path: join(folder, 'always.cob'), error: { code: 'crashed' } },
    ]);
  });

  it('tries such a file again only when it changes or is asked for', async () => {
    const workerFile = join(scratch(), 'worker.mjs');
    writeFileSync(
      workerFile,
      `import { appendFileSync } from 'node:fs';
       import '${pathToFileURL(WORKER_SOURCE)}';
       process.prependListener('message', () => {
         appendFileSync(import.meta.filename + '.tries', 'x');
         process.exit(1);
       });`,
    );
    const tries = (): number => statSync(`${workerFile}.tries`).size;
    const { folder, library, link } = await indexed({ 'a.cob': BOX }, [''], workerFile);
    const perReading = tries();
    await link.close();
    const engine = engineOn(library, workerFile);
    await engine.link.keepWatching();
    await engine.index();
    expect(tries()).toBe(perReading);

    const ids = (await engine.cards()).map(({ id }) => id);
    await answer(engine.api.assets.reread.$post({ json: { ids } }));
    await engine.index();
    expect(tries()).toBe(2 * perReading);
    put(folder, { 'a.cob': boxFile({ name: 'Wardrobe' }) });
    await engine.index();
    expect(tries()).toBe(3 * perReading);
  });

  it('reads the files once workers can start again', async () => {
    const folder = scratch({ 'a.cob': BOX });
    const broken = engineOn(scratch(), join(scratch({ 'w.mjs': 'process.exit(1);' }), 'w.mjs'));
    expect(await broken.index(folder)).toMatchObject({ failed: 1 });
    await broken.link.close();
    const mended = engineOn(broken.library);
    await mended.index();
    expect(await mended.statuses(folder)).toEqual({ 'a.cob': 'ok' });
  });
});

it("fails a scan whose readings can't be saved, and saves them with the next", async () => {
  const folder = scratch({ 'a.cob': BOX, 'b.cob': BOX });
  const engine = engineOn();
  await engine.index();
  const db = new Database(join(engine.library, 'library.db'));
  db.exec(
    "CREATE TRIGGER full BEFORE INSERT ON readings BEGIN SELECT raise(ABORT, 'disk full'); END",
  );
  await expect(engine.index(folder)).rejects.toThrow('disk full');
  db.exec('DROP TRIGGER full').close();
  await engine.index();
  expect(await engine.statuses(folder)).toEqual({ 'a.cob': 'ok', 'b.cob': 'ok' });
});

it('writes nothing in a folder that it indexes and watches', async () => {
  const folder = scratch({
    'a.cob': boxFile({ texture: 'wood.png' }),
    'maps/wood.png': pngFile(plain(RED)),
    'cut.cob': BOX.subarray(0, 100),
  });
  const before = stateOf(folder);
  const engine = engineOn();
  await engine.link.keepWatching();
  await engine.index(folder);
  await engine.tag('hero', join(folder, 'a.cob'));
  await engine.link.close();
  expect(stateOf(folder)).toEqual(before);
});
