import { join, relative } from 'node:path';
import { expect, it } from 'vitest';
import { DEFAULT_SETTINGS } from '../../../shared/export-settings.ts';
import { scratch } from '../../files/scratch.fixture.ts';
import { planExport } from './plan.ts';

async function planned(sources: [string, string?][], settings, out = scratch()) {
  const list = sources.map(([name, subfolder]) => ({ path: join('/in', name), subfolder }));
  const { items } = await planExport(list, out, { ...DEFAULT_SETTINGS, ...settings });
  return items.map(({ output }) => relative(out, output));
}

it('fills in a name pattern, and keeps the results apart', async () => {
  const sources: [string][] = [['sea/ship.COB'], ['sea/{ext}.cob'], ['Sea/Ship.cob']];
  expect(await planned(sources, { name: '{folder} {name}_{ext}' })).toEqual([
    'sea ship_cob.glb',
    'sea {ext}_cob.glb',
    'Sea Ship_cob-2.glb',
  ]);
});

it('gives the plain name to a model that can be converted, and not to its working file', async () => {
  const sources: [string][] = [['ship.blend'], ['ship.fbx'], ['ship.max'], ['ship.obj']];
  expect(await planned(sources, {})).toEqual([
    'ship-blend.glb',
    'ship.glb',
    'ship-max.glb',
    'ship-obj.glb',
  ]);
});

it('makes a tree that Windows takes, and that stays in the destination', async () => {
  const folders = ['../../up', 'aux/what?', 'Props', 'props', 'end. '];
  const sources = folders.map((folder, i): [string, string] => [`${i}/a.cob`, folder]);
  expect(await planned(sources, { layout: 'tree' })).toEqual([
    'unnamed/unnamed/up/a.glb',
    '_aux/what_/a.glb',
    'Props/a.glb',
    'Props/a-2.glb',
    'end/a.glb',
  ]);
});

it("gives no model's folder the name of one of the tree's", async () => {
  const settings = { layout: 'tree', format: 'collect' };
  expect(await planned([['ship.cob'], ['ship/hull.cob', 'ship']], settings)).toEqual([
    'ship-cob',
    'ship/hull',
  ]);
});

it('keeps both also when only the material file is there', async () => {
  const settings = { format: 'obj', existing: 'keep-both' };
  expect(await planned([['a.cob']], settings, scratch({ 'a.mtl': '' }))).toEqual(['a-2.obj']);
});
