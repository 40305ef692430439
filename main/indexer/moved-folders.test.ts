import { linkSync, rmSync, symlinkSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, it } from 'vitest';
import { answer } from '../../shared/answer.ts';
import { fieldTerm } from '../../shared/query.ts';
import { eventually } from '../engine/engine.fixture.ts';
import { filesIn } from '../export/batch/batch.fixture.ts';
import { put, scratch } from '../files/scratch.fixture.ts';
import { zipFile } from '../files/zip.fixture.ts';
import { boxFile } from '../formats/truespace/box.fixture.ts';
import { pngFile, quarters } from '../images/pictures.fixture.ts';
import { followFolders } from '../library/folder-moves.ts';
import { putOrder } from '../library/standing-exports.ts';
import { Store } from '../library/store.ts';
import { indexed, model } from './indexer.fixture.ts';

const FILES = {
  '1/art/ships/a.cob': model('A'),
  '1/art/ships/b.cob': model('B'),
  '1/art/c.cob': model('C'),
  '1/other/d.cob': model('D'),
  '2/e.cob': model('E'),
};

/** A library with a search that is saved within a folder. */
async function searchingIn(folder: string, files: object = FILES) {
  const library = await indexed({ ...files }, ['1', '2']);
  const queryIn = (path: string) => `${fieldTerm('in', library.at(path))} -tag:old`;
  const json = { action: 'save', kind: 'search', name: 'Here', query: queryIn(folder) } as const;
  await answer(library.api.shelves.$post({ json }));
  const query = async () => (await library.overview()).searches[0].query;
  return { ...library, queryIn, query };
}

it.each([
  ['is renamed', '1/art/ships', '1/art/old boats', '1/art/old boats'],
  ['goes into another', '1/art/ships', '1/other/ships', '1/other/ships'],
  ['goes to another root', '1/art/ships', '2/ships', '2/ships'],
  ['lies in one that is renamed', '1/art', '1/work', '1/work/ships'],
])('takes a saved search along with a folder that %s', async (_, from, to, now) => {
  const { move, index, query, queryIn } = await searchingIn('1/art/ships');
  move(from, to);
  await index();
  expect(await query()).toBe(queryIn(now));
});

it('follows a folder out of one that is renamed at the same time', async () => {
  const { folder, move, index, query, queryIn } = await searchingIn('1/art/ships');
  put(folder, { '1/art/f.cob': model('F'), '1/art/g.cob': model('G') });
  await index();
  move('1/art/ships', '2/boats');
  move('1/art', '1/work');
  await index();
  expect(await query()).toBe(queryIn('2/boats'));
});

it('follows an archive that is renamed', async () => {
  const files = { ...FILES, '1/pack.zip': zipFile({ 'in/z.cob': model('Z') }) };
  const { move, index, query, queryIn } = await searchingIn('1/pack.zip!/in', files);
  move('1/pack.zip', '1/box.zip');
  await index();
  expect(await query()).toBe(queryIn('1/box.zip!/in'));
});

it.each([
  ['is emptied and stays', ['a', 'b'], '1/new', false],
  ['is merged into another', ['a', 'b'], '1/other', true],
  ['is deleted, and its files put into a new one', ['a', 'b'], '1/new', true],
])('does not follow a folder that %s', async (_, names, into, isDeleted) => {
  const { at, move, index, query, queryIn } = await searchingIn('1/art/ships');
  for (const name of names) move(`1/art/ships/${name}.cob`, `${into}/${name}.cob`);
  if (isDeleted) rmSync(at('1/art/ships'), { recursive: true });
  await index();
  expect(await query()).toBe(queryIn('1/art/ships'));
});

it('does not take the folder that a child has moved into for its parent', async () => {
  const { at, move, index, query, queryIn } = await searchingIn('1/art');
  move('1/art/ships', '1/archive/ships');
  rmSync(at('1/art'), { recursive: true });
  await index();
  expect(await query()).toBe(queryIn('1/art'));
});

it('stays with the path of a folder that is set aside for a new one', async () => {
  const { folder, move, index, query, queryIn } = await searchingIn('1/art/ships');
  move('1/art', '1/art.old');
  put(folder, { '1/art/new.cob': model('New') });
  await index();
  expect(await query()).toBe(queryIn('1/art/ships'));
});

it('follows a folder out of one whose renaming is seen first', async () => {
  const { move, rescan, index, query, queryIn, api, root } = await searchingIn('1/art/ships');
  move('1/art/ships', '2/boats');
  move('1/art', '1/work');
  const param = { id: String((await root('2')).id) };
  await Promise.all([rescan(), answer(api.roots[':id'].scan.$post({ param, json: {} }))]);
  await index();
  expect(await query()).toBe(queryIn('2/boats'));
});

it('follows a folder that leaves a link behind', async () => {
  const { at, move, index, query, queryIn } = await searchingIn('1/art/ships');
  move('1/art', '1/work');
  symlinkSync(at('1/work'), at('1/art'), 'junction');
  await index();
  expect(await query()).toBe(queryIn('1/work/ships'));
});

it('follows the one of two hard-linked archives that has moved', async () => {
  const files = { ...FILES, '1/a.zip': zipFile({ 'z.cob': model('Z') }) };
  const { at, move, index, query, queryIn } = await searchingIn('1/b.zip', files);
  linkSync(at('1/a.zip'), at('1/b.zip'));
  await index();
  move('1/b.zip', '1/c.zip');
  await index();
  expect(await query()).toBe(queryIn('1/c.zip'));
});

it('backs up a standing export that has followed its folder', () => {
  using store = Store.openForWriting(scratch());
  putOrder(store, { folder: resolve('/art'), destination: resolve('/out'), settings: {} });
  store.run('UPDATE state SET needs_backup = 0');
  followFolders(store, new Map([[resolve('/art'), resolve('/work')]]));
  expect(store.count('SELECT needs_backup FROM state')).toBe(1);
});

it('follows a folder there and back again', async () => {
  const { move, index, query, queryIn } = await searchingIn('1/art/ships');
  for (const [from, to] of [
    ['1/art', '2/work'],
    ['2/work', '1/final'],
    ['1/final', '1/art'],
  ]) {
    move(from, to);
    await index();
    expect(await query()).toBe(queryIn(`${to}/ships`));
  }
});

it('takes a saved search along with a root that is said to have moved', async () => {
  const { at, move, change, query, queryIn } = await searchingIn('1/art');
  move('1', '3');
  await change({ path: at('3') });
  expect(await query()).toBe(queryIn('3/art'));
});

it('keeps a standing export going from a watched folder that is renamed', async () => {
  const { api, at, folder, move, watch } = await indexed(FILES, ['1']);
  const destination = scratch();
  const json = { folder: at('1/art/ships'), destination, settings: { format: 'glb' } } as const;
  await answer(api['standing-exports'].$post({ json }));
  await watch();
  const outputs = () => filesIn(destination).filter((name) => name.endsWith('.glb'));
  await eventually(outputs).toEqual(['a.glb', 'b.glb']);

  move('1/art', '1/work');
  put(folder, { '1/work/ships/new.cob': model('New') });
  await eventually(outputs).toEqual(['a.glb', 'b.glb', 'new.glb']);
  expect(await answer(api['standing-exports'].$get())).toMatchObject([
    { folder: at('1/work/ships') },
  ]);
});

it('keeps a relink to a picture in a folder that is renamed', async () => {
  const { api, at, cards, move, index, statuses } = await indexed({
    'door.cob': boxFile({ texture: 'lost.png' }),
    'art/a.cob': model('A'),
    'art/maps/oak.png': pngFile(quarters()),
  });
  const relinks = [{ model: at('door.cob'), reference: 'lost.png', path: at('art/maps/oak.png') }];
  await answer(api.relinks.$post({ json: { relinks } }));
  move('art', 'work');
  await index();
  expect(await cards('is:missing-texture')).toEqual([]);
  expect(await statuses()).toEqual({ 'door.cob': 'ok', 'work/a.cob': 'ok' });
});
