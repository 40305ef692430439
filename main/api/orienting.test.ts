// A model's up axis, and the view of its thumbnail.
import { readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { getBounds, WebIO } from '@gltf-transform/core';
import { expect, it } from 'vitest';
import { answer } from '../../shared/answer.ts';
import type { View } from '../../shared/orientation.ts';
import type { OrientationChange } from '../../shared/requests.ts';
import { bytesOf, eventually } from '../engine/engine.fixture.ts';
import { scratch } from '../files/scratch.fixture.ts';
import { boxFile } from '../formats/truespace/box.fixture.ts';
import { organiserOf } from './organiser.fixture.ts';

const VIEW: View = { from: [1, 0, 0], closeUp: { target: [0, 0, 0], distance: 9, fovDegrees: 30 } };

async function heightOf(glb: Buffer) {
  const document = await new WebIO().readBinary(new Uint8Array(glb));
  const { min, max } = getBounds(document.getRoot().getDefaultScene());
  return max[1] - min[1];
}

async function libraryOfOneBox() {
  const folder = scratch({ 'box.cob': boxFile({ size: [1, 2, 5] }) });
  const organiser = organiserOf(folder);
  await organiser.index(folder);
  const { id } = await organiser.details('box.cob');
  const orient = (change: OrientationChange) =>
    answer(organiser.api.orientations.$post({ json: { change, ids: [id] } }));
  const picture = async () => (await organiser.cards())[0].thumbnail;
  return { ...organiser, folder, id, orient, picture };
}

it('stands a model up in its thumbnail and its preview, until that is undone', async () => {
  const { api, id, orient, picture, undo, overview, details, found } = await libraryOfOneBox();
  const preview = { param: { id: String(id) }, query: {} };
  const height = async () => heightOf(await bytesOf(api.assets[':id'].preview.$get(preview)));
  const first = await picture();

  await orient({ up: '-y' });
  expect(await height()).toBeCloseTo(2);
  await eventually(picture).not.toBe(first);
  const stood = await picture();
  await orient({ view: VIEW });
  await eventually(picture).not.toBe(stood);
  expect(await found('closeUp')).toEqual([]);

  await orient({ up: null });
  expect(await overview()).toMatchObject({ undo: 'Change the up axis of 1 model' });
  await eventually(picture).toBe(first);
  expect(await height()).toBeCloseTo(5);
  await undo();
  expect(await details('box.cob')).toMatchObject({ up: '-y', view: VIEW });
  await undo();
  await eventually(picture).toBe(stood);
  await expect(orient({ view: { from: [0, 0, 0] } })).rejects.toThrow('A view needs a direction.');
});

it('exports a model again once it stands another way up', async () => {
  const { api, folder, orient } = await libraryOfOneBox();
  const json = { folder, destination: scratch(), settings: { format: 'glb' } } as const;
  const height = async () => heightOf(readFileSync(join(json.destination, 'box.glb')));
  await answer(api['standing-exports'].$post({ json }));
  await eventually(height).toBeCloseTo(5);
  await orient({ up: 'x' });
  await eventually(height).toBeCloseTo(1);
});

it('keeps both with a file that moves, and carries them to another library', async () => {
  const { folder, orient, index, picture, exportData } = await libraryOfOneBox();
  await orient({ up: 'x', view: VIEW });
  renameSync(join(folder, 'box.cob'), join(folder, 'crate.cob'));
  await index();
  const data = await exportData();
  expect(data.roots[0].assets).toMatchObject([{ path: 'crate.cob', up: 'x', view: VIEW }]);

  const second = organiserOf(folder);
  await second.importData(data);
  const thumbnail = await picture();
  expect(await second.details('crate.cob')).toMatchObject({ up: 'x', view: VIEW, thumbnail });
});

async function libraryOfTwo() {
  const folder = scratch({ 'z.cob': boxFile(), 'y.obj': 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3' });
  const organiser = organiserOf(folder);
  await organiser.index(folder);
  const both = () => Promise.all(['z.cob', 'y.obj'].map(organiser.details));
  const ids = (await both()).map(({ id }) => id);
  const orient = (change: OrientationChange) =>
    answer(organiser.api.orientations.$post({ json: { change, ids } }));
  return { ids, both, orient };
}

it('turns each of several models over from where it stands', async () => {
  const { both, orient } = await libraryOfTwo();
  await orient({ up: 'opposite' });
  expect(await both()).toMatchObject([{ up: '-z' }, { up: '-y' }]);
  await orient({ up: 'opposite' });
  expect(await both()).toMatchObject([{ up: 'z' }, { up: 'y' }]);
});

it('gives a close-up only to the model that it is of', async () => {
  const { ids, both, orient } = await libraryOfTwo();
  await orient({ view: VIEW, closeUpOf: ids[0] });
  expect((await both()).map(({ view }) => view)).toEqual([VIEW, { from: VIEW.from }]);
});
