import { readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, vi } from 'vitest';
import { FIELDS, model } from '../api/organiser.fixture.ts';
import { put, scratch, type Files } from '../files/scratch.fixture.ts';
import { Store } from '../library/store.ts';
import { terminalIn } from './command.fixture.ts';

// Each test runs up to a dozen commands in turn.
vi.setConfig({ testTimeout: 180_000 });

const WRONG_CALL = { exit: 2, error: { code: 'invalid-request' } };

async function indexed(files: Files = { 'in/a.cob': model(1), 'in/b.cob': model(2) }) {
  const folder = scratch(files);
  const terminal = terminalIn(folder);
  await terminal.run('index', 'in');
  return { ...terminal, folder };
}

it('sets and clears fields, and fills and empties collections', async () => {
  const { json } = await indexed();
  const flags = Object.entries(FIELDS).flatMap(([name, value]) => [`--${name}`, `${value}`]);
  expect(await json('set', 'in/a.cob', 'absent.cob', ...flags)).toMatchObject({
    exit: 1,
    changed: 1,
    files: [{}, { error: { code: 'not-indexed' } }],
  });
  expect(await json('collection', 'add', 'Props', 'in/a.cob', 'in/b.cob')).toMatchObject({
    exit: 0,
    changed: 2,
  });
  await json('collection', 'remove', 'props', 'in/b.cob');
  await json('set', 'in/a.cob', '--source', '');
  expect(await json('search', 'collection:props')).toMatchObject({
    assets: [{ ...FIELDS, source: '', collections: ['Props'] }],
  });
  expect(await json('set', 'in/a.cob')).toMatchObject(WRONG_CALL);
  expect(await json('set', 'in/a.cob', '--rating', '6')).toMatchObject(WRONG_CALL);
});

it('sorts, reverses and pages a search', async () => {
  const { json } = await indexed({
    'in/z/a.cob': model(1),
    'in/y/b.cob': model(2),
    'in/x/c.cob': model(3),
  });
  const page = async (...args: string[]) => {
    const { total, assets } = await json('search', ...args);
    return [total, ...assets.map(({ path }) => path.slice(-5))];
  };
  expect(await page('--sort', 'path', '--limit', '2')).toEqual([3, 'c.cob', 'b.cob']);
  expect(await page('--reverse', '--offset', '2')).toEqual([3, 'a.cob']);
  expect(await page('--offset', '9')).toEqual([3]);
  expect(await json('search', '--sort', 'colour')).toMatchObject(WRONG_CALL);
});

it('pauses, resumes, filters, moves and removes a folder', async () => {
  const { json, folder } = await indexed();
  const expectFolders = async (args: string[], ...folders: object[]) =>
    expect(await json('folders', ...args)).toMatchObject({ exit: 0, folders });
  await json('tag', 'add', 'hero', 'in/a.cob');
  await expectFolders(['pause', 'in'], { paused: true, assets: 2 });
  put(folder, { 'in/c.cob': model(3) });
  expect(await json('index')).toMatchObject({ exit: 0, added: 0, paused: [join(folder, 'in')] });
  await expectFolders(['resume', 'in'], { paused: false, assets: 3 });
  await expectFolders(['ignore', 'in', 'b.*'], { ignore: ['b.*'], assets: 2 });
  renameSync(join(folder, 'in'), join(folder, 'out'));
  await expectFolders(['move', 'in', 'out'], { path: join(folder, 'out'), assets: 2 });
  expect(await json('search', 'hero')).toMatchObject({ assets: [{ status: 'ok' }] });
  expect(await json('folders', 'remove', 'in')).toMatchObject({
    exit: 1,
    error: { code: 'not-indexed' },
  });
  expect(await json('folders', 'move', 'out')).toMatchObject(WRONG_CALL);
  await expectFolders(['remove', 'out']);
});

it('asks which copy a lost file is, and takes the answer', async () => {
  const { json, folder } = await indexed();
  await json('tag', 'add', 'hero', 'in/a.cob');
  put(folder, { 'in/x.cob': model(1), 'in/y.cob': model(1) });
  rmSync(join(folder, 'in/a.cob'));
  expect(await json('index')).toMatchObject({ exit: 0, questions: 1 });
  const candidate = { reason: 'same-bytes' };
  expect(await json('questions')).toMatchObject({
    questions: [
      { path: join(folder, 'in/a.cob'), data: 'hero', candidates: [candidate, candidate] },
    ],
  });
  expect(await json('questions', 'in/a.cob', 'in/b.cob')).toMatchObject(WRONG_CALL);
  expect(await json('questions', 'in/a.cob', 'in/y.cob')).toEqual({ exit: 0, questions: [] });
  expect(await json('search', 'hero')).toMatchObject({
    assets: [{ path: join(folder, 'in/y.cob') }],
  });
});

it('carries data to another library, and writes a catalogue', async () => {
  const { json, folder, library } = await indexed();
  await json('tag', 'add', 'hero', 'in/a.cob');
  expect(await json('data', 'export', 'data.json')).toEqual({
    exit: 0,
    output: join(folder, 'data.json'),
  });
  for (const precious of ['in/a.cob', join(library, 'library.db')])
    expect(await json('data', 'export', precious)).toMatchObject(WRONG_CALL);

  renameSync(join(folder, 'in'), join(folder, 'out'));
  put(folder, { 'cut.json': '{"vitrine":', 'later.json': '{"vitrine":2}' });
  const other = terminalIn(folder).json;
  expect(await other('data', 'import', 'cut.json')).toMatchObject({
    exit: 1,
    error: { code: 'damaged' },
  });
  expect(await other('data', 'import', 'later.json')).toMatchObject(WRONG_CALL);
  expect(await other('data', 'import', '--moved', `${folder}/in=out`, 'data.json')).toEqual({
    exit: 0,
    applied: 1,
    waiting: 0,
  });
  expect(await other('catalogue', '--query', 'hero', '--out', 'a.csv')).toMatchObject({ exit: 0 });
  expect(readFileSync(join(folder, 'a.csv'), 'utf8').split('\r\n').slice(1)).toEqual([
    expect.stringContaining(`"a.cob","${folder}/out/a.cob"`),
    '',
  ]);
});

it('puts the data of no blank library in the place of a backup', async () => {
  const folder = scratch({ 'backup.json': '{"vitrine":1,"roots":[],"collections":["Fleet"]}' });
  const { json } = terminalIn(folder);
  await json('folders');
  expect(await json('data', 'export', 'backup.json')).toMatchObject({ exit: 1 });
  expect(readFileSync(join(folder, 'backup.json'), 'utf8')).toContain('Fleet');
});

it('takes no empty path for the current folder', async () => {
  const { json } = await indexed();
  expect(await json('index', '')).toMatchObject(WRONG_CALL);
  expect(await json('folders', 'move', 'in', '')).toMatchObject(WRONG_CALL);
  expect(await json('folders', 'remove', '')).toMatchObject(WRONG_CALL);
  expect(await json('export', 'in', '--to', 'stl', '--out', '')).toMatchObject(WRONG_CALL);
});

it('reads a failed file again only when asked to', async () => {
  const { json, library } = await indexed({ 'in/cut.cob': model(1).subarray(0, 100) });
  const revision = () => {
    using store = Store.openForReading(library);
    return store.count('SELECT revision FROM readings');
  };
  const before = revision();
  expect(await json('index')).toMatchObject({ exit: 0, unchanged: 1 });
  expect(revision()).toBe(before);
  await json('index', '--retry');
  expect(revision()).toBeGreaterThan(before);
});

it.runIf(process.platform === 'linux').each([
  ['~/.local/share/vitrine', {}],
  ['$XDG_DATA_HOME/vitrine', { XDG_DATA_HOME: 'data' }],
])('agrees with the window and the docs that the library is %s', async (documented, variables) => {
  const folder = scratch();
  const { json, keepRunning, home } = terminalIn(folder, {
    ...variables,
    VITRINE_LIBRARY: undefined,
  });
  const docs = readFileSync(join(import.meta.dirname, '../../docs/library.md'), 'utf8');
  expect(docs).toContain(`\`${documented}\``);
  const path = documented.replace('~', home).replace('$XDG_DATA_HOME', join(folder, 'data'));
  expect(await json('library')).toEqual({ exit: 0, path });
  const url = new URL((await keepRunning('serve')).output.stdout.split('\n')[0]);
  const overview = await fetch(new URL(`/api/overview${url.search}`, url));
  expect(await overview.json()).toMatchObject({ folder: path });
});
