import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { SORT_KEYS } from '../../shared/choices.ts';
import { FLAGS } from '../../shared/query.ts';
import { scratch } from '../files/scratch.fixture.ts';
import { addAsset, deleteAsset, depart, moveAsset, renewAsset } from './assets.ts';
import { fieldValues } from './field-values.ts';
import { deleteLabel, handOverLabels, putLabel } from './labels.ts';
import { overview } from './overview.ts';
import { saveReading } from './readings.ts';
import { addRoot, setRootHealth } from './roots.ts';
import { countFilters, findAssetIds } from './search.ts';
import { Store } from './store.ts';

const STEPS = 1500;
const ROOTS = [
  { id: 1, path: '/1' },
  { id: 2, path: '/2' },
];

// Few values, so that there are many ties and duplicates.
const word = fc.string({ unit: fc.constantFrom(...'abz`{ ア'), minLength: 1, maxLength: 4 });
const few = fc.nat(2);

/** All that any change may need. */
const draws = fc.record({
  picks: fc.tuple(fc.nat(), fc.nat()),
  root: fc.constantFrom(...ROOTS),
  word,
  numbers: fc.array(few, { minLength: 6, maxLength: 6 }),
  format: fc.constantFrom('cob', 'obj'),
  status: fc.constantFrom('ok', 'warning', 'failed', 'unsupported'),
  label: fc.constantFrom(
    { kind: 'tag', key: 'ab', value: 'ab' },
    { kind: 'rating', key: '', value: 2 },
    { kind: 'rating', key: '', value: 5 },
    { kind: 'dismissed', key: 'damaged', value: 'damaged' },
  ),
});

let serial = 0;

function fileOf({ word, numbers: [size, modified, cloud] }) {
  const path = `${serial++}/${word}.scn`;
  return { path, size, modified, touched: 0, fileId: path, placeholder: Number(cloud === 2) };
}

function readingOf({ word, numbers, format, status }) {
  const [hash, triangles, animations, lights, damaged, missingTextures] = numbers;
  const read = { revision: 1, readerVersion: 1, status, hash: String(hash) };
  if (status === 'failed') return { ...read, error: { code: 'damaged', message: '' } };
  const report = { role: 'texture' };
  const cause = missingTextures ? 'missing-texture' : null;
  return {
    ...read,
    references: [{ name: word, key: word, shortKey: word, scope: null, cause, report }],
    contents: {
      format,
      shape: triangles ? { triangles, radius: 1, moments: new Float32Array(32) } : undefined,
      counts: { triangles, animations, lights, cameras: lights, damaged, missingTextures },
      searchText: word,
      chunkTypes: new Map([[word, 1]]),
      images: animations ? [] : [{ source: 'CImg', name: '', width: 1, height: 1 }],
      packedSummary: new Uint8Array(1),
      packedChunks: new Uint8Array(1),
    },
  };
}

const add = (store, draw) => addAsset(store, draw.root, fileOf(draw), draw.format);
const read = (store, draw, asset) => saveReading(store, { ...readingOf(draw), asset });

const change = fc.constantFrom(
  ...[add, add, read, read, read],
  (store, draw, id) => renewAsset(store, id, fileOf(draw), draw.format),
  (store, draw, id) => moveAsset(store, id, draw.root, fileOf(draw).path),
  (store, _, id) => depart(store, [id]),
  (store, _, id) => {
    store.run('DELETE FROM labels WHERE asset_id = ?', id);
    depart(store, [id]);
    deleteAsset(store, id);
  },
  (store, { label }, asset) => putLabel(store, { ...label, asset }),
  (store, { label }, asset) => deleteLabel(store, { ...label, asset }),
  (store, _, id, other) => handOverLabels(store, id, other),
  (store, { root, numbers: [a, b] }) => {
    const state = a + b === 0 ? 'offline' : 'online';
    setRootHealth(store, root.id, { state, problem: null, polled: null, fileId: null });
  },
);

const query = fc.oneof(
  fc.constant(''),
  word,
  fc.constantFrom('a', 'b', 'z', 'ab', 'ba', 'zz', 'na', 'abz'),
  fc.constantFrom(...FLAGS),
  fc.constantFrom(
    ...['format:obj', 'format:scn', 'tag:ab', 'chunk:a', 'texture:b', 'in:2', 'problem:any'],
    ...['problem:dismissed', 'triangles:1', 'size:>0', 'rating:<3', 'rating:5', 'a OR -b'],
  ),
);

const step = fc.record({
  changes: fc.array(fc.tuple(change, draws), { maxLength: 3 }),
  mishap: fc.nat(60),
  search: fc.record({ query, sort: fc.constantFrom(...SORT_KEYS) }),
});

it('answers from mended lists as plain queries do, through any history of changes', async () => {
  using store = Store.openForWriting(scratch());
  using other = Store.openForWriting(store.folder);
  for (const { path } of ROOTS) addRoot(store, path);

  const apply = (writer: Store, changes): void => {
    for (const [make, draw] of changes) {
      const ids = writer.column<number>('SELECT id FROM assets');
      if (ids.length === 0) add(writer, draw);
      else make(writer, draw, ...draw.picks.map((pick) => ids[pick % ids.length]));
    }
  };

  for (const { changes, mishap, search } of await fc.sample(step, { seed: 1, numRuns: STEPS })) {
    const answers = () => [
      findAssetIds(store, search),
      ...(mishap % 4 === 0
        ? [countFilters(store, search), overview(store), fieldValues(store, 'texture', 'a')]
        : []),
    ];
    const abandoned = () => {
      apply(store, changes);
      answers();
      throw new Error('Abandoned');
    };
    if (mishap === 0) apply(other, changes);
    else if (mishap < 4) expect(() => store.transaction(abandoned)).toThrow('Abandoned');
    else apply(store, changes);
    // Within a transaction, nothing that was kept is used.
    expect(answers(), JSON.stringify(search)).toEqual(store.transaction(answers));
  }
  expect(overview(store).assets).toBeGreaterThan(50);
});
