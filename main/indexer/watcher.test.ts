import { appendFileSync, renameSync, rmSync, symlinkSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, it, onTestFinished, vi } from 'vitest';
import { engineOn, eventually } from '../engine/engine.fixture.ts';
import { put, scratch, type Files } from '../files/scratch.fixture.ts';
import { boxFile } from '../formats/truespace/box.fixture.ts';
import { plain, pngFile, RED } from '../images/pictures.fixture.ts';

const BOX = boxFile();

/** A watched root, with room beside it to move things from. No scan is still to come. */
async function watching(files: Files = {}) {
  const disk = scratch({ 'root/readme.txt': '' });
  const root = join(disk, 'root');
  put(root, files);
  const engine = engineOn();
  await engine.link.keepWatching();
  await engine.index(root);
  return {
    root,
    engine,
    move: (from: string, to: string) => renameSync(join(root, from), join(root, to)),
    shows: (statuses: object) => eventually(() => engine.statuses(root)).toEqual(statuses),
    finds: (query: string) => eventually(() => engine.cards(query)).toHaveLength(1),
  };
}

it('notices a file that is added, and one that is removed', async () => {
  const { root, shows } = await watching({ 'old.cob': BOX });
  put(root, { 'new.cob': BOX });
  rmSync(join(root, 'old.cob'));
  await shows({ 'new.cob': 'ok' });
});

it('watches folders that were made several deep at once', async () => {
  const { root, shows } = await watching();
  put(root, { 'a/b/c/first.cob': BOX });
  await shows({ 'a/b/c/first.cob': 'ok' });
  put(root, { 'a/b/c/second.cob': BOX });
  await shows({ 'a/b/c/first.cob': 'ok', 'a/b/c/second.cob': 'ok' });
});

it('keeps up with a folder that is moved in, renamed, changed inside and moved out', async () => {
  const { root, move, shows } = await watching({ '../pack/deep/a.cob': BOX });
  move('../pack', 'pack');
  await shows({ 'pack/deep/a.cob': 'ok' });
  move('pack', 'kit');
  await shows({ 'kit/deep/a.cob': 'ok' });
  put(root, { 'kit/deep/b.cob': BOX });
  await shows({ 'kit/deep/a.cob': 'ok', 'kit/deep/b.cob': 'ok' });
  move('kit', '../kit');
  await shows({});
});

it.each(['pack/a.cob', 'pack'])('lists a model all the while that %s is renamed', async (path) => {
  const { engine, move } = await watching({ 'pack/a.cob': BOX });
  let from = path;
  for (const prefix of ['one', 'two', 'three', 'four', 'five']) {
    const to = path.replace(/[^/]+$/, `${prefix} $&`);
    move(from, to);
    from = to;
    let cards;
    do expect((cards = await engine.cards())).toHaveLength(1);
    while (!cards[0].path.includes(to));
  }
});

it('watches a folder that has taken the place of another', async () => {
  const { root, shows } = await watching({ 'pack/a.cob': BOX });
  rmSync(join(root, 'pack'), { recursive: true });
  put(root, { 'pack/b.cob': BOX });
  await shows({ 'pack/b.cob': 'ok' });
  put(root, { 'pack/c.cob': BOX });
  await shows({ 'pack/b.cob': 'ok', 'pack/c.cob': 'ok' });
});

it('reads a file that is saved by replacing it, and keeps its tags', async () => {
  const { root, engine, move, finds } = await watching({ 'a.cob': BOX });
  await engine.tag('hero', join(root, 'a.cob'));
  for (const name of ['Wardrobe', 'Sideboard']) {
    put(root, { 'a.tmp': boxFile({ name }) });
    move('a.tmp', 'a.cob');
    await finds(`${name} tag:hero`);
  }
});

it('reads a file that is replaced by one of the same size and date', async () => {
  const { root, move, finds } = await watching();
  for (const name of ['Apple', 'Melon']) {
    put(root, { 'a.tmp': boxFile({ name }) });
    utimesSync(join(root, 'a.tmp'), 1e9, 1e9);
    move('a.tmp', 'a.cob');
    await finds(name);
  }
});

it('ends with the whole of a file that is written in pieces', async () => {
  const { root, shows } = await watching();
  put(root, { 'a.cob': BOX.subarray(0, 100) });
  await shows({ 'a.cob': 'failed' });
  for (let at = 100; at < BOX.length; at += 50) {
    appendFileSync(join(root, 'a.cob'), BOX.subarray(at, at + 50));
  }
  await shows({ 'a.cob': 'ok' });
});

it('marks a root offline when it goes, and watches it again when it returns', async () => {
  const { root, move, shows } = await watching({ 'sub/a.cob': BOX });
  move('', '../away');
  await shows({ 'sub/a.cob': 'offline' });
  move('../away', '');
  await shows({ 'sub/a.cob': 'ok' });
  put(root, { 'sub/b.cob': BOX });
  await shows({ 'sub/a.cob': 'ok', 'sub/b.cob': 'ok' });
});

it('refreshes a model when its texture arrives', async () => {
  const { root, engine, finds } = await watching({ 'a.cob': boxFile({ texture: 'WOOD.PNG' }) });
  const [before] = await engine.cards('is:missing-texture');
  put(root, { 'maps/wood.png': pngFile(plain(RED)) });
  await finds('-is:missing-texture');
  expect((await engine.cards())[0].thumbnail).not.toBe(before.thumbnail);
});

it('never calls a file damaged while it is still being copied', async () => {
  const bytes = boxFile({ name: 'x'.repeat(2000) });
  const { root, engine, shows } = await watching({ 'other.cob': BOX });
  // The clock stands still, so that no stall of a busy machine counts as the end of the copy.
  vi.setSystemTime(Date.now());
  onTestFinished(() => void vi.useRealTimers());
  put(root, { 'slow.cob': bytes.subarray(0, 100) });
  await shows({ 'other.cob': 'ok', 'slow.cob': 'pending' });
  // From here on it grows without a pause, for longer than one would be forgiven.
  for (let at = 100; at < 170; at++) {
    appendFileSync(join(root, 'slow.cob'), bytes.subarray(at, at + 1));
    await sleep(50);
    expect(await engine.cards('slow')).toMatchObject([{ status: 'pending' }]);
  }
  appendFileSync(join(root, 'slow.cob'), bytes.subarray(170));
  await shows({ 'other.cob': 'ok', 'slow.cob': 'ok' });
});

it('calls a file damaged once it has stopped growing', async () => {
  const { root, shows } = await watching();
  put(root, { 'cut.cob': BOX.subarray(0, 100) });
  await shows({ 'cut.cob': 'failed' });
});

it('ends equal to the disk after a burst of 10,000 changes', async () => {
  const { root, engine, move, shows } = await watching({ 'kept.cob': BOX, 'x/gone.cob': BOX });
  await engine.tag('hero', join(root, 'kept.cob'));
  const expected: Record<string, string> = { 'x/kept.cob': 'ok' };
  // Nothing is heard until this loop ends, by when the system's queue of events has overflowed.
  for (let n = 0; n < 5000; n++) {
    put(root, { [`${n}.cob`]: BOX });
    const staysModel = n % 100 === 0;
    move(`${n}.cob`, staysModel ? `x/${n}.cob` : `${n}.txt`);
    if (staysModel) expected[`x/${n}.cob`] = 'ok';
  }
  move('kept.cob', 'x/kept.cob');
  rmSync(join(root, 'x/gone.cob'));
  put(root, { 'late/new.cob': BOX });
  await shows({ ...expected, 'late/new.cob': 'ok' });
  expect(await engine.cards('tag:hero')).toMatchObject([{ path: join(root, 'x/kept.cob') }]);
  rmSync(join(root, 'late/new.cob'));
  await shows(expected);
});

it.runIf(process.platform === 'linux')('follows the target of a linked file', async () => {
  const { root, move, shows, finds } = await watching({ '../store/a.cob': BOX });
  symlinkSync('../store/a.cob', join(root, 'link.cob'));
  await shows({ 'link.cob': 'ok' });
  put(root, { '../store/new': boxFile({ name: 'Replaced' }) });
  move('../store/new', '../store/a.cob');
  await finds('Replaced');
  put(root, { '../store/a.cob': boxFile({ name: 'Edited' }) });
  await finds('Edited');
  rmSync(join(root, '../store'), { recursive: true });
  await shows({});
  put(root, { '../store/a.cob': BOX });
  await shows({ 'link.cob': 'ok' });
});

it('withdraws the report of a link that leads nowhere, once that is mended', async () => {
  const { root, engine, move, shows } = await watching({ '../disk/a.cob': BOX });
  const problem = async () => (await engine.overview()).roots[0].problem;
  symlinkSync('../disk', join(root, 'link'), 'junction');
  await shows({ 'link/a.cob': 'ok' });
  move('../disk', '../remounted');
  await engine.index();
  expect(await problem()).toContain('link');
  symlinkSync(join(root, '../remounted'), join(root, '../link'), 'junction');
  move('../link', 'link');
  await eventually(problem).toBeFalsy();
});
