import { createHash } from 'node:crypto';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { unzipSync } from 'fflate';
import { expect, it } from 'vitest';
import { openModel } from '../../assets/open-model.ts';
import { listArchive } from '../../files/archive.ts';
import { readWholeFile } from '../../files/read-file.ts';
import { namesIn, put, scratch } from '../../files/scratch.fixture.ts';
import { boxFile } from '../../formats/truespace/box.fixture.ts';
import { pngFile, quarters } from '../../images/pictures.fixture.ts';
import { contentsOf, exportFrom, filesIn } from './batch.fixture.ts';
import { writeZip } from './zip-writer.ts';

const COLLECT = { format: 'collect' } as const;
const [WOOD, OTHER_WOOD] = [4, 8].map((size) => pngFile(quarters(size)));
const PAIR = {
  'x/ship.cob': boxFile({ texture: 'wood.png' }),
  'x/wood.png': WOOD,
  'y/ship.cob': boxFile({ texture: 'C:\\TS\\WOOD.PNG' }),
  'y/maps/wood.png': OTHER_WOOD,
};
const SHIPS = ['x/ship.cob', 'y/ship.cob'];

function expectSums(files: Record<string, string>) {
  const { 'manifest.sha256': manifest, ...rest } = files;
  const sumOf = (name: string) => createHash('sha256').update(rest[name], 'latin1').digest('hex');
  const lines = Object.keys(rest)
    .sort()
    .map((name) => `${sumOf(name)}  ${name}\n`);
  expect(manifest).toBe(lines.join(''));
}

it.each([
  ['maps\\wood.png', 'p/m/maps/wood.png', 'a/maps/wood.png', 'found'],
  ['..\\..\\maps\\wood.png', 'maps/wood.png', 'a/maps/wood.png', 'found'],
  ['WOOD.PNG', 'p/m/maps/wood.png', 'a/WOOD.PNG', 'found'],
  ['C:\\TS\\WOOD.TGA', 'p/m/wood.png', 'a/WOOD.png', 'relocated'],
  [`${'../'.repeat(30)}wood.png`, 'p/m/wood.png', 'a/wood.png', 'relocated'],
  ['what?/wood.png', 'p/m/wood.png', 'a/wood.png', 'relocated'],
])('lays the texture %s where the copy finds it', async (texture, from, to, status) => {
  const model = boxFile({ texture });
  const [folder, out] = [scratch({ 'p/m/a.cob': model, [from]: WOOD }), scratch()];
  const [{ outputs, warnings }] = await exportFrom(folder, ['p/m/a.cob'], out, COLLECT);
  rmSync(folder, { recursive: true });
  expect(warnings).toEqual([]);
  expect(readFileSync(outputs[0]).equals(model)).toBe(true);
  expect((await openModel(outputs[0])).textures).toMatchObject([{ status, path: join(out, to) }]);
  expectSums(contentsOf(out));
});

it.each([
  [{ 'wood.psd': '8BPS' }, ['a/wood.png', 'a/wood.psd'], []],
  [{}, ['a/wood.png'], [{ message: expect.stringContaining('wood.psd is copied as wood.png') }]],
])('copies the original of a converted picture, or warns', async (beside, copies, warnings) => {
  const folder = scratch({
    'a.cob': boxFile({ texture: 'wood.psd' }),
    'wood.png': WOOD,
    ...beside,
  });
  const out = scratch();
  expect(await exportFrom(folder, ['a.cob'], out, COLLECT)).toMatchObject([{ warnings }]);
  expect(filesIn(join(out, 'a')).map((it) => `a/${it}`)).toEqual(['a/a.cob', ...copies]);
});

it('copies an original that lies where the model says, and its stand-in from elsewhere', async () => {
  const model = boxFile({ texture: 'maps/wood.exr' });
  const folder = scratch({ 'a.cob': model, 'maps/wood.exr': 'v/1', 'wood.png': WOOD });
  const out = scratch();
  await exportFrom(folder, ['a.cob'], out, COLLECT);
  expect(filesIn(join(out, 'a'))).toEqual(['a.cob', 'maps/wood.exr', 'maps/wood.png']);
});

it('takes the original beside its stand-in, and not a namesake beside the model', async () => {
  const model = boxFile({ texture: 'C:\\art\\maps\\wood.exr' });
  const folder = scratch({
    'a.cob': model,
    'maps/wood.exr': 'Own',
    'maps/wood.png': WOOD,
    'wood.exr': 'Other',
  });
  const out = scratch();
  await exportFrom(folder, ['a.cob'], out, COLLECT);
  expect(contentsOf(out)['a/wood.exr']).toBe('Own');
});

it('copies the pictures of a glTF that are not drawn', async () => {
  const gltf = {
    asset: { version: '2.0' },
    images: ['wood.png', 'maps/wood.ktx2', 'spare%201.png'].map((uri) => ({ uri })),
    textures: [{ source: 0, extensions: { KHR_texture_basisu: { source: 1 } } }],
    materials: [{ pbrMetallicRoughness: { baseColorTexture: { index: 0 } } }],
  };
  const pictures = { 'maps/wood.ktx2': WOOD, 'spare 1.png': WOOD, 'wood.png': WOOD };
  const [folder, out] = [scratch({ 'a.gltf': JSON.stringify(gltf), ...pictures }), scratch()];
  expect(await exportFrom(folder, ['a.gltf'], out, COLLECT)).toMatchObject([{ warnings: [] }]);
  expect(filesIn(join(out, 'a'))).toEqual(['a.gltf', ...Object.keys(pictures)]);
});

it('keeps the routes from an OBJ to its MTL, and from there to each texture', async () => {
  const maps = ['../my%20maps/a.png', 'C:\\one\\b.png', 'C:\\two\\b.png'];
  const pictures = [2, 4, 8].map((size) => pngFile(quarters(size)));
  const faces = maps.map((_, i) => `usemtl m${i}\nf 1/1 2/1 3/1\n`).join('');
  const folder = scratch({
    'models/ship.obj': `mtllib ../paint/ship.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\n${faces}`,
    'paint/ship.mtl': maps.map((map, i) => `newmtl m${i}\nmap_Kd ${map}\n`).join(''),
    'my maps/a.png': pictures[0],
    'paint/one/b.png': pictures[1],
    'paint/two/b.png': pictures[2],
  });
  const out = scratch();
  const [{ outputs }] = await exportFrom(folder, ['models/ship.obj'], out, COLLECT);
  rmSync(folder, { recursive: true });
  const { companions, textures } = await openModel(outputs[0]);
  expect(companions).toEqual([join(out, 'ship/paint/ship.mtl')]);
  expect(textures[0]).toMatchObject({ status: 'found', path: join(out, 'ship/my maps/a.png') });
  expect(textures.map(({ path }) => readFileSync(path))).toEqual(pictures);
});

it.each(['lost.mtl', 'my paint.mtl'])(
  'warns that %s is missing, and not of the names that were only guessed',
  async (name) => {
    const folder = scratch({ 'a.obj': `mtllib ${name}\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3` });
    const [{ warnings }] = await exportFrom(folder, ['a.obj'], scratch(), COLLECT);
    expect(warnings.map(({ message }) => message)).toEqual([`The file ${name} was not found.`]);
  },
);

it("warns of a missing buffer that holds only a glTF's keys", async () => {
  const gltf = {
    asset: { version: '2.0' },
    nodes: [{}],
    buffers: [{ uri: 'keys.bin', byteLength: 12 }],
    bufferViews: [{ buffer: 0, byteLength: 12 }],
    accessors: ['SCALAR', 'VEC3'].map((type) => ({
      bufferView: 0,
      componentType: 5126,
      count: 1,
      type,
    })),
    animations: [
      {
        samplers: [{ input: 0, output: 1 }],
        channels: [{ sampler: 0, target: { node: 0, path: 'translation' } }],
      },
    ],
  };
  const folder = scratch({ 'a.gltf': JSON.stringify(gltf) });
  const [{ warnings }] = await exportFrom(folder, ['a.gltf'], scratch(), COLLECT);
  expect(warnings.map(({ message }) => message)).toEqual(['The file keys.bin was not found.']);
});

it.each(['clip.mp4', 'bell.mp3', 'oak.avif', 'oak.rgb'])(
  "takes %s along, though Vitrine can't show it",
  async (texture) => {
    const [folder, out] = [scratch({ 'a.cob': boxFile({ texture }), [texture]: 'x' }), scratch()];
    const [{ warnings }] = await exportFrom(folder, ['a.cob'], out, COLLECT);
    expect([warnings, contentsOf(out)[`a/${texture}`]]).toEqual([[], 'x']);
  },
);

it("copies a model that it can't read, and says that its textures are unknown", async () => {
  const [folder, out] = [scratch({ 'a.blend': 'BLENDER-v300' }), scratch()];
  const files = await exportFrom(folder, ['a.blend'], out, COLLECT);
  expect(files).toMatchObject([{ status: 'done', warnings: [{ code: 'dropped' }] }]);
  expect(contentsOf(out)['a/a.blend']).toBe('BLENDER-v300');
});

it('takes no file along that only poses as a texture', async () => {
  const secret = join(scratch({ 'key.bin': 'secret' }), 'key.bin');
  const [folder, out] = [scratch({ 'a.cob': boxFile({ texture: secret }) }), scratch()];
  const [{ warnings }] = await exportFrom(folder, ['a.cob'], out, COLLECT);
  expect(warnings).toHaveLength(1);
  expect(filesIn(out)).toEqual(['a/a.cob', 'manifest.sha256']);
});

it('completes a collection and its manifest when it is run again', async () => {
  const [folder, out] = [scratch(PAIR), scratch()];
  await exportFrom(folder, SHIPS, out, COLLECT);
  const whole = contentsOf(out);
  for (const name of ['manifest.sha256', 'ship-2/WOOD.PNG']) rmSync(join(out, name));
  expect(await exportFrom(folder, SHIPS, out, COLLECT)).toMatchObject([
    { status: 'skipped' },
    { status: 'done' },
  ]);
  expect(contentsOf(out)).toEqual(whole);

  put(folder, { 'boat.cob': boxFile() });
  await exportFrom(folder, ['boat.cob'], out, COLLECT);
  expect(filesIn(out)).toHaveLength(6);
  expectSums(contentsOf(out));
});

it('collects into a ZIP that is the same each time, with the textures of each model', async () => {
  const [folder, out] = [scratch(PAIR), scratch()];
  const files = await exportFrom(folder, SHIPS, join(out, 'pack.zip'), COLLECT);
  await exportFrom(folder, SHIPS, out, { format: 'zip' });
  expect(namesIn(out)).toEqual(['models.zip', 'pack.zip']);
  expect(contentsOf(out)['models.zip']).toBe(contentsOf(out)['pack.zip']);

  const entries = Object.entries(unzipSync(readFileSync(join(out, 'pack.zip'))));
  expectSums(
    Object.fromEntries(entries.map(([name, it]) => [name, Buffer.from(it).toString('latin1')])),
  );
  for (const [index, wood] of [WOOD, OTHER_WOOD].entries()) {
    const [{ path }] = (await openModel(files[index].outputs[0])).textures;
    expect(readWholeFile(path).equals(wood)).toBe(true);
  }
});

it('leaves no ZIP after a cancel, and never replaces one that holds a source', async () => {
  const [folder, out] = [scratch(PAIR), scratch()];
  const zip = join(out, 'pack.zip');
  const control = new AbortController();
  const cancelling = { signal: control.signal, onProgress: () => control.abort() };
  expect(await exportFrom(folder, SHIPS, zip, COLLECT, cancelling)).toEqual([]);
  expect(namesIn(out)).toEqual([]);

  await exportFrom(folder, SHIPS, zip, COLLECT);
  const before = contentsOf(out);
  const files = await exportFrom(out, ['pack.zip!/ship/ship.cob'], zip, {
    ...COLLECT,
    existing: 'replace',
  });
  expect(files).toMatchObject([{ status: 'skipped' }]);
  expect(contentsOf(out)).toEqual(before);
});

it('writes more entries than a plain ZIP can count', async () => {
  const path = join(scratch(), 'many.zip');
  const contents = Buffer.from('x');
  const packed = { size: 1, crc: crc32(contents), isDeflated: false };
  await writeZip(
    path,
    Array.from({ length: 65_600 }, (_, i) => ({ name: `é${i}`, size: 1, packed, contents })),
  );
  expect(listArchive(path)).toHaveLength(65_600);
  expect(String(readWholeFile(`${path}!/é65599`))).toBe('x');
});
