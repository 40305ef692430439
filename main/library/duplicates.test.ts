import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { scratch } from '../files/scratch.fixture.ts';
import { fileAt } from './assets.fixture.ts';
import { addAsset } from './assets.ts';
import { assetCards } from './cards.ts';
import { addRoot } from './roots.ts';
import { findAssetIds } from './search.ts';
import { Store } from './store.ts';

const IDS = [1, 2, 3, 4, 5];
const change = fc.record({
  ids: fc.subarray(IDS, { minLength: 1 }),
  column: fc.constantFrom('content_hash', 'shape_id', 'present'),
  value: fc.constantFrom(0, 1, 1, null),
});

it('knows the duplicates after any series of changes', async () => {
  using store = Store.openForWriting(scratch());
  const root = addRoot(store, '/models');
  for (const path of IDS.map(String)) addAsset(store, root, fileAt(path), 'cob');
  const found = (query) => findAssetIds(store, { query, sort: 'name' });

  const property = fc.property(change, ({ ids, column, value }) => {
    const sql = `UPDATE assets SET ${column} = ? WHERE id IN (${ids})`;
    store.run(sql, column === 'present' ? (value ?? 1) : value);
    const all = store.all(
      'SELECT id, content_hash hash, shape_id shape FROM assets WHERE present ORDER BY id',
    );
    const those = (test) => all.filter(test).map(({ id }) => id);
    const hashesOf = (shape) =>
      new Set(all.filter((it) => it.shape === shape && it.hash !== null).map((it) => it.hash));
    expect(found('is:identical')).toEqual(
      those(({ id, hash }) => hash !== null && all.some((it) => it.id !== id && it.hash === hash)),
    );
    expect(found('is:same-geometry')).toEqual(
      those(({ shape }) => shape !== null && hashesOf(shape).size > 1),
    );
    const copiesOf = ({ hash }) => (hash === null ? 0 : those((it) => it.hash === hash).length - 1);
    expect(assetCards(store, IDS).map(({ identical }) => identical)).toEqual(all.map(copiesOf));
  });
  await fc.assert(property, { seed: 1, numRuns: 600 });
});
