import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { describe, expect, it } from 'vitest';
import { readAddress } from '../engine/address.ts';
import { eventually } from '../engine/engine.fixture.ts';
import { COBOL, namesIn, put, scratch } from '../files/scratch.fixture.ts';
import { boxFile } from '../formats/truespace/box.fixture.ts';
import { childrenOf, isRunning } from '../workers/processes.fixture.ts';
import { terminalIn } from './command.fixture.ts';

const BOX = boxFile();

it('indexes, searches, tags and exports by query, in JSON', async () => {
  const folder = scratch({
    'Jug.cob': BOX,
    'Vase.cob': BOX,
    'cut.cob': BOX.subarray(0, 100),
    'payroll.cob': COBOL,
  });
  const { json } = terminalIn(folder);
  const jug = join(folder, 'Jug.cob');
  expect(await json('index', '.')).toMatchObject({
    exit: 1,
    added: 3,
    changed: 0,
    removed: 0,
    unchanged: 0,
    failed: 1,
  });
  expect(await json('index')).toMatchObject({ exit: 0, added: 0, unchanged: 3, failed: 0 });
  expect(await json('search', '--limit', '1')).toMatchObject({
    exit: 0,
    total: 3,
    assets: [{ status: 'failed', error: { code: 'damaged' } }],
  });

  expect(await json('tag', 'add', 'hero', 'Jug.cob', 'payroll.cob')).toMatchObject({
    exit: 1,
    files: [{ path: jug }, { error: { code: 'not-indexed' } }],
  });
  expect(await json('search', 'box', '-Vase')).toMatchObject({
    total: 1,
    assets: [{ path: jug, format: 'cob', status: 'ok', triangles: 12, tags: ['hero'] }],
  });
  expect(await json('export', '--query', 'tag:hero', '--to', 'glb', '--out', 'out')).toMatchObject({
    exit: 0,
    files: [{ source: jug, outputs: [join(folder, 'out/Jug.glb')] }],
  });
  expect(await json('tag', 'remove', 'HERO', 'Jug.cob')).toMatchObject({ exit: 0 });
  expect(await json('search', 'hero')).toEqual({ exit: 0, total: 0, assets: [] });
  expect(await json('tag', 'add', ' ', 'Jug.cob')).toMatchObject({ exit: 2 });
});

it('says the same in words, and names a folder that is missing', async () => {
  const folder = scratch({ 'in/a.cob': BOX });
  const { run } = terminalIn(folder);
  expect(await run('index', 'absent', 'in')).toEqual({
    status: 1,
    stdout: '1 added, 0 changed, 0 removed, 0 unchanged, 0 failed\n',
    stderr: `Can't read ${join(folder, 'absent')}: it does not exist.\n`,
  });
  expect((await run('tag', 'add', 'hero', 'in/a.cob')).stdout).toBe('Added "hero" to 1 model\n');
  expect((await run('search')).stdout.split('\n').map((line) => line.split(/ {2,}/))).toEqual([
    ['Path', 'Format', 'Status', 'Triangles', 'Tags'],
    [join(folder, 'in/a.cob'), 'cob', 'ok', '12', 'hero'],
    ['1 model'],
    [''],
  ]);
});

describe('the library', () => {
  it('is where --library says, before VITRINE_LIBRARY', async () => {
    const folder = scratch();
    const { run, library } = terminalIn(folder);
    await run('index', '--library', 'chosen');
    expect([join(folder, 'chosen/library.db'), library].map(existsSync)).toEqual([true, false]);
    await run('index');
    expect(namesIn(library)).toContain('library.db');
  });

  it("is otherwise in the person's data folder", async () => {
    const { run, home } = terminalIn(scratch(), { VITRINE_LIBRARY: undefined });
    await run('index');
    expect(namesIn(home)).toContainEqual(expect.stringMatching(/\/vitrine\/library\.db$/i));
  });

  it.runIf(process.platform === 'linux')(
    'is done without, or asked for, by one who has no home',
    async () => {
      const { json } = terminalIn(scratch({ 'a.cob': BOX }), {
        HOME: '',
        VITRINE_LIBRARY: undefined,
      });
      expect(await json('inspect', 'a.cob')).toMatchObject({ exit: 0, triangles: 12 });
      expect((await json('index', '.')).error.message).toContain('--library');
    },
  );

  it('is refused untouched when a later release saved it', async () => {
    const folder = scratch();
    const path = join(folder, 'library.db');
    new Database(path).exec('PRAGMA user_version = 9999').close();
    const before = readFileSync(path);
    const { json, run } = terminalIn(folder, { VITRINE_LIBRARY: folder });
    for (const command of ['index', 'search', 'serve']) {
      expect(await json(command)).toMatchObject({ exit: 1, error: { code: 'newer-library' } });
    }
    put(folder, { 'a.cob': BOX });
    expect(await run('inspect', 'a.cob')).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('are not used'),
    });
    expect(readFileSync(path).equals(before)).toBe(true);
  });

  it("is named when it can't be made", async () => {
    const folder = scratch({ file: '' });
    const { status, stderr } = await terminalIn(folder).run('index', '--library', 'file/library');
    expect([status, stderr]).toEqual([1, expect.stringContaining(join(folder, 'file/library'))]);
  });
});

describe('several commands on one library', () => {
  it('all succeed when they start at once', async () => {
    const names = [...'abcde'];
    const folder = scratch(Object.fromEntries(names.map((name) => [`${name}/box.cob`, BOX])));
    const { json, run, temporary } = terminalIn(folder);
    const searching = names.map(() => run('search'));
    const indexing = await Promise.all(names.map((name) => run('index', name)));
    // A search may come before the library has been made.
    const stderr = expect.stringMatching(/^(There is no library in .*\n)?$/);
    for (const result of await Promise.all(searching))
      expect(result).toMatchObject({ status: 0, stderr });
    const tagging = await Promise.all(names.map((name) => run('tag', 'add', name, 'a/box.cob')));
    for (const result of [...indexing, ...tagging])
      expect(result).toMatchObject({ status: 0, stderr: '' });

    const { assets } = await json('search');
    expect(assets.map(({ status }) => status)).toEqual(names.map(() => 'ok'));
    expect(assets.flatMap(({ tags }) => tags)).toEqual(names);
    expect(namesIn(temporary)).toEqual([]);
  });

  it('are handed to `index --watch`, which leaves nothing behind', async () => {
    const folder = scratch({ 'one/a.cob': BOX, 'two/b.cob': BOX });
    const { json, keepRunning, library, temporary } = terminalIn(folder);
    const watcher = await keepRunning('index', 'one', '--watch');
    expect(await json('index', 'two')).toMatchObject({ exit: 0, added: 1, unchanged: 1 });
    expect(await json('tag', 'add', 'hero', 'two/b.cob')).toMatchObject({ exit: 0, changed: 1 });
    put(folder, { 'two/c.cob': BOX });
    await eventually(() => json('search', 'in:two')).toMatchObject({
      assets: [{ tags: ['hero'] }, { status: 'ok' }],
    });
    expect(readAddress(library).pid).toBe(watcher.pid);

    const workers = childrenOf(watcher.pid);
    expect(workers).not.toEqual([]);
    expect((await watcher.stop('SIGINT')).status).toBe(0);
    expect(workers.filter(isRunning)).toEqual([]);
    expect([namesIn(temporary), readAddress(library)]).toEqual([[], undefined]);
  });

  it('give one JSON value when a scan is stopped', async () => {
    const files = Array.from({ length: 2000 }, (_, i) => [`${i}.cob`, BOX]);
    const { start, library } = terminalIn(scratch(Object.fromEntries(files)));
    const scan = start('index', '.', '--json');
    await expect.poll(() => readAddress(library), { timeout: 45_000, interval: 2 }).toBeDefined();
    const { status, stdout } = await scan.stop('SIGINT');
    expect([status, JSON.parse(stdout)]).toEqual([1, { stopped: true }]);
  });

  it("take over when the engine's process is killed, and clear up after it", async () => {
    const folder = scratch({ 'a.cob': BOX });
    const { json, keepRunning, library, temporary } = terminalIn(folder);
    const first = await keepRunning('index', '.', '--watch');
    const second = await keepRunning('index', '--watch');
    const workers = childrenOf(first.pid);
    expect(workers).not.toEqual([]);
    await first.stop('SIGKILL');

    put(folder, { 'b.cob': BOX });
    await eventually(() => json('search')).toMatchObject({ total: 2 });
    expect(readAddress(library).pid).toBe(second.pid);
    await eventually(() => workers.filter(isRunning)).toEqual([]);

    await second.stop('SIGKILL');
    expect(await json('tag', 'add', 'hero', 'b.cob')).toMatchObject({ exit: 0, changed: 1 });
    expect(namesIn(temporary)).toEqual([]);
  });
});
