import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { scratch } from '../files/scratch.fixture.ts';
import { fileAt } from './assets.fixture.ts';
import { addAsset, depart } from './assets.ts';
import { addRoot } from './roots.ts';
import { Store } from './store.ts';
import { countBelow } from './subfolders.ts';

const FOLDERS = ['', 'a', 'a/b', 'a b', 'a0', 'A', 'é'];
const change = fc.record({
  root: fc.nat(2),
  folder: fc.constantFrom(...FOLDERS),
  name: fc.nat(),
  leaves: fc.boolean(),
});

it("counts a folder's assets, whether it holds most of the library's or few", async () => {
  using store = Store.openForWriting(scratch());
  const roots = ['/one', '/two', '/three'].map((path) => addRoot(store, path));
  const present = [];
  let serial = 0;
  expect(countBelow(store, roots[0].id, '')).toBe(0);

  const property = fc.property(change, ({ root, folder, name, leaves }) => {
    const path = `${folder && `${folder}/`}${name}-${serial++}.cob`;
    present.push({ root, path, id: addAsset(store, roots[root], fileAt(path), 'cob') });
    if (leaves) depart(store, [present.shift().id]);
    for (const [at, { id }] of roots.entries()) {
      const paths = present.filter((it) => it.root === at).map((it) => it.path);
      expect(FOLDERS.map((it) => countBelow(store, id, it))).toEqual(
        FOLDERS.map((it) => paths.filter((path) => !it || path.startsWith(`${it}/`)).length),
      );
    }
  });
  await fc.assert(property, { seed: 1 });
});
