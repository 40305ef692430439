import { readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { expect, it } from 'vitest';
import { answer } from '../../shared/answer.ts';
import { bytesOf, engineOn, eventually } from '../engine/engine.fixture.ts';
import { contentsOf, filesIn } from '../export/batch/batch.fixture.ts';
import { put, scratch } from '../files/scratch.fixture.ts';
import { boxFile } from '../formats/truespace/box.fixture.ts';
import { pngFile, quarters } from '../images/pictures.fixture.ts';

const BROKEN = boxFile().subarray(0, 100);

async function engineWith(files) {
  const folder = join(scratch(), 'models');
  put(folder, files);
  const engine = engineOn();
  await engine.index(folder);
  const cards = (await engine.cards()).sort((a, b) => (a.path < b.path ? -1 : 1));
  const batch = engine.api.exports[':id'];
  const ended = async (starting) => {
    const param = { id: String((await answer(starting)).id) };
    await eventually(async () => (await answer(batch.$get({ param }))).state).not.toBe('running');
    return { ...(await answer(batch.$get({ param }))), param };
  };
  return { ...engine, folder, batch, ended, ids: cards.map(({ id }) => id) };
}

it('plans, reports as CSV, and retries a failed file under the name planned for it', async () => {
  const { api, batch, ended, folder, ids } = await engineWith({
    'a/ship.cob': boxFile({ name: 'First' }),
    'b/ship.cob': BROKEN,
  });
  const json = { ids, format: 'glb', destination: scratch(), existing: 'replace' } as const;
  expect(await answer(api.exports.plan.$post({ json }))).toMatchObject({
    total: 2,
    renamed: 1,
    files: [{ output: 'ship-2.glb' }, { output: 'ship.glb' }],
  });
  expect(await answer(api.exports.names.$post({ json: { ...json, layout: 'tree' } }))).toEqual([
    'a/ship.glb',
    'b/ship.glb',
  ]);

  const { param } = await ended(api.exports.$post({ json }));
  const csv = String(await bytesOf(batch.report.$get({ param, query: { as: 'csv' } })));
  expect(csv.split('\r\n')[2]).toMatch(/b.ship\.cob","failed",.*"damaged"/);
  const zipping = await ended(
    api.exports.$post({ json: { ids, format: 'zip', destination: scratch() } }),
  );

  put(folder, { 'b/ship.cob': boxFile({ name: 'Second' }) });
  expect(await ended(batch.retry.$post({ param }))).toMatchObject({ total: 1, failedAssets: [] });
  expect(contentsOf(json.destination)).toEqual({
    'ship.glb': expect.stringContaining('First'),
    'ship-2.glb': expect.stringContaining('Second'),
  });
  await ended(batch.retry.$post({ param: zipping.param }));
  const entries = unzipSync(readFileSync(join(zipping.destination, 'models.zip')));
  expect(Object.keys(entries)).toEqual(['ship/ship.cob', 'ship-2/ship.cob', 'manifest.sha256']);

  renameSync(folder, `${folder}-unplugged`);
  const { files } = await ended(api.exports.$post({ json }));
  expect(files[0].error.message).toContain(`The folder ${folder} is offline.`);
});

it('keeps a destination inside a folder up to date, and never feeds on it', async () => {
  const { api, folder, index } = await engineWith({
    'a.cob': boxFile({ texture: 'a.png' }),
    'bad.cob': BROKEN,
  });
  const routes = api['standing-exports'];
  const destination = join(folder, 'out');
  // The originals that it collects are models, which the indexer finds in their turn.
  const json = { folder, destination, settings: { format: 'collect', layout: 'tree' } } as const;
  const { id } = await answer(routes.$post({ json }));
  await eventually(() => filesIn(destination)).toContain('a/a.cob');

  put(folder, {
    'a.png': pngFile(quarters()),
    'sub/b.cob': boxFile(),
    'c.cob': boxFile(),
    'out/c/c.cob': 'mine',
  });
  for (let round = 0; round < 2; round++) {
    await index();
    await answer(routes.run.$post());
  }
  expect(await answer(routes.$get())).toMatchObject([
    {
      exported: 2,
      waiting: 0,
      failed: 2,
      problems: [
        { source: join(folder, 'bad.cob') },
        { message: expect.stringContaining('was kept') },
      ],
    },
  ]);
  const expected = [
    '.vitrine-exports.jsonl',
    'a/a.cob',
    'a/a.png',
    'c/c.cob',
    'manifest.sha256',
    'sub/b/b.cob',
  ];
  expect(filesIn(destination)).toEqual(expected);
  expect(contentsOf(destination)['c/c.cob']).toBe('mine');

  rmSync(join(destination, 'sub'), { recursive: true });
  await answer(routes[':id'].check.$post({ param: { id: String(id) } }));
  await answer(routes.run.$post());
  expect(filesIn(destination)).toEqual(expected);

  for (const loop of [{ destination: folder }, { folder: destination, destination: scratch() }]) {
    await expect(answer(routes.$post({ json: { ...json, ...loop } }))).rejects.toThrow(
      'exported again',
    );
  }
});

it('carries presets and standing exports through a move, a lost database and an import', async () => {
  const { api, folder, library, link, overview } = await engineWith({ 'sub/a.cob': boxFile() });
  const [destination, gone, moved] = [scratch(), scratch(), `${folder}-moved`];
  const settings = { format: 'stl', scale: 2 } as const;
  await answer(api.presets.$post({ json: { name: 'Double', settings } }));
  for (const to of [destination, gone]) {
    const json = { folder: join(folder, 'sub'), destination: to, settings };
    await answer(api['standing-exports'].$post({ json }));
  }
  renameSync(folder, moved);
  const param = { id: String((await overview()).roots[0].id) };
  await answer(api.roots[':id'].$patch({ param, json: { path: moved } }));
  const data = await answer(api.data.$get());
  expect(data.presets).toMatchObject([{ name: 'Double', settings }]);
  expect(data.standingExports.map((it) => it.folder)).toEqual([1, 2].map(() => join(moved, 'sub')));

  await link.close();
  rmSync(join(library, 'library.db'));
  const restored = engineOn(library);
  expect(await answer(restored.api.data.$get())).toEqual(data);
  await restored.link.close();

  rmSync(gone, { recursive: true });
  renameSync(moved, folder);
  const other = engineOn().api;
  await answer(other.data.$post({ json: { data, moves: [{ from: moved, to: folder }] } }));
  expect(await answer(other.presets.$get())).toEqual(data.presets);
  expect(await answer(other['standing-exports'].run.$post())).toMatchObject([
    { folder: join(folder, 'sub'), destination, exported: 1 },
  ]);
});

it('retries a file from where the library has followed it to', async () => {
  const { api, batch, ended, folder, ids, index } = await engineWith({ 'a/ship.cob': boxFile() });
  renameSync(join(folder, 'a'), join(folder, 'b'));
  const json = { ids, format: 'glb', destination: scratch(), layout: 'tree' } as const;
  const { param, failedAssets } = await ended(api.exports.$post({ json }));
  expect(failedAssets).toEqual(ids);
  await index();
  expect(await ended(batch.retry.$post({ param }))).toMatchObject({ failedAssets: [] });
  expect(filesIn(json.destination)).toEqual(['a/ship.glb']);
});
