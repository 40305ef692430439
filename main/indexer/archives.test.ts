import { rmSync } from 'node:fs';
import { expect, it } from 'vitest';
import { eventually } from '../engine/engine.fixture.ts';
import { namesIn, put } from '../files/scratch.fixture.ts';
import { zipFile } from '../files/zip.fixture.ts';
import { boxFile } from '../formats/truespace/box.fixture.ts';
import { plain, pngFile, RED } from '../images/pictures.fixture.ts';
import { BOX, indexed, model, NONE } from './indexer.fixture.ts';

const PACK = zipFile({ 'a.cob': model('A'), 'old/b.cob': model('B') });

it('lists the models in an archive, with their textures, and unpacks nothing', async () => {
  const { folder, at, report, cards, index } = await indexed({
    'pack.zip': zipFile({
      'models/a.cob': boxFile({ texture: 'C:\\WOOD.PNG' }),
      'models/maps/wood.png': pngFile(plain(RED)),
      '__MACOSX/models/a.cob': BOX,
      'inner.zip': PACK,
    }),
  });
  expect(report).toEqual({ ...NONE, added: 1 });
  expect(await cards()).toMatchObject([
    { path: at('pack.zip!/models/a.cob'), status: 'ok', triangles: 12, missingTextures: 0 },
  ]);
  expect(await index()).toEqual({ ...NONE, unchanged: 1 });
  expect(namesIn(folder)).toEqual(['pack.zip']);
});

it('keeps up with an archive that is changed, renamed, deleted and restored', async () => {
  const library = await indexed({ 'pack.zip': PACK, 'readme.txt': '' });
  const { folder, at, watch, move, tag, tags, cards, index } = library;
  await tag('a', 'pack.zip!/a.cob');
  await tag('b', 'pack.zip!/old/b.cob');
  await watch();
  const changed = zipFile({ 'a.cob': model('Wardrobe'), 'b.cob': model('B') });
  put(folder, { 'pack.zip': changed });
  await eventually(tags).toEqual({ 'pack.zip!/a.cob': 'a', 'pack.zip!/b.cob': 'b' });
  await eventually(() => cards('wardrobe')).toHaveLength(1);

  move('pack.zip', 'x/new.ZIP');
  await eventually(tags).toEqual({ 'x/new.ZIP!/a.cob': 'a', 'x/new.ZIP!/b.cob': 'b' });
  await index();
  rmSync(at('x/new.ZIP'));
  await eventually(tags).toEqual({});
  put(folder, { 'back.zip': changed });
  await eventually(tags).toEqual({ 'back.zip!/a.cob': 'a', 'back.zip!/b.cob': 'b' });
});

it('applies ignore patterns within an archive that has not changed', async () => {
  const { change, index, statuses } = await indexed({ 'pack.zip': PACK });
  await change({ ignore: ['old/'] });
  await index();
  expect(await statuses()).toEqual({ 'pack.zip!/a.cob': 'ok' });
  await change({ ignore: [] });
  await index();
  expect(await statuses()).toEqual({ 'pack.zip!/a.cob': 'ok', 'pack.zip!/old/b.cob': 'ok' });
});

it('says why an archive is closed to it, and does not try again at each scan', async () => {
  const { cards, index } = await indexed({
    'bomb.zip': zipFile({ 'bomb.cob': BOX }, { claims: { size: 100 * 1024 ** 2 } }),
    'cut.zip': PACK.subarray(0, 200),
    'locked.zip': zipFile({ 'locked.cob': BOX }, { encrypted: true }),
  });
  expect(await cards()).toMatchObject([
    { name: 'bomb.cob', status: 'failed', error: { code: 'too-large' } },
    { name: 'cut.zip', format: 'zip', status: 'failed', error: { code: 'damaged' } },
    { name: 'locked.cob', status: 'unsupported' },
  ]);
  expect((await cards('locked'))[0].error?.message).toMatch(/encrypted|password/);
  expect(await index()).toEqual({ ...NONE, unchanged: 3 });
});

it('gives the tags back when a damaged archive is whole again', async () => {
  const { folder, tag, tags, index } = await indexed({ 'pack.zip': PACK });
  await tag('a', 'pack.zip!/a.cob');
  put(folder, { 'pack.zip': PACK.subarray(0, 200) });
  await index();
  expect(await tags()).toEqual({ 'pack.zip': '' });
  put(folder, { 'pack.zip': PACK });
  await index();
  expect(await tags()).toEqual({ 'pack.zip!/a.cob': 'a', 'pack.zip!/old/b.cob': '' });
});
