// The routes that only the window uses.
import { rmSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { answer } from '../../shared/answer.ts';
import { readAddress } from '../engine/address.ts';
import { bytesOf, engineOn, eventually } from '../engine/engine.fixture.ts';
import { socketFetch } from '../engine/socket-fetch.ts';
import { readValidGlb, volumeOf } from '../export/glb.fixture.ts';
import { namesIn, put, scratch, type Files } from '../files/scratch.fixture.ts';
import { GltfFile } from '../formats/gltf/gltf.fixture.ts';
import { box, boxFile } from '../formats/truespace/box.fixture.ts';
import { writeTrueSpace } from '../formats/truespace/write/file.ts';
import { image } from '../formats/truespace/write/images.ts';
import { material } from '../formats/truespace/write/materials.ts';
import { mesh } from '../formats/truespace/write/objects.ts';
import { decodeImage } from '../images/codecs.ts';
import { BLUE, pixelAt, plain, pngFile, quarters, RED } from '../images/pictures.fixture.ts';

it("serves an asset's details, preview, chunks, bytes, images and textures", async () => {
  const children = [material({ color: [1, 1, 1], texture: { path: 'map.png' } })];
  const model = writeTrueSpace(
    [mesh({ name: 'Crate', ...box(), children }), image(quarters(4))],
    'ascii',
  );
  const engine = engineOn();
  await engine.index(scratch({ 'a.cob': model, 'map.png': pngFile(quarters()) }));
  const [{ id }] = await engine.cards();
  const get = (path: string) =>
    engine.link.fetch(new Request(`http://engine/api/assets/${id}${path}`));

  expect(await answer(get(''))).toMatchObject({ summary: { nodes: [{ name: 'Crate' }] } });
  const prepare = new Request('http://engine/api/assets/prepare-preview', { method: 'POST' });
  expect(await answer(engine.link.fetch(prepare))).toEqual({});
  expect(volumeOf(await readValidGlb(await bytesOf(get('/preview'))))).toBeCloseTo(24);
  const chunks = await answer(get('/chunks'));
  expect(chunks.map(({ type }) => type)).toEqual(['PolH', 'Mat1', 'CImg', 'END']);
  expect(await answer(get('/chunks/2'))).toMatchObject({ fields: { width: 4, height: 4 } });
  expect(String(await bytesOf(get('/bytes?offset=1&length=7')))).toBe('aligari');
  expect([...decodeImage(await bytesOf(get('/images/0'))).pixels.data]).toEqual([
    ...quarters(4).data,
  ]);
  expect((await bytesOf(get('/textures/0'))).toString('latin1', 8, 12)).toBe('WEBP');
  for (const part of ['chunks', 'images', 'textures'])
    expect((await get(`/${part}/9`)).status).toBe(404);
});

describe('a preview that nobody has asked for yet', () => {
  async function indexed() {
    const children = [material({ color: [1, 1, 1], texture: { path: 'map.png' } })];
    const model = writeTrueSpace([mesh({ name: 'Crate', ...box(), children })], 'ascii');
    const folder = scratch({ 'a.cob': model, 'map.png': pngFile(quarters()) });
    const engine = engineOn();
    await engine.index(folder);
    const [{ id }] = await engine.cards();
    const get = (route: string) =>
      engine.link.fetch(new Request(`http://engine/api/assets/${id}/${route}`));
    return { folder, get };
  }

  it('is the same as one that is asked for', async () => {
    const { get } = await indexed();
    expect(await bytesOf(get('quick-preview'))).toEqual(await bytesOf(get('preview')));
  });

  it('is not made with a large texture', async () => {
    const { folder, get } = await indexed();
    writeFileSync(join(folder, 'map.png'), Buffer.alloc(9_000_000, 1), { flag: 'a' });
    expect((await get('quick-preview')).status).toBe(204);
  });

  it('is not made with a texture that is large only once it is decoded', async () => {
    const { folder, get } = await indexed();
    const data = new Uint8Array(3000 * 3000 * 4);
    writeFileSync(join(folder, 'map.png'), pngFile({ width: 3000, height: 3000, data }));
    expect((await get('quick-preview')).status).toBe(204);
  });

  it.for(['a.cob', 'map.png'])(
    'is not made if %s has gone to the cloud',
    async (name, { skip }) => {
      const { folder, get } = await indexed();
      // A file that is one hole has a size and no blocks, as a placeholder does.
      for (const size of [0, 50_000]) truncateSync(join(folder, name), size);
      skip(statSync(join(folder, name)).blocks > 0, 'This file system has no sparse files.');
      expect((await get('quick-preview')).status).toBe(204);
    },
  );
});

it('serves a stand-in with a plain, a textured and a see-through surface', async () => {
  const engine = engineOn();
  const get = (part: string) =>
    engine.link.fetch(new Request(`http://engine/api/stand-in/${part}`));

  expect((await answer(get('summary'))).nodes).toHaveLength(3);
  const materials = (await readValidGlb(await bytesOf(get('preview')))).getRoot().listMaterials();
  expect(materials.map((it) => [it.getAlphaMode(), it.getBaseColorTexture() !== null])).toEqual([
    ['OPAQUE', false],
    ['OPAQUE', true],
    ['BLEND', false],
  ]);
});

describe('the embedded image of an identical copy', () => {
  async function indexed(files: Files) {
    const folder = scratch(files);
    const engine = engineOn();
    await engine.index(folder);
    const cards = await engine.cards();
    const colourOf = async (name: string) => {
      const { id } = cards.find(({ path }) => path === join(folder, name));
      const request = new Request(`http://engine/api/assets/${id}/images/0`);
      return pixelAt(decodeImage(await bytesOf(engine.link.fetch(request))).pixels, 0, 0);
    };
    return { folder, colourOf };
  }

  it('is not that of a file which was edited since it was read', async () => {
    const holding = (color) => writeTrueSpace([mesh(box()), image(plain(color))], 'little-endian');
    const { folder, colourOf } = await indexed({ 'a.cob': holding(RED), 'b.cob': holding(RED) });
    put(folder, { 'a.cob': holding(BLUE) });
    expect([await colourOf('a.cob'), await colourOf('b.cob')]).toEqual([BLUE, RED]);

    rmSync(join(folder, 'b.cob'));
    expect(await colourOf('b.cob'), 'from the cache').toEqual(RED);
  });

  it('comes from its own buffer file', async () => {
    const painted = (folder: string, color) => {
      const file = new GltfFile();
      // Pictures of one length give the two files the same JSON.
      const picture = Buffer.concat([pngFile(plain(color))], 1024);
      const parts = {
        meshes: [{ primitives: [file.square({}, { material: 0 })] }],
        materials: [{ pbrMetallicRoughness: { baseColorTexture: { index: 0 } } }],
        textures: [{ source: 0 }],
        images: [{ bufferView: file.view(picture) }],
      };
      return { [`${folder}/a.gltf`]: file.json(parts, 'a.bin'), [`${folder}/a.bin`]: file.body };
    };
    const { colourOf } = await indexed({ ...painted('red', RED), ...painted('blue', BLUE) });
    expect([await colourOf('red/a.gltf'), await colourOf('blue/a.gltf')]).toEqual([RED, BLUE]);
  });

  it('is not that of a copy which lacks its buffer file', async () => {
    const file = new GltfFile();
    const inline = `data:image/png;base64,${pngFile(plain(BLUE)).toString('base64')}`;
    const parts = {
      meshes: [{ primitives: [file.square({}, { material: 0 })] }],
      materials: [
        {
          pbrMetallicRoughness: { baseColorTexture: { index: 0 } },
          emissiveTexture: { index: 1 },
          emissiveFactor: [1, 1, 1],
        },
      ],
      textures: [{ source: 0 }, { source: 1 }],
      images: [{ bufferView: file.bufferViews.length }, { uri: inline }],
    };
    const picture = pngFile(plain(RED));
    file.bufferViews.push({ buffer: 1, byteLength: picture.length });
    const buffers = [
      { byteLength: file.body.length, uri: `data:;base64,${file.body.toString('base64')}` },
      { byteLength: picture.length, uri: 'picture.bin' },
    ];
    const json = file.json({ ...parts, buffers });
    const { colourOf } = await indexed({
      'whole/deep/down/a.gltf': json,
      'whole/deep/down/picture.bin': picture,
      'bare/a.gltf': json,
    });
    const colours = [await colourOf('bare/a.gltf'), await colourOf('whole/deep/down/a.gltf')];
    expect(colours).toEqual([BLUE, RED]);
  });
});

it('exports in the background, and reports which assets failed', async () => {
  const folder = scratch({ 'a.cob': boxFile(), 'gone.cob': boxFile() });
  const { api, cards, index } = engineOn();
  await index(folder);
  rmSync(join(folder, 'gone.cob'));
  const ids = (await cards()).map(({ id }) => id);
  const json = {
    ids,
    format: 'glb',
    destination: scratch(),
    animation: true,
    existing: 'skip',
  } as const;

  expect(await answer(api.exports.names.$post({ json }))).toEqual(['a.glb', 'gone.glb']);
  const param = { id: String((await answer(api.exports.$post({ json }))).id) };
  await eventually(() => answer(api.exports[':id'].$get({ param }))).toMatchObject({
    state: 'done',
    finished: 2,
    failedAssets: [ids[1]],
  });
  expect(namesIn(json.destination)).toEqual(['a.glb']);
});

it('tells a listener which assets have changed', async () => {
  const { api, cards, index, tag } = engineOn();
  const { body } = await api.events.$get();
  let heard = '';
  void body
    .pipeThrough(new TextDecoderStream())
    .pipeTo(new WritableStream({ write: (text) => void (heard += text) }));
  await index(scratch({ 'a.cob': boxFile() }));
  // Once all is read, any card may have gained a duplicate.
  await eventually(() => heard).toContain('data: {"type":"library","assets":"all"}');
  const [{ id, path }] = await cards();
  heard = '';
  await tag('hero', path);
  await eventually(() => heard).toContain(`data: {"type":"library","assets":[${id}]}`);
});

it('lists the folders in a folder in natural order, without hidden ones', async () => {
  const path = scratch({ 'set 10/x': '', 'set 2/x': '', '.hidden/x': '', 'file.cob': '' });
  const { folders } = await answer(engineOn().api.folders.$get({ query: { path: `"${path}"` } }));
  expect(folders.map(({ name }) => name)).toEqual(['set 2', 'set 10']);
});

it('refuses a request that is malformed, or lacks the token', async () => {
  const { library, overview } = engineOn();
  await overview();
  const address = readAddress(library);
  const statusOf = async (path: string, body: string, token = address.token) => {
    const call = { method: body ? 'POST' : 'GET', path, body: Buffer.from(body) };
    return (await socketFetch({ ...address, token }, call)).status;
  };
  expect(await statusOf('/api/overview', '', 'wrong')).toBe(401);
  expect(await statusOf('/api/roots', '{"path":')).toBe(400);
  expect(await statusOf('/api/roots', '{"path":7}')).toBe(400);
  expect(await statusOf('/api/assets/seven', '')).toBe(400);
  expect(await statusOf('/api/assets/7', '')).toBe(404);
});
