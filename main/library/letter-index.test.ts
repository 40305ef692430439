import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { scratch } from '../files/scratch.fixture.ts';
import { fileAt } from './assets.fixture.ts';
import { addAsset, moveAsset } from './assets.ts';
import { withLetters } from './letter-index.ts';
import { addRoot } from './roots.ts';
import { findAssetIds } from './search.ts';
import { Store } from './store.ts';

it('is made between searches, which meanwhile find the same, and misses no change', async () => {
  using store = Store.openForWriting(scratch());
  const root = addRoot(store, '/models');
  const add = (path: string) => addAsset(store, root, fileAt(path), 'cob');
  store.transaction(() => {
    for (let number = 0; number < 5000; number++) add(`${number}.cob`);
  });
  const oxen = [add('ox 0.cob')];
  const found = () => findAssetIds(store, { query: 'ox', sort: 'name' });

  for (let id = 1; !withLetters(store, 'ox'); id++) {
    expect(id).toBeLessThan(10);
    await nextTurn();
    // The first turn has read this asset already.
    moveAsset(store, id, root, `ox ${id}.cob`);
    oxen.push(id);
    expect(found()).toEqual(oxen);
  }
  expect(oxen.length).toBeGreaterThan(2);
  expect(found()).toEqual(oxen);
});
