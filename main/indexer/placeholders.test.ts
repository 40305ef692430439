// A sparse file stands in for a placeholder. It holds only zeros, so opening it shows as a failure.
import { statSync, truncateSync, utimesSync, writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { eventually } from '../engine/engine.fixture.ts';
import { zipFile } from '../files/zip.fixture.ts';
import { boxFile } from '../formats/truespace/box.fixture.ts';
import { plain, pngFile, RED } from '../images/pictures.fixture.ts';
import { BOX, indexed, NONE } from './indexer.fixture.ts';

const DATE = 1e9;
const padded = (bytes: Uint8Array): Buffer => Buffer.concat([bytes], 8192);
const PACK = zipFile({ 'a.cob': BOX, 'padding.txt': 'x'.repeat(4096) }, { stored: true });

/** As a cloud client does, this and `evict` keep the file's size and date. */
function download(path: string, bytes: Uint8Array): void {
  writeFileSync(path, bytes);
  utimesSync(path, DATE, DATE);
}

function evict(path: string, size = 8192): void {
  writeFileSync(path, '');
  truncateSync(path, size);
  // A time of access before that of the last change is renewed by the next read.
  utimesSync(path, 1, DATE);
}

it('lists models and archives that are in the cloud, and opens nothing there', async () => {
  const { at, index, cards, root } = await indexed({
    'here.cob': boxFile({ texture: 'wood.png' }),
  });
  const paths = ['a.cob', 'pack.zip', 'wood.png'].map(at);
  for (const path of paths) evict(path);
  expect(await index()).toMatchObject({ added: 2, problems: [] });
  const inTheCloud = { status: 'offline', placeholder: true, error: { code: 'placeholder' } };
  expect(await cards()).toMatchObject([inTheCloud, { placeholder: false }, inTheCloud]);
  expect(await root()).toMatchObject({ state: 'online', placeholders: 2 });
  expect(await index()).toEqual({ ...NONE, unchanged: 3 });
  expect(paths.map((path) => statSync(path).atimeMs)).toEqual([1000, 1000, 1000]);
});

it('opens one when it is asked for, and all when the root is', async () => {
  const { at, index, cards, reread, rescan, statuses } = await indexed({});
  for (const name of ['a.cob', 'b.cob', 'pack.zip']) evict(at(name));
  await index();
  await reread((await cards())[0].id);
  await index();
  expect(await statuses()).toEqual({
    'a.cob': 'failed',
    'b.cob': 'offline',
    'pack.zip': 'offline',
  });
  await rescan({ download: true });
  await eventually(statuses).toEqual({
    'a.cob': 'failed',
    'b.cob': 'failed',
    'pack.zip': 'failed',
  });
});

it('reads models, archives and textures once something else has downloaded them', async () => {
  const library = await indexed({ 'here.cob': boxFile({ texture: 'wood.png' }) });
  const { at, index, cards, statuses } = library;
  const files = {
    'a.cob': boxFile({ name: 'x'.repeat(1000) }),
    'pack.zip': PACK,
    'wood.png': padded(pngFile(plain(RED))),
  };
  for (const [name, bytes] of Object.entries(files)) evict(at(name), bytes.length);
  await index();
  const [bare] = await cards('here');
  for (const [name, bytes] of Object.entries(files)) download(at(name), bytes);
  await index();
  expect(await statuses()).toEqual({ 'a.cob': 'ok', 'here.cob': 'ok', 'pack.zip!/a.cob': 'ok' });
  expect((await cards('here'))[0].thumbnail).not.toBe(bare.thumbnail);
});

it('keeps what it has read of an archive that goes back to the cloud', async () => {
  const { at, index, cards, tag } = await indexed({});
  download(at('pack.zip'), PACK);
  await index();
  await tag('hero', 'pack.zip!/a.cob');
  evict(at('pack.zip'), PACK.length);
  await index();
  expect(await cards()).toMatchObject([{ placeholder: true, triangles: 12, tags: ['hero'] }]);
  expect(statSync(at('pack.zip')).atimeMs).toBe(1000);
});
