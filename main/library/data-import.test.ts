import { expect, it } from 'vitest';
import { parseTypedData } from '../../shared/typed-data.ts';
import { scratch } from '../files/scratch.fixture.ts';
import { exportTypedData } from './data-export.ts';
import { restoreTypedData } from './data-import.ts';
import { Store } from './store.ts';

const [FIRST, SECOND] = ['one', 'two'].map((tag) => ({ path: 'a.cob', tags: ['both', tag] }));

it.each([
  ['a file', [[FIRST, SECOND]]],
  ['a root', [[FIRST], [SECOND]]],
])('restores the labels of a backup that names %s twice', (_, lists) => {
  using store = Store.openForWriting(scratch());
  const roots = lists.map((assets) => ({ path: '/models', assets }));
  restoreTypedData(store, parseTypedData({ vitrine: 1, roots }));
  expect(exportTypedData(store).roots).toMatchObject([
    { assets: [{ path: 'a.cob', tags: ['both', 'one', 'two'] }] },
  ]);
});
