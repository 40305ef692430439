import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { scratch } from '../files/scratch.fixture.ts';
import { fileAt } from './assets.fixture.ts';
import { addAsset } from './assets.ts';
import { compareWithKnown } from './known-files.ts';
import { saveReading } from './readings.ts';
import { addRoot } from './roots.ts';
import { Store } from './store.ts';

const FATES = ['same', 'unread', 'touched', 'gone', 'new'] as const;
const sortedPaths = (items: Iterable<{ path: string }>) =>
  Array.from(items, (it) => it.path).sort();

/** Gives what is left to look at, after each file has met its fate. */
async function compared(store: Store, fates: [string, (typeof FATES)[number]][]) {
  const root = addRoot(store, scratch());
  store.transaction(() => {
    for (const [path, fate] of fates.filter(([, fate]) => fate !== 'new')) {
      const asset = addAsset(store, root, fileAt(path), 'cob');
      if (fate !== 'unread')
        saveReading(store, { asset, revision: 1, readerVersion: 1, status: 'ok' });
    }
  });
  const onDisk = fates
    .filter(([, fate]) => fate !== 'gone')
    .map(([path, fate]) => fileAt(path, fate === 'touched' ? { touched: 99 } : {}));
  const { files, known, unchanged } = await compareWithKnown(store, root.id, '', onDisk);
  return { files: sortedPaths(files), known: sortedPaths(known.values()), unchanged };
}

it('leaves out just the files that are as they were, in whatever order they were found', async () => {
  using store = Store.openForWriting(scratch());
  const path = fc
    .array(fc.constantFrom('a', 'a b', 'a.b', 'B', 'é'), { minLength: 1, maxLength: 3 })
    .map((parts) => `${parts.join('/')}.cob`);
  const fates = fc.uniqueArray(fc.tuple(path, fc.constantFrom(...FATES)), {
    selector: ([it]) => it,
  });
  const property = fc.asyncProperty(fates, async (all) => {
    const but = (...left: string[]) =>
      all.flatMap(([it, fate]) => (left.includes(fate) ? [] : it)).sort();
    expect(await compared(store, all)).toEqual({
      files: but('same', 'gone'),
      known: but('same', 'new'),
      unchanged: all.length - but('same').length,
    });
  });
  await fc.assert(property, { seed: 8, numRuns: 60 });
});

it('goes on past a page, and loses no name that SQLite orders differently', async () => {
  using store = Store.openForWriting(scratch());
  const paths = [...Array.from({ length: 2100 }, (_, at) => `${at}.cob`), '🙂.cob', 'Ａ.cob'];
  const { files, known, unchanged } = await compared(
    store,
    paths.map((path) => [path, 'same']),
  );
  expect([files, known, unchanged]).toEqual([['🙂.cob'], ['🙂.cob'], 2101]);
});
