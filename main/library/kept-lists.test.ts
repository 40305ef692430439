import { expect, it, vi } from 'vitest';
import { SORT_KEYS } from '../../shared/choices.ts';
import { scratch } from '../files/scratch.fixture.ts';
import { fileAt } from './assets.fixture.ts';
import { addAsset, depart } from './assets.ts';
import { stepsToFirstSearches } from './first-searches.ts';
import { KeptLists } from './kept-lists.ts';
import { addRoot } from './roots.ts';
import { countFilters, findAssetIds } from './search.ts';
import { Store } from './store.ts';

function add(store: Store, path: string): number {
  return addAsset(store, addRoot(store, '/models'), fileAt(path), 'cob');
}

const chairsIn = (store: Store) => findAssetIds(store, { query: 'chair', sort: 'name' });

it('finds what this or another connection has just written', () => {
  using writer = Store.openForWriting(scratch());
  using reader = Store.openForReading(writer.folder);
  const seen = () => [writer, reader].map(chairsIn);
  expect(seen()).toEqual([[], []]);
  const id = add(writer, 'chair.cob');
  expect(seen()).toEqual([[id], [id]]);
  depart(writer, [id]);
  expect(seen()).toEqual([[], []]);
});

it('forgets what a transaction found before it was rolled back', () => {
  using store = Store.openForWriting(scratch());
  const id = add(store, 'chair.cob');
  const abandoned = () => {
    expect(chairsIn(store)).toEqual([id]);
    depart(store, [id]);
    expect(chairsIn(store)).toEqual([]);
    throw new Error('Abandoned');
  };
  expect(() => store.transaction(abandoned)).toThrow('Abandoned');
  expect(chairsIn(store)).toEqual([id]);
});

it('mends a list after a write, without making it again', () => {
  using store = Store.openForWriting(scratch());
  add(store, 'table.cob');
  const recipe = { make: vi.fn(() => new Uint32Array(0)), mend: vi.fn(() => new Uint32Array(1)) };
  store.kept('list', recipe);
  store.run('UPDATE state SET round = round + 1');
  expect(store.kept('list', recipe)).toHaveLength(0);
  const id = add(store, 'chair.cob');
  expect(store.kept('list', recipe)).toHaveLength(1);
  expect(recipe.make).toHaveBeenCalledOnce();
  expect(recipe.mend).toHaveBeenCalledExactlyOnceWith(new Uint32Array(0), [id]);
});

it.each([
  [4000, 10_000, 'mended'],
  [5000, 100_000, 'made'],
  [5000, 1_000_000, 'mended'],
  [50_000, 1_000_000, 'made'],
])('after changes to %i of %i assets, has a list %s', (count, assets, list) => {
  const changed = Array.from({ length: count }, (_, at) => assets - count + at);
  const kept = new KeptLists({ since: () => changed });
  const recipe = { make: () => 'made', mend: () => 'mended' };
  kept.get(1, 'list', recipe);
  expect(kept.get(2, 'list', recipe)).toBe(list);
});

it('has every order and filter ready for the first search, once prepared', () => {
  using store = Store.openForWriting(scratch());
  const id = add(store, 'chair.cob');
  for (const step of stepsToFirstSearches(store)) step();
  const readLists = vi.spyOn(store, 'tuples');
  for (const sort of SORT_KEYS) expect(findAssetIds(store, { query: '', sort })).toEqual([id]);
  countFilters(store, { query: '', sort: 'name' });
  expect(readLists).not.toHaveBeenCalled();
  chairsIn(store);
  expect(readLists).toHaveBeenCalled();
});

it.each([
  ['long', 4_000_000, 5],
  ['many', 1, 3000],
])('drops the lists that were used least lately, when they are too %s', (_, length, count) => {
  const kept = new KeptLists({ since: () => [] });
  const make = vi.fn(() => new Uint32Array(length));
  for (let key = 0; key < count; key++) {
    kept.get(1, 'favourite', { make });
    kept.get(1, String(key), { make });
  }
  expect(make).toHaveBeenCalledTimes(count + 1);
  kept.get(1, '0', { make });
  expect(make).toHaveBeenCalledTimes(count + 2);
});
