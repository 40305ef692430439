// The built program runs in namespaces of its own, with its own mounts and limit on watches.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { readAddress } from '../engine/address.ts';
import { engineOn, eventually } from '../engine/engine.fixture.ts';
import { put, scratch } from '../files/scratch.fixture.ts';
import { BOX, model } from './indexer.fixture.ts';

const PROGRAM = join(import.meta.dirname, '../../build/vitrine.js');
const canUnshare = spawnSync('unshare', ['-Urm', 'true']).status === 0;

/** Watches the folder after running `setUp`, a shell command that is given the folder as $1. */
async function watchedInNamespace(folder: string, setUp: string) {
  const library = scratch();
  const script = `${setUp} && exec "$2" "$3" index "$1" --watch --library "$4"`;
  const values = [folder, process.execPath, PROGRAM, library];
  const child = spawn('unshare', ['-Urm', 'sh', '-c', script, 'sh', ...values], {
    stdio: 'ignore',
  });
  const exited = once(child, 'exit');
  onTestFinished(async () => {
    child.kill();
    await exited;
  });
  await eventually(() => readAddress(library)).toBeTruthy();

  const engine = engineOn(library);
  const enter = ['-t', String(child.pid), '-U', '-m', '--preserve-credentials'];
  return {
    ...engine,
    root: async () => (await engine.overview()).roots[0],
    shows: (statuses: object) => eventually(() => engine.statuses(folder)).toEqual(statuses),
    inside: (command: string) =>
      execFileSync('nsenter', [...enter, 'sh', '-c', command, 'sh', folder]),
  };
}

describe.skipIf(process.platform !== 'linux' || (!canUnshare && !process.env.CI))(
  'on Linux',
  () => {
    it('polls a root that has more folders than can be watched, and says so', async () => {
      const folder = scratch({ 'a/b/c/d/e/old.cob': BOX });
      const limit = 'echo 2 > /proc/sys/user/max_inotify_watches';
      const { root, shows } = await watchedInNamespace(folder, limit);
      await eventually(root).toMatchObject({ polled: expect.stringMatching(/limit on watched/) });
      await shows({ 'a/b/c/d/e/old.cob': 'ok' });
      put(folder, { 'a/b/c/d/e/new.cob': BOX });
      await shows({ 'a/b/c/d/e/old.cob': 'ok', 'a/b/c/d/e/new.cob': 'ok' });
    });

    it('keeps the files of a disk that is unmounted, and their tags when it is back', async () => {
      const base = scratch({ 'source/a.cob': model('A'), 'source/x/b.cob': model('B') });
      const folder = join(base, 'disk');
      mkdirSync(folder);
      const mount = 'mount -t tmpfs disk "$1" && cp -rp "$1/../source/." "$1"';
      const { root, shows, inside, tag, cards } = await watchedInNamespace(folder, mount);
      await shows({ 'a.cob': 'ok', 'x/b.cob': 'ok' });
      await tag('hero', join(folder, 'a.cob'));

      inside('umount -l "$1"');
      await shows({ 'a.cob': 'offline', 'x/b.cob': 'offline' });
      expect(await root()).toMatchObject({ state: 'empty' });
      inside(mount);
      await shows({ 'a.cob': 'ok', 'x/b.cob': 'ok' });
      inside('mv "$1/a.cob" "$1/x/c.cob"');
      await shows({ 'x/b.cob': 'ok', 'x/c.cob': 'ok' });
      expect(await cards('tag:hero')).toMatchObject([{ name: 'c.cob' }]);
    });
  },
);
