import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import type { ReferenceReport } from '../../shared/reports.ts';
import { put, scratch, stateOf } from '../files/scratch.fixture.ts';
import { zipFile } from '../files/zip.fixture.ts';
import { boxFile } from '../formats/truespace/box.fixture.ts';
import { BLUE, pixelAt, plain, pngFile, RED } from '../images/pictures.fixture.ts';
import { openModel, type OpenedModel } from './open-model.ts';
import { opened, panel } from './opened.fixture.ts';
import { picturesOf } from './pictures.ts';
import { inspectModel } from './summary.ts';
import { drawThumbnail } from './thumbnail.ts';

const colourOf = (model: OpenedModel) => pixelAt(picturesOf(model)(0).pixels, 0, 0);

describe('a model in an archive', () => {
  const packWith = (picture: Uint8Array) => ({
    'pack.zip': zipFile({ 'a.cob': boxFile({ texture: 'maps\\a.png' }), 'maps/a.png': picture }),
  });

  it('is described and drawn with its texture, and nothing is unpacked', async () => {
    const folder = scratch(packWith(pngFile(plain(RED))));
    const path = join(folder, 'pack.zip!/a.cob');
    const before = stateOf(folder);
    expect(inspectModel(await openModel(path), false)).toMatchObject({
      triangles: 12,
      textures: [{ status: 'found', path: join(folder, 'pack.zip!/maps/a.png') }],
    });
    expect(colourOf(await openModel(path))).toEqual(RED);
    expect(stateOf(folder)).toEqual(before);
  });

  it('gets the new texture once the archive is replaced', async () => {
    const folder = scratch(packWith(pngFile(plain(RED))));
    const path = join(folder, 'pack.zip!/a.cob');
    expect(colourOf(await openModel(path))).toEqual(RED);
    put(folder, packWith(pngFile(plain(BLUE, 64))));
    expect(colourOf(await openModel(path))).toEqual(BLUE);
  });
});

it('counts as used only the maps that are drawn or exported', async () => {
  const { textures } = await opened([
    panel({ texture: { path: 'worn.png' }, environment: 'sky.png' }),
  ]);
  const unused = Object.fromEntries(textures.map((it) => [it.reference, it.unused]));
  expect(unused).toEqual({ 'worn.png': undefined, 'sky.png': true });
});

it('leaves a companion in the cloud when it may not be downloaded', async () => {
  const folder = scratch({
    'a.obj': 'mtllib a.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3',
    'a.mtl': '',
  });
  truncateSync(join(folder, 'a.mtl'), 100_000);
  const read = async (download: boolean) =>
    (await openModel(join(folder, 'a.obj'), { download })).companions;
  expect([await read(false), await read(true)]).toEqual([[], [join(folder, 'a.mtl')]]);
});

it('misses only the companions that the reader needed, whatever its warnings say', async () => {
  // The warning about "data.mtl" holds the text "a.mtl", which was only a guess.
  const folder = scratch({ 'a.obj': 'mtllib data.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3' });
  const reports: ReferenceReport[] = [];
  await openModel(join(folder, 'a.obj'), { onLookup: ({ report }) => reports.push(report) });
  const unused = Object.fromEntries(reports.map((it) => [it.reference, it.unused]));
  expect(unused).toEqual({ 'data.mtl': undefined, 'a.mtl': true });
});

describe('a texture that is only in the cloud', () => {
  async function drawnTexture(download?: boolean) {
    const folder = scratch({ 'a.cob': boxFile({ texture: 'a.png' }), 'a.png': '' });
    truncateSync(join(folder, 'a.png'), 100_000);
    const opened = await openModel(join(folder, 'a.cob'), { download });
    expect(await drawThumbnail(opened, 16)).toBeDefined();
    return opened.textures[0];
  }

  it('is found but left unread when it may not be downloaded', async () => {
    expect(await drawnTexture(false)).toMatchObject({
      status: 'found',
      problem: expect.stringContaining('only in the cloud'),
    });
  });

  it('is read by default', async () => {
    // The stand-in holds only zeros, which is how its being read shows.
    expect((await drawnTexture()).problem).toContain("can't be decoded");
  });

  it('is not confused with one that is on the disk', async () => {
    const folder = scratch({
      'a.cob': boxFile({ texture: 'a.png' }),
      'a.png': pngFile(plain(RED)),
    });
    expect(colourOf(await openModel(join(folder, 'a.cob'), { download: false }))).toEqual(RED);
  });
});
