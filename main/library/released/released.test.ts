// Each format-N.sql is the dump of a real library of that format. Once released, it never changes.
import { hash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { expect, it } from 'vitest';
import { answer } from '../../../shared/answer.ts';
import { organiserOf } from '../../api/organiser.fixture.ts';
import { scratch } from '../../files/scratch.fixture.ts';
import { MIGRATIONS, migrate } from '../migrations.ts';

const DUMPS = MIGRATIONS.map((_, index) => `format-${index + 1}.sql`);

/** The SHA-256 of each released file. A change to one would never reach the libraries that exist. */
const RELEASED = {
  '../../../migrations/0001_library.sql':
    '7174797ab3e2ce79f032ba8f175f4a1e5a6ae68e21ca7e2fa5aeb434ab053608',
  '../../../migrations/0002_textures.sql':
    'c3d3a0020fd62d748b278247d6b46f2158f73683cf5000ad7dd5c96785cb5797',
  '../../../migrations/0003_exports.sql':
    '9106b660af2abb08d7a53ee911262e2b65e5b0960388f93d263dd619f582f04f',
  '../../../migrations/0004_orientations.sql':
    'ecb1f6858dbd9b270f5b0023c5b3131ca1eefbd0ebc7035a8f10c2357d8f222a',
  '../../../migrations/0005_scale.sql':
    '676f7cd9bbeb7835e1847ea52be6a0df10466c4b2ae91df0c5686964993bbbb8',
  '../../../migrations/0006_folders.sql':
    '33c02c229f4457ac15fc04e76687522ebd27f29b9ce950e8b4dc89df3195f021',
  '../../../migrations/0007_former_paths.sql':
    '9fc04e89720b6e22f2454e185f865eda7c33073c8204124f6885f00142a31688',
  'format-1.sql': 'ec8caf38a0510d7b45f1eb80b19cf33fac7b16a886d37dba8010d20dae13b192',
  'format-2.sql': '4d2b5e78b0836ce8849f36b1e3b1fb28d65f0e7824d2fdceb39ca570f5d9527e',
  'format-3.sql': '940a52b936b05d906f40d01b202a73808adf8b1378f73cecd2b9685b1aa287f6',
  'format-4.sql': '3a9ce63d9b29ad02d0753e9e78515fc7b8d1e011c6eabe3bbe15a98e8fa1ac43',
  'format-5.sql': '47d566f391ff2115deda7b2615317e0f30d700c895da983fb337d490feb301de',
  'format-6.sql': '3f3d8b65d530793e76d80d062f178e002d1e460addbb71f8575572cd2395384d',
  'format-7.sql': 'da171d0bbdd666a24a28a3367e71ea497a9ce91f1d193624a4f2c35cca270b0b',
};

function load(dump: string): string {
  const library = scratch();
  const db = new Database(join(library, 'library.db'));
  // A dump writes the search index's own tables, which is otherwise forbidden.
  db.unsafeMode().exec(readFileSync(join(import.meta.dirname, dump), 'utf8'));
  db.close();
  return library;
}

function schemaOf(path: string): unknown[] {
  const db = new Database(path);
  migrate(db);
  const schema = db.prepare('SELECT name, sql FROM sqlite_schema ORDER BY name').all();
  db.close();
  return schema;
}

it.each(Object.entries(RELEASED))('has %s as it was released', (file, digest) => {
  // Git may check text out with Windows' line endings.
  const text = readFileSync(join(import.meta.dirname, file), 'utf8').replaceAll('\r\n', '\n');
  expect(hash('sha256', text)).toBe(digest);
});

it('has a stored library of every format', () => {
  const stored = readdirSync(import.meta.dirname).filter((name) => name.endsWith('.sql'));
  expect(stored.sort()).toEqual(DUMPS.toSorted());
});

it.each(DUMPS)('migrates %s to the schema that a new library has', (dump) => {
  expect(schemaOf(join(load(dump), 'library.db'))).toEqual(schemaOf(':memory:'));
});

it.each(DUMPS)('opens %s whole', async (dump) => {
  const { api, index, overview, details, found, exportData } = organiserOf(
    '/stored/models',
    load(dump),
  );
  await index();
  const summary = await overview();
  expect(summary.notice).toBeUndefined();
  expect(summary).toMatchObject({
    assets: 5,
    images: 1,
    questions: 1,
    roots: [
      { path: '/stored/models', state: 'offline', paused: false, ignore: ['*.bak.cob'] },
      { path: '/stored/paused', paused: true },
    ],
    tags: [{ name: 'Hero', assets: 1 }],
    collections: [
      { name: 'Empty', assets: 0 },
      { name: 'Props', assets: 1 },
    ],
    searches: [{ name: 'Best', query: 'rating:>=4' }],
  });

  const crate = await details('Café/crate.cob');
  expect(crate).toMatchObject({
    status: 'offline',
    triangles: 12,
    tags: ['Hero'],
    collections: ['Props'],
    rating: 4,
    notes: 'Hinges need work.\nAsk Zoë.',
    author: 'Renée',
    licence: 'CC BY 4.0',
    source: 'A magazine CD',
    sameGeometry: 2,
    summary: { nodes: [{ name: 'Crate' }], textures: [{ reference: 'wood.tga' }] },
  });
  const chunks = await answer(api.assets[':id'].chunks.$get({ param: { id: String(crate.id) } }));
  expect(chunks.map(({ type }) => type)).toEqual(['PolH', 'Mat1', 'CImg', 'END']);

  for (const query of ['cafe', 'hinges', 'texture:wood.tga', 'chunk:CImg', 'has:image'])
    expect(await found(query)).toEqual(['Café/crate.cob']);
  expect(await found('is:identical')).toEqual(['copy.cob', 'pack.zip!/box.cob']);
  expect(await found('is:failed')).toEqual(['cut.cob']);
  expect(await found('has:light has:camera')).toEqual(['scene.c4d']);
  expect((await exportData()).roots).toMatchObject([
    { assets: [{ path: 'Café/crate.cob' }, { path: 'lost.cob', gone: true, tags: ['missed'] }] },
    { path: '/stored/paused' },
    { path: '/stored/removed', removed: true, assets: [{ path: 'old.cob', tags: ['kept'] }] },
  ]);
});

it.each(DUMPS.slice(2))('keeps the presets and standing exports of %s', async (dump) => {
  const { exportData } = organiserOf('/stored/models', load(dump));
  const settings = { format: 'stl', scale: 2 };
  expect(await exportData()).toMatchObject({
    presets: [{ name: 'Double', settings }],
    standingExports: [{ folder: '/stored/models', destination: '/stored/exports', settings }],
  });
});

it.each(DUMPS.slice(3))('keeps the up axis and the view of %s', async (dump) => {
  const crate = await organiserOf('/stored/models', load(dump)).details('Café/crate.cob');
  expect(crate).toMatchObject({ up: '-z', view: { from: [1, 0, 0] } });
});

it.each(DUMPS.slice(4))(
  'keeps the relinks, dismissals, rules and search folders of %s',
  async (dump) => {
    const { roots, textureFolders } = await organiserOf('/stored/models', load(dump)).exportData();
    expect(roots[0].assets[0]).toMatchObject({
      relinks: [{ reference: 'wood.tga', path: '/stored/maps/oak.png' }],
      dismissed: ['missing-texture'],
    });
    expect(textureFolders).toEqual([
      { path: '/stored/maps' },
      { prefix: 'D:\\ART', path: '/stored/art' },
    ]);
  },
);
