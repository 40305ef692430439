// Whatever befalls the process or its disk, nothing that was confirmed is lost.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import * as fc from 'fast-check';
import { describe, expect, it, onTestFinished } from 'vitest';
import { answer } from '../../shared/answer.ts';
import { model, organiserOf } from '../api/organiser.fixture.ts';
import { readAddress } from '../engine/address.ts';
import { eventually } from '../engine/engine.fixture.ts';
import { socketFetch } from '../engine/socket-fetch.ts';
import { namesIn, put, scratch } from '../files/scratch.fixture.ts';
import { boxFile } from '../formats/truespace/box.fixture.ts';
import { pngFile, quarters } from '../images/pictures.fixture.ts';
import { Store } from '../library/store.ts';
import { childrenOf } from '../workers/processes.fixture.ts';
import { terminalIn } from './command.fixture.ts';

function models(first: number, count: number) {
  const numbers = Array.from({ length: count }, (_, i) => first + i);
  return Object.fromEntries(numbers.map((number) => [`${number}.cob`, model(number)]));
}

it('lets the app and the command line share a library, with one of them indexing', async () => {
  const folder = scratch(models(0, 2));
  const { keepRunning, json, library } = terminalIn(folder);
  const app = organiserOf(folder, library);
  await app.link.keepWatching();
  const watcher = await keepRunning('index', '.', '--watch');
  await Promise.all([json('tag', 'add', 'cli', '0.cob'), app.tagEach({ '1.cob': 'app' })]);
  expect(await app.tags()).toEqual({ '0.cob': 'cli', '1.cob': 'app' });
  expect([readAddress(library).pid, childrenOf(watcher.pid)]).toEqual([process.pid, []]);

  await app.link.close();
  put(folder, models(2, 1));
  await eventually(() => json('search')).toMatchObject({
    assets: [{ tags: ['cli'] }, { tags: ['app'] }, { status: 'ok' }],
  });
});

it('stays in reach when a copy of its running library is opened', async () => {
  const folder = scratch(models(0, 1));
  const { keepRunning, json, library } = terminalIn(folder);
  await keepRunning('index', '.', '--watch');
  const copy = scratch();
  cpSync(library, copy, { recursive: true });
  expect(await json('tag', 'add', 'copy', '0.cob', '--library', copy)).toMatchObject({ exit: 0 });
  expect(await json('tag', 'add', 'original', '0.cob')).toMatchObject({ exit: 0 });
  expect(await json('search')).toMatchObject({ assets: [{ tags: ['original'] }] });
});

it('loses no confirmed tag to kill -9 at any moment, and carries on indexing', async () => {
  const folder = scratch(models(0, 2));
  const { start, json, library } = terminalIn(folder);
  await json('index', '.');
  const paths = ['0.cob', '1.cob'].map((name) => join(folder, name));
  const confirmed: string[] = [];
  let sent = 0;
  /** Straight to the engine, since a link would start another when this one dies. */
  const tagOnce = async () => {
    const name = `tag ${sent++}`;
    const body = Buffer.from(
      JSON.stringify({ change: { action: 'add', kind: 'tag', name }, paths }),
    );
    await answer(socketFetch(readAddress(library), { method: 'POST', path: '/api/labels', body }));
    confirmed.push(name);
  };

  const delays = await fc.sample(fc.noBias(fc.nat(600)), { seed: 4, numRuns: 12 });
  for (const [turn, delay] of delays.entries()) {
    put(folder, models(2 + turn * 10, 10));
    const engine = start('index', '--watch');
    // Every third is killed while it starts.
    if (turn % 3 > 0) {
      await eventually(() => readAddress(library)?.pid).toBe(engine.pid);
      await tagOnce();
    }
    let isAlive = true;
    const killed = sleep(delay).then(() => engine.stop('SIGKILL'));
    void killed.then(() => (isAlive = false));
    while (isAlive) await tagOnce().catch(() => sleep(5));
  }

  expect(await json('index')).toMatchObject({ exit: 0, failed: 0, removed: 0 });
  const { assets } = await json('search');
  expect(assets.map(({ status }) => status)).toEqual(Array(122).fill('ok'));
  expect(assets[0].tags).toEqual(expect.arrayContaining(confirmed));
  // An edit that was cut short is on both of its files or on neither.
  expect(assets[1].tags).toEqual(assets[0].tags);
  using store = Store.openForReading(library);
  expect(store.column('PRAGMA integrity_check')).toEqual(['ok']);
  expect(namesIn(library).filter((name) => name.includes('damaged'))).toEqual([]);
}, 180_000);

/** A small disk in the namespaces of a child, so that nothing is mounted on the machine itself. */
async function smallDisk() {
  const disk = scratch();
  const script = 'mount -t tmpfs -o size=4m small "$0" && echo mounted && exec cat';
  const holder = spawn('unshare', ['-Urm', 'sh', '-c', script, disk]);
  onTestFinished(() => void holder.kill());
  await once(holder.stdout, 'data');
  const outside = join(`/proc/${holder.pid}/root`, disk);
  const filler = join(outside, 'filler');
  return {
    disk,
    outside,
    launcher: ['nsenter', `--target=${holder.pid}`, '-U', '-m', '--preserve-credentials'],
    fill: () => expect(() => writeFileSync(filler, Buffer.alloc(5e6))).toThrow('ENOSPC'),
    makeRoom: () => rmSync(filler),
  };
}

const canUnshare = spawnSync('unshare', ['-Urm', 'true']).status === 0;

it.runIf(canUnshare || process.env.CI)(
  'says that the disk is full, loses nothing, and works again once there is room',
  async () => {
    const folder = scratch(models(0, 2));
    const { disk, launcher, fill, makeRoom } = await smallDisk();
    const { json, keepRunning } = terminalIn(folder, { VITRINE_LIBRARY: disk }, launcher);
    const full = {
      exit: 1,
      error: { code: 'unwritable', message: expect.stringContaining('the disk is full') },
    };
    const file = join(folder, '0.cob');
    await json('index', folder);
    await json('tag', 'add', 'before', file);

    fill();
    expect(await json('tag', 'add', 'refused', file)).toMatchObject(full);
    makeRoom();

    const engine = await keepRunning('index', '--watch');
    await json('tag', 'add', 'during', file);
    fill();
    put(folder, models(2, 10));
    expect(await json('set', file, '--notes', 'x'.repeat(50_000))).toMatchObject(full);
    expect(await json('index')).toMatchObject(full);
    expect(await json('search', 'tag:before tag:during')).toMatchObject({ exit: 0, total: 1 });

    makeRoom();
    expect(await json('tag', 'add', 'after', file)).toMatchObject({ exit: 0, changed: 1 });
    expect(await json('index')).toMatchObject({ exit: 0, failed: 0 });
    expect((await engine.stop()).status).toBe(0);
    const { total, assets } = await json('search');
    expect(total).toBe(12);
    expect(assets[0]).toMatchObject({ tags: ['after', 'before', 'during'], notes: '' });
  },
  180_000,
);

it.runIf(canUnshare || process.env.CI)(
  'exports no part of a model to a full disk, and finishes once there is room',
  async () => {
    const large = (seed: number) => Buffer.concat([pngFile(quarters()), Buffer.alloc(1.5e6, seed)]);
    const folder = scratch({
      'a.cob': boxFile({ texture: 'a.png' }),
      'a.png': large(1),
      'b.cob': boxFile({ texture: 'b.png' }),
      'b.png': large(2),
    });
    const { disk, launcher, outside } = await smallDisk();
    const { json } = terminalIn(folder, {}, launcher);
    const collect = (source = folder) => json('export', source, '--to', 'collect', '--out', disk);
    const fullAt = (file: string) => ({
      error: { message: expect.stringMatching(`/${file}: the disk is full`) },
    });

    writeFileSync(join(outside, 'filler'), Buffer.alloc(3e6));
    const alone = await collect(join(folder, 'b.cob'));
    expect(alone).toMatchObject({ exit: 1, files: [fullAt('b/b.png')] });
    expect(namesIn(outside)).toEqual(['filler']);

    // One model's texture may fill the disk before the other has written anything.
    const files = [fullAt('a/a.(cob|png)'), fullAt('b/b.(cob|png)')];
    expect(await collect()).toMatchObject({ exit: 1, files });
    expect(namesIn(outside)).toEqual(['filler']);

    rmSync(join(outside, 'filler'));
    expect(await collect()).toMatchObject({ exit: 0 });
    expect(readFileSync(join(outside, 'b/b.png')).equals(large(2))).toBe(true);
  },
);

describe.runIf(process.platform === 'linux')('under a limit on its address space', () => {
  const limited = ['sh', '-c', 'ulimit -v 6000000 && exec "$@"', 'sh'];

  it('draws, alone and in workers', async () => {
    const { json } = terminalIn(scratch(models(0, 2)), {}, limited);
    expect(await json('thumbnail', '0.cob', '--out', '0.png')).toMatchObject({
      exit: 0,
      size: 256,
    });
    expect(await json('index', '.')).toMatchObject({ added: 2, failed: 0 });
  });

  it('leaves nothing running when it is killed', async () => {
    const { keepRunning } = terminalIn(scratch(), {}, limited);
    const server = await keepRunning('serve');
    expect(childrenOf(server.pid)).toHaveLength(1);
    // Its output closes only once every process that shares it has gone.
    expect(await server.stop('SIGKILL')).toMatchObject({ status: null });
  });
});
