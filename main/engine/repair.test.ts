import {
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  truncateSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { answer } from '../../shared/answer.ts';
import { parseTypedData } from '../../shared/typed-data.ts';
import { DESCRIBED, model, organiserOf, SHELVED } from '../api/organiser.fixture.ts';
import { terminalIn } from '../cli/command.fixture.ts';
import { namesIn, put, scratch } from '../files/scratch.fixture.ts';
import { boxFile } from '../formats/truespace/box.fixture.ts';
import { pngFile, quarters } from '../images/pictures.fixture.ts';
import { saveBackup } from '../library/backups.ts';
import { putLabel } from '../library/labels.ts';
import { deleteShelf, putShelf } from '../library/shelves.ts';
import { Store } from '../library/store.ts';
import { eventually } from './engine.fixture.ts';

const GARBAGE = 'garbage '.repeat(1000);
/** Where a page says how many rows it has. With none, a query finds nothing and no fault. */
const ROW_COUNT = [3, 5];

beforeEach(() => void vi.spyOn(console, 'error').mockImplementation(() => {}));
afterEach(() => void vi.restoreAllMocks());

/** A library with every kind of typed data, whose engine has stopped. */
async function closedLibrary() {
  const folder = scratch({ 'a.cob': model(1), 'b.cob': model(2) });
  const { library, index, describe, link } = organiserOf(folder);
  await index(folder);
  await describe('a.cob');
  await link.close();
  return { folder, library, path: join(library, 'library.db') };
}

/** Zeroes each of the table's pages, or only some bytes of each. */
function zeroTable(path: string, table: string, [start, end]: number[] = []): void {
  const db = new Database(path);
  const pages = db
    .prepare<[string], { pgoffset: number; pgsize: number }>('SELECT * FROM dbstat WHERE name = ?')
    .all(table);
  db.close();
  const bytes = readFileSync(path);
  for (const { pgoffset, pgsize } of pages)
    bytes.subarray(pgoffset, pgoffset + pgsize).fill(0, start, end);
  writeFileSync(path, bytes);
}

/** Makes a database too large to be checked at each start. */
function enlarge(path: string): void {
  new Database(path).exec('CREATE TABLE ballast AS SELECT zeroblob(20000000)').close();
}

function setAsideIn(library: string): string[] {
  const names = namesIn(library).filter((name) => /^damaged-.*library\.db$/.test(name));
  return names.map((name) => join(library, name));
}

async function expectWhole(engine: ReturnType<typeof organiserOf>): Promise<void> {
  await engine.index();
  expect(await engine.details('a.cob')).toMatchObject({ ...DESCRIBED, triangles: 12 });
  expect(await engine.found('box')).toEqual(['a.cob', 'b.cob']);
  expect(await engine.overview()).toMatchObject({ ...SHELVED, questions: 0 });
}

describe('a corrupt database', () => {
  it.each<[string, (path: string) => void]>([
    ['is garbage', (path) => writeFileSync(path, GARBAGE)],
    ['is cut off', (path) => truncateSync(path, statSync(path).size / 2)],
    ['has its labels zeroed', (path) => zeroTable(path, 'labels')],
  ])('that %s is set aside at the start, and the backup restored', async (_, damage) => {
    const { folder, library, path } = await closedLibrary();
    damage(path);
    const damaged = readFileSync(path);
    const engine = organiserOf(folder, library);
    await expectWhole(engine);
    expect(setAsideIn(library).map((it) => readFileSync(it).equals(damaged))).toEqual([true]);
    expect((await engine.overview()).notice).toMatch(/damaged.* set aside in .* restored from /);
    await answer(engine.api.notice.$delete());
    expect((await engine.overview()).notice).toBeUndefined();
  });

  it.each([
    ['open', 1],
    ['answered', 0],
  ])("leaves a question %s, and a deleted file's tags off its copy", async (_, questions) => {
    const folder = scratch({ 'a.cob': model(1), 'copy.cob': model(1) });
    const { api, library, index, tagEach, link } = organiserOf(folder);
    await index(folder);
    await tagEach({ 'a.cob': 'reject' });
    rmSync(join(folder, 'a.cob'));
    await index();
    const [{ id }] = await answer(api.questions.$get());
    const reply = { param: { id: String(id) }, json: { asset: null } };
    if (questions === 0) await answer(api.questions[':id'].$post(reply));
    await link.close();
    writeFileSync(join(library, 'library.db'), GARBAGE);

    const next = organiserOf(folder, library);
    expect(await next.index()).toMatchObject({ questions });
    expect(await next.tags()).toEqual({});
  });

  it('is mended by a running engine, which saves what no backup had yet', async () => {
    const { folder, library, path } = await closedLibrary();
    enlarge(path);
    zeroTable(path, 'reading_details');
    const engine = organiserOf(folder, library);
    await engine.tagEach({ 'b.cob': 'late' });
    const [{ id }] = await engine.cards();
    expect(setAsideIn(library)).toEqual([]);

    await engine.api.assets[':id'].chunks.$get({ param: { id: String(id) } });
    await expectWhole(engine);
    expect(await engine.tags()).toEqual({ 'a.cob': 'Hero', 'b.cob': 'late' });
    expect(setAsideIn(library)).toHaveLength(1);
  });

  it('is mended by `search`, alone or beside a running engine', async () => {
    const { folder, library, path } = await closedLibrary();
    const { run, json } = terminalIn(folder, { VITRINE_LIBRARY: library });
    writeFileSync(path, GARBAGE);
    expect(await run('search', 'hero')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('a.cob'),
      stderr: expect.stringContaining('set aside'),
    });

    enlarge(path);
    zeroTable(path, 'chunk_types_by_type');
    const engine = organiserOf(folder, library);
    await engine.overview();
    expect(await json('search', 'chunk:PolH')).toMatchObject({ exit: 0, total: 2 });
    await expectWhole(engine);
    expect(setAsideIn(library)).toHaveLength(2);
  });

  it('has its index rebuilt by `search`, when a quick command mended it', async () => {
    const { folder, library, path } = await closedLibrary();
    const { json } = terminalIn(folder, { VITRINE_LIBRARY: library });
    writeFileSync(path, GARBAGE);
    expect(await json('data', 'export', join(scratch(), 'data.json'))).toMatchObject({ exit: 0 });
    expect(await json('search')).toMatchObject({ total: 2, assets: [DESCRIBED, {}] });
  });

  it.each<[string[], object]>([
    [['tag', 'add', 'new', 'b.cob'], { changed: 1 }],
    [['set', 'b.cob', '--rating', '3'], { changed: 1 }],
    [['folders'], { folders: [{ assets: 2 }] }],
  ])('has its index rebuilt by %j', async (command, result) => {
    const { folder, library, path } = await closedLibrary();
    const { json } = terminalIn(folder, { VITRINE_LIBRARY: library });
    writeFileSync(path, GARBAGE);
    expect(await json(...command)).toMatchObject({ exit: 0, ...result });
  });

  it('has its index rebuilt for a command, when another process mended it', async () => {
    const { folder, library, path } = await closedLibrary();
    writeFileSync(path, GARBAGE);
    await organiserOf(folder, library).overview();
    const { run } = terminalIn(folder, { VITRINE_LIBRARY: library });
    await run('catalogue', '--out', 'all.csv');
    expect(readFileSync(join(folder, 'all.csv'), 'utf8')).toContain('b.cob');
  });

  it('comes back from an earlier backup when the newest is damaged too', async () => {
    const { folder, library, path } = await closedLibrary();
    const sound = namesIn(join(library, 'backups')).at(-1);
    put(library, { 'backups/data-2999-01-01T00-00-00-000Z.json': '{"vitrine":1,"roo' });
    writeFileSync(path, GARBAGE);
    const engine = organiserOf(folder, library);
    await expectWhole(engine);
    expect((await engine.overview()).notice).toContain(sound);
    expect((await engine.overview()).notice).toContain('1 later backup could not be read');
  });

  it('gives way to an empty one, with a message, when there is no backup', async () => {
    const library = scratch({ 'library.db': GARBAGE });
    expect((await organiserOf('', library).overview()).notice).toContain('no backup');
    expect(setAsideIn(library).map((it) => readFileSync(it, 'utf8'))).toEqual([GARBAGE]);
  });

  it('keeps what was typed just before a crash, if only the index is damaged', async () => {
    const { folder, library, path } = await closedLibrary();
    const store = Store.openForWriting(library);
    const asset = store.count("SELECT id FROM assets WHERE path = 'b.cob'");
    putLabel(store, { asset, kind: 'tag', key: 'late', value: 'late' });
    store[Symbol.dispose]();
    zeroTable(path, 'readings');
    expect(await organiserOf(folder, library).tags()).toEqual({ 'a.cob': 'Hero', 'b.cob': 'late' });
  });

  it('is not saved over the backup, if it has quietly lost its presets', async () => {
    const { api, library, link } = organiserOf('');
    await answer(api.presets.$post({ json: { name: 'Mine', settings: { format: 'stl' } } }));
    await link.close();
    const store = Store.openForWriting(library);
    putShelf(store, { kind: 'collection', name: 'Not backed up yet', query: '' });
    store[Symbol.dispose]();
    zeroTable(join(library, 'library.db'), 'export_presets', ROW_COUNT);
    const presets = await answer(organiserOf('', library).api.presets.$get());
    expect(presets.map(({ name }) => name)).toEqual(['Mine']);
  });
});

it('restores a database that is deleted, also from under a running engine', async () => {
  const { folder, library, path } = await closedLibrary();
  rmSync(path);
  const engine = organiserOf(folder, library);
  await expectWhole(engine);
  expect((await engine.overview()).notice).toContain('missing');

  await engine.tagEach({ 'b.cob': 'late' });
  rmSync(path);
  const { json } = terminalIn(folder, { VITRINE_LIBRARY: library });
  expect(await json('search', 'tag:late')).toMatchObject({ exit: 0, total: 1 });
  await expectWhole(engine);
});

it('does not restore a library that the person emptied just before a crash', async () => {
  const shelf = { kind: 'search', name: 'Best', query: 'x' } as const;
  const { library, shelve, link } = organiserOf('');
  await shelve({ action: 'save', ...shelf });
  await link.close();
  const store = Store.openForWriting(library);
  deleteShelf(store, shelf);
  store[Symbol.dispose]();
  const { searches, notice } = await organiserOf('', library).overview();
  expect([searches, notice]).toEqual([[], undefined]);
});

it.each<[string, (library: string) => void]>([
  ['zeroed pages', (library) => zeroTable(join(library, 'cache.db'), 'pictures')],
  [
    'garbage, as are the lock and the address',
    (library) => put(library, { 'cache.db': GARBAGE, 'engine.lock': GARBAGE, 'engine.json': '{' }),
  ],
])('draws the thumbnails again when the cache is %s', async (_, damage) => {
  const { folder, library } = await closedLibrary();
  damage(library);
  const { link, cards, thumbnail, overview } = organiserOf(folder, library);
  await link.keepWatching();
  for (const card of await cards()) {
    await eventually(async () => String(await thumbnail(card.thumbnail))).toContain('WEBP');
  }
  expect([setAsideIn(library), (await overview()).notice]).toEqual([[], undefined]);
});

it('keeps what was read from an offline folder when the cache is lost', async () => {
  const { folder, library } = await closedLibrary();
  const away = join(scratch(), 'away');
  rmSync(join(library, 'cache.db'));
  renameSync(folder, away);
  const { index, details, thumbnail } = organiserOf(folder, library);
  await index();
  expect(await details('a.cob')).toMatchObject({ status: 'offline', triangles: 12 });

  renameSync(away, folder);
  await index();
  const card = await details('a.cob');
  expect([card.status, card.error]).toEqual(['ok', undefined]);
  expect(String(await thumbnail(card.thumbnail))).toContain('WEBP');
});

it('says so when the database is missing and no backup can be read', async () => {
  const library = scratch({ 'backups/data-2024-01-01T00-00-00-000Z.json': '{"vitr' });
  expect((await organiserOf('', library).overview()).notice).toMatch(/missing.* no backup/);
});

describe('a database that is older than its backup', () => {
  async function setBack() {
    const { folder, library, path } = await closedLibrary();
    const older = readFileSync(path);
    const { tagEach, link } = organiserOf(folder, library);
    await tagEach({ 'b.cob': 'late' });
    await link.close();
    writeFileSync(path, older);
    return { folder, library };
  }

  it('is reported once, and that backup outlasts the later ones', async () => {
    const { folder, library } = await setBack();
    const first = organiserOf(folder, library);
    const [, kept] = /kept as (\S+json)/.exec((await first.overview()).notice);
    await answer(first.api.notice.$delete());
    await first.link.close();
    const nothing = parseTypedData({ vitrine: 1, roots: [] });
    for (let count = 0; count < 6; count++) saveBackup(library, nothing, new Date());

    const { overview, importData, tags } = organiserOf(folder, library);
    expect((await overview()).notice).toBeUndefined();
    await importData(JSON.parse(readFileSync(kept, 'utf8')));
    expect(await tags()).toEqual({ 'a.cob': 'Hero', 'b.cob': 'late' });
  });

  it('is reported by `search`', async () => {
    const { folder, library } = await setBack();
    const { run } = terminalIn(folder, { VITRINE_LIBRARY: library });
    expect((await run('search')).stderr).toContain('older than its latest backup');
  });

  it('is not one of an earlier release, whose newest backup is damaged', async () => {
    const { folder, library } = await closedLibrary();
    const store = Store.openForWriting(library);
    store.run("DELETE FROM labels WHERE kind = 'tag'");
    store.run("DELETE FROM sqlite_sequence WHERE name = 'backups'");
    store.run('UPDATE state SET needs_backup = 0');
    store[Symbol.dispose]();
    put(library, { 'backups/data-2999-01-01T00-00-00-000Z.json': '' });
    expect((await organiserOf(folder, library).overview()).notice).toBeUndefined();
  });

  it('is not one from which a tag was removed just before a crash', async () => {
    const { folder, library } = await closedLibrary();
    const store = Store.openForWriting(library);
    store.run("DELETE FROM labels WHERE kind = 'tag'");
    store[Symbol.dispose]();
    expect((await organiserOf(folder, library).overview()).notice).toBeUndefined();
  });
});

describe('a folder that is restored from a backup', () => {
  it("does not give its labels to another disk's file, and returns with its own", async () => {
    const { folder, library, path } = await closedLibrary();
    const away = join(scratch(), 'away');
    renameSync(folder, away);
    put(folder, { 'a.cob': boxFile({ name: 'A stranger' }) });
    utimesSync(join(folder, 'a.cob'), 1e9, 1e9);
    rmSync(path);
    const engine = organiserOf(folder, library);
    await engine.index();
    expect((await engine.overview()).roots).toMatchObject([{ state: 'empty' }]);
    rmSync(folder, { recursive: true });
    renameSync(away, folder);
    await expectWhole(engine);
  });

  it.each<[string, string, (folder: string) => void]>([
    ['edited', 'a.cob', (it) => writeFileSync(join(it, 'a.cob'), boxFile({ name: 'Edited' }))],
    [
      'saved anew',
      'a.cob',
      (it) => renameSync(join(scratch({ a: boxFile({ name: 'Saved' }) }), 'a'), join(it, 'a.cob')),
    ],
    ['renamed', 'z.cob', (it) => renameSync(join(it, 'a.cob'), join(it, 'z.cob'))],
  ])('is not doubted because its only labelled file was %s', async (_, name, change) => {
    const { folder, library, path } = await closedLibrary();
    change(folder);
    rmSync(path);
    const { index, tags } = organiserOf(folder, library);
    expect(await index()).toMatchObject({ problems: [] });
    expect(await tags()).toEqual({ [name]: 'Hero' });
  });
});

it('gives no model an id from before the repair, which a window may still hold', async () => {
  const folder = scratch({ 'a.cob': model(1), 'b.cob': model(2) });
  const before = organiserOf(folder);
  await before.index(folder);
  await before.describe('b.cob');
  const ids = (await before.cards()).map(({ id }) => id);
  await before.link.close();
  rmSync(join(before.library, 'library.db'));

  const { api, index, cards } = organiserOf(folder, before.library);
  await index();
  expect(await cards()).toHaveLength(2);
  const json = { change: { action: 'set', notes: 'Late' }, ids } as const;
  expect(await answer(api.labels.$post({ json }))).toMatchObject({ gone: ids });
});

it.each<[string, (path: string) => void]>([
  ['is missing', (path) => rmSync(path)],
  ['is garbage', (path) => writeFileSync(path, GARBAGE)],
  [
    'has an earlier format',
    (path) =>
      new Database(path)
        .exec('ALTER TABLE assets DROP former_path; PRAGMA user_version = 6')
        .close(),
  ],
])('goes by a relink in the first command on a file, if the database %s', async (_, change) => {
  const folder = scratch({
    'a.cob': boxFile({ texture: 'oak.png' }),
    'elm.png': pngFile(quarters()),
  });
  const { json, run, library } = terminalIn(folder);
  await run('index', '.');
  expect((await run('relink', 'a.cob', 'oak.png', 'elm.png')).status).toBe(0);
  change(join(library, 'library.db'));
  expect((await json('inspect', 'a.cob')).textures).toMatchObject([{ foundBy: 'relink' }]);
  expect((await json('search', 'texture:oak.png')).total).toBe(1);
});
