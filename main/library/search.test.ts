import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as fc from 'fast-check';
import { beforeAll, expect, it } from 'vitest';
import type { Search } from '../../shared/requests.ts';
import { fieldTerm, TEXT_FIELDS } from '../../shared/query.ts';
import { put, scratch } from '../files/scratch.fixture.ts';
import { sampleC4d } from '../formats/cinema4d/cinema4d.fixture.ts';
import { boxFile } from '../formats/truespace/box.fixture.ts';
import { readAsset } from '../indexer/jobs.ts';
import { fileAt } from './assets.fixture.ts';
import { addAsset } from './assets.ts';
import { assetCards } from './cards.ts';
import { labelEdit } from './edits.ts';
import { History } from './history.ts';
import { putLabel } from './labels.ts';
import { overview } from './overview.ts';
import { selectionOf } from './query-sql.ts';
import { saveReading } from './readings.ts';
import { addRoot } from './roots.ts';
import { findAssetIds } from './search.ts';
import { Store } from './store.ts';
import { subfolders } from './subfolders.ts';

const FILES = {
  'Town/Café.cob': boxFile({ name: 'Awning', texture: 'C:\\MAPS\\Stripes.tga' }),
  'Town/Old mill/chair 10.cob': boxFile({ name: "O'Brien 100%" }),
  'Town 2/chair 2.scn': boxFile(),
  'ガンダム.cob': boxFile({ name: '頭部' }),
  'crate.c4d': sampleC4d(),
  'wreck.cob': boxFile().subarray(0, 100),
};
const [CAFE, CHAIR_10, CHAIR_2, ROBOT, CRATE, WRECK] = Object.keys(FILES).map((it) =>
  it.split('/').at(-1),
);

let store: Store;

beforeAll(async () => {
  const folder = mkdtempSync(join(tmpdir(), 'vt-'));
  store = Store.openForWriting(folder);
  const root = addRoot(store, join(folder, 'Models'));
  put(root.path, FILES);
  for (const [path, { length: size }] of Object.entries(FILES)) {
    const modified = new Date(path === CRATE ? '1998-05-04T12:00' : '2024-06-01T12:00').getTime();
    const asset = addAsset(store, root, fileAt(path, { size, modified }), 'cob');
    const reading = await readAsset.run({ path: join(root.path, path) });
    saveReading(store, { ...reading, asset, revision: 1 });
    const tagged = path.includes('chair') ? [asset] : [];
    new History(store).apply(
      labelEdit(store, { action: 'add', kind: 'tag', name: 'Needs Work' }, tagged),
    );
  }
  return () => {
    store[Symbol.dispose]();
    rmSync(folder, { recursive: true });
  };
});

function found(query: string, search: Partial<Search> = {}): string[] {
  const ids = findAssetIds(store, { query, sort: 'name', ...search });
  return assetCards(store, ids).map(({ name }) => name);
}

it.each([
  ['', [CAFE, CHAIR_2, CHAIR_10, CRATE, WRECK, ROBOT]],
  ['CAFE', [CAFE]],
  ['cafe\u0301', [CAFE]],
  ['fé', [CAFE]],
  ['wnin', [CAFE]],
  ['stripes', [CAFE]],
  ['pine', [CRATE]],
  ['mill', [CHAIR_10]],
  ['work', [CHAIR_2, CHAIR_10]],
  ['ンダム', [ROBOT]],
  ['頭', [ROBOT]],
  ['ｶﾞﾝ', [ROBOT]],
  ['カンタム', []],
  ["o'brien", [CHAIR_10]],
  ['o’brien', [CHAIR_10]],
  ['%', [CHAIR_10]],
  ['c_ate', []],
  ['cra*', []],
  ['chair mill', [CHAIR_10]],
  ['chair -mill', [CHAIR_2]],
  ['"old mill"', [CHAIR_10]],
  ['"mill old"', []],
  ['crate OR chair mill', [CHAIR_10, CRATE]],
  ['(crate OR chair) mill', [CHAIR_10]],
  ['-(town OR format:c4d)', [WRECK, ROBOT]],
  ['format:scn', [CHAIR_2]],
  ['format:trueSpace chair', [CHAIR_2, CHAIR_10]],
  ['format:"cinema 4d"', [CRATE]],
  ['format:s_n OR format:%', []],
  ['format:cob chair', [CHAIR_2, CHAIR_10]],
  ['tag:"needs work"', [CHAIR_2, CHAIR_10]],
  ['tag:needs', []],
  ['chunk:obj5', [CRATE]],
  ['chunk:Mat1 town', [CAFE, CHAIR_2, CHAIR_10]],
  ['texture:stripes.TGA', [CAFE]],
  ['texture:ripes.tga', [CAFE]],
  ['texture:/ripes.tga', []],
  ['texture:maps/ripes.tga', [CAFE]],
  ['texture:/stripes.tga', [CAFE]],
  ['-12" chair tag:"needs work"', [CHAIR_2, CHAIR_10]],
  ['in:town', [CAFE, CHAIR_10]],
  ['in:"town/old mill"', [CHAIR_10]],
  ['triangles:>12', [CRATE]],
  ['size:<=100', [WRECK]],
  ['modified:1998-05-04', [CRATE]],
  ['modified:1998-05', [CRATE]],
  ['modified:<2024', [CRATE]],
  ['modified:>1998 crate', []],
  ['modified:1998-13', []],
  ['has:light has:camera', [CRATE]],
  ['has:animation OR has:image OR is:offline', []],
  ['is:missing-texture', [CAFE]],
  ['is:failed', [WRECK]],
  ["'; DROP TABLE assets; --", []],
])('searches for %j', (query, names) => {
  expect(found(query)).toEqual(names);
});

it('finds the same range of sizes as a comparison of each does', () => {
  using library = Store.openForWriting(scratch());
  const root = addRoot(library, '/models');
  const sizes = Array.from({ length: 70 }, (_, at) => (at * 7) % 12);
  const ids = sizes.map((size, at) =>
    addAsset(library, root, fileAt(`${at}.cob`, { size }), 'cob'),
  );
  for (let bound = 0; bound <= 12; bound++) {
    const expected = {
      [`size:<${bound}`]: ids.filter((_, at) => sizes[at] < bound),
      [`size:${bound}`]: ids.filter((_, at) => sizes[at] === bound),
      [`size:>${bound}`]: ids.filter((_, at) => sizes[at] > bound),
    };
    for (const [query, matches] of Object.entries(expected))
      expect(findAssetIds(library, { query, sort: 'name' }), query).toEqual(matches);
  }
});

it('keeps to one folder, and not to another whose name starts alike', () => {
  expect(found('', { root: 1, folder: 'Town' })).toEqual([CAFE, CHAIR_10]);
  expect(found('chair OR crate', { within: 'in:town' })).toEqual([CHAIR_10]);
});

it('finds a file or a folder by its exact path, and a path that is pasted', () => {
  using other = Store.openForWriting(scratch());
  const root = addRoot(other, '/my old/models');
  for (const path of ['Rose/a.cob', 'rose/b.cob', 'Rosé/c.cob', 'Rose 2/d.cob', 'k.zip!/e.cob'])
    addAsset(other, root, fileAt(path), 'cob');
  const names = (query) =>
    assetCards(other, findAssetIds(other, { query, sort: 'name' }))
      .map(({ name }) => name[0])
      .join('');
  const at = (path) => names(fieldTerm('path', `/my old/${path}`));
  expect(['models/Rose', 'models/Rosé/', 'models/k.zip', 'mod', '', 'models'].map(at)).toEqual([
    'a',
    'c',
    'e',
    '',
    'abcde',
    'abcde',
  ]);
  expect(names('/my old/models/Rose 2/d.cob')).toBe('d');
  expect(names('"/my old/models/rose/b.cob"')).toBe('b');
});

it('sorts those that lack a texture apart from the others of their status', () => {
  using other = Store.openForWriting(scratch());
  const root = addRoot(other, '/models');
  const ids = [0, 1, 0, 2].map((missing, index) => {
    const asset = addAsset(other, root, fileAt(`${index}.cob`), 'cob');
    saveReading(other, { asset, revision: 1, readerVersion: 1, status: 'ok' });
    other.run('UPDATE readings SET missing_textures = ? WHERE asset_id = ?', missing, asset);
    return asset;
  });
  expect(findAssetIds(other, { query: '', sort: 'status' })).toEqual(
    [1, 3, 0, 2].map((at) => ids[at]),
  );
});

it('sorts the newest and the largest first', () => {
  expect(found('', { sort: 'modified' }).at(-1)).toBe(CRATE);
  expect(found('', { sort: 'size' }).at(-1)).toBe(WRECK);
  expect(found('', { sort: 'triangles' })[0]).toBe(CRATE);
});

it.each([
  ['triangles', [CRATE, CAFE, CHAIR_2, CHAIR_10, ROBOT, WRECK]],
  ['path', [CRATE, CHAIR_2, CAFE, CHAIR_10, WRECK, ROBOT]],
  ['format', [CRATE, CAFE, CHAIR_2, CHAIR_10, WRECK, ROBOT]],
] as const)('sorts by %s, and then by name', (sort, names) => {
  expect(found('', { sort })).toEqual(names);
  expect(found('chair', { sort, reverse: 'true' })).toEqual([CHAIR_10, CHAIR_2]);
});

it('sorts by the status and the rating that the cards show', () => {
  using other = Store.openForWriting(scratch());
  const root = addRoot(other, '/models');
  const statuses = ['warning', 'pending', 'ok', 'unsupported', 'offline', 'failed', 'ok'];
  statuses.forEach((status, index) => {
    const [path, placeholder] = [`${index}.cob`, Number(status === 'offline')];
    const asset = addAsset(other, root, fileAt(path, { placeholder }), 'cob');
    if (status !== 'pending' && !placeholder)
      saveReading(other, { asset, revision: 1, readerVersion: 1, status });
    if (index % 3 > 0) putLabel(other, { asset, kind: 'rating', key: '', value: index % 3 });
  });
  const cards = (sort) => assetCards(other, findAssetIds(other, { query: '', sort }));
  expect(cards('status').map(({ status }) => status)).toEqual(statuses.toSorted());
  expect(
    cards('rating')
      .map(({ name }) => name[0])
      .join(''),
  ).toBe('2514036');
});

it('keeps the text of a transaction, without that of a part which was rolled back', () => {
  using other = Store.openForWriting(scratch());
  const root = addRoot(other, '/models');
  const add = (path) => addAsset(other, root, fileAt(path), 'cob');
  const abandoned = () => {
    add('table.cob');
    throw new Error('Abandoned');
  };
  const ids = other.transaction(() => {
    const first = add('chair 1.cob');
    expect(() => other.transaction(abandoned)).toThrow('Abandoned');
    return [first, add('chair 2.cob')];
  });
  expect(findAssetIds(other, { query: 'chair -table', sort: 'name' })).toEqual(ids);
});

it('counts assets, problems, tags and folders', () => {
  const tags = [{ name: 'Needs Work', assets: 2 }];
  expect(overview(store)).toMatchObject({ assets: 6, problems: 2, tags });
  expect(subfolders(store, 1, '')).toEqual([
    { name: 'Town', path: 'Town', assets: 2, hasSubfolders: true },
    { name: 'Town 2', path: 'Town 2', assets: 1, hasSubfolders: false },
  ]);
});

const SYNTAX = [
  ...' "\'()-:*?@%\\\0\ud800',
  ' OR ',
  ' AND ',
  'NEAR',
  'tag:',
  'in:',
  'format:',
  'chunk:',
  'texture:',
  'size:>',
  '9',
  'abc',
];
const anyQuery = fc.string({
  unit: fc.oneof(fc.constantFrom(...SYNTAX), fc.string({ unit: 'binary', maxLength: 1 })),
  maxLength: 30,
  size: 'max',
});

it('answers any query', async () => {
  await fc.assert(
    fc.property(anyQuery, (query) => void expect(found(query).length).toBeLessThanOrEqual(6)),
    { seed: 1, numRuns: 1500 },
  );
});

it.each([
  ['deep brackets', `${'-(x OR '.repeat(5000)}y${')'.repeat(5000)}`],
  ['a great many terms', 'format:x '.repeat(20_000)],
  ['a very long word', 'x'.repeat(100_000)],
])('answers a query of %s', (_, query) => {
  expect(found(query)).toEqual([]);
});

it('never puts what was typed into the SQL', async () => {
  await fc.assert(
    fc.property(anyQuery, anyQuery, (before, after) => {
      const text = `${before}zzz${after}`;
      const fields = TEXT_FIELDS.map((field) => ({ kind: 'field', field, value: text }));
      for (const term of [{ kind: 'text', text }, ...fields]) {
        const [sql, ...values] = selectionOf(term);
        expect(sql).not.toContain('zzz');
        expect(sql.split('?')).toHaveLength(values.length + 1);
      }
    }),
    { seed: 2, numRuns: 500 },
  );
});
