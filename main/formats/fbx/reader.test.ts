import { describe, expect, it } from 'vitest';
import type { Model } from '../../../shared/model.ts';
import { countTriangles, measureBounds } from '../../geometry/measure.ts';
import { rounded } from '../../geometry/surfaces.fixture.ts';
import { readAs } from '../context.fixture.ts';
import { expectSound } from '../soundness.fixture.ts';
import { block, entry } from './records.fixture.ts';
import { sampleScene } from './sample.fixture.ts';
import { FbxScene, TRIANGLE, type Settings } from './scene.fixture.ts';

const contentOf = ({ nodes, meshes, skins, materials, references, images, ...rest }: Model) =>
  rounded({
    nodes: nodes.map((node) => ({ ...node, chunk: undefined })),
    images: images.map(({ width }) => width),
    tracks: rest.animations.map((animation) => animation.decode(() => {})),
    others: [meshes, skins, materials, references, rest.conventions, rest.warnings],
  });

describe.each([6100, 7400, 7500])('version %i', (version) => {
  const scene = sampleScene(version);
  const text = scene.ascii();

  it('gives a sound model', async () => {
    const model = await readAs('a.fbx', scene.binary());
    expect(model.description).toBe(`FBX ${version / 1000}, binary`);
    expect(model.warnings).toEqual([]);
    expect(countTriangles(model)).toBe(5);
    expect(model.nodes[0]).toMatchObject({ name: 'Tür "A": {1}; x', translation: [1.5, -2, 0.03] });
    await expectSound(model);
  });

  it.each([
    ['big-endian', scene.binary({ bigEndian: true, deflates: true })],
    ['deflated', scene.binary({ deflates: true })],
    ['ASCII', text],
    ['CR LF and a byte order mark', `\ufeff${text.replaceAll('\n', '\r\n')}`],
    ['CR', text.replaceAll('\n', '\r')],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['big-endian UTF-16', Buffer.from(text, 'utf16le').swap16()],
    ['Windows-1252', Buffer.from(text, 'latin1')],
    ['stray spaces', text.replace(/^(\w+): /gm, ' \t$1 :\t')],
    ['a long comment', `; ${'-'.repeat(2000)}\n${text}`],
  ])('reads the same from %s', async (_, file) => {
    expect(contentOf(await readAs('A.FBX', file))).toEqual(contentOf(scene.read()));
  });

  it('lists the same chunks for both encodings, with their fields', () => {
    for (const model of [scene.read('ascii'), scene.read('binary')]) {
      const chunk = model.nodes[0].chunk!;
      expect(model.chunks[chunk]).toMatchObject({ type: 'Model', title: 'Node' });
      expect(model.chunks[model.chunks[chunk].parent!].type).toBe('Objects');
      expect(model.readFields(chunk)).toMatchObject({
        values: expect.arrayContaining(['Model::Tür "A": {1}; x', 'Mesh']),
        properties: { 'Lcl Rotation': [10, 20, 30] },
      });
      const normals = [0, 0, 1, 1, 0, 0];
      expect(
        model.readFields(model.chunks.findIndex(({ title }) => title === 'Normals')),
      ).toMatchObject({
        MappingInformationType: 'ByPolygon',
        Normals: version < 7000 ? normals : { length: 6, first: normals },
      });
    }
  });
});

it("gives each chunk's place in the file", () => {
  const scene = sampleScene();
  const bytes = Buffer.from(scene.ascii());
  const { offset, headerSize, size } = scene
    .read('ascii')
    .chunks.find(({ type }) => type === 'Video')!;
  expect(bytes.toString('utf8', offset, offset + headerSize + size)).toMatch(/^Video: \d+[^}]+}$/);

  const sections = scene.read().chunks.filter(({ parent }) => parent === null);
  const ends = sections.map((it) => it.offset + it.headerSize + it.size);
  expect([27, ...ends]).toEqual([...sections.map((it) => it.offset), scene.binary().length - 13]);
});

it('stops listing the blocks of objects in a very large file, and still lists the objects', () => {
  const scene = new FbxScene();
  const blocks = Array(25_000).fill(block('PoseNode', [], entry('Node', 1)));
  scene.add('Pose', 'Bind', 'BindPose', {}, ...blocks);
  scene.mesh('Last', TRIANGLE);
  const { chunks } = scene.read('ascii');
  expect(chunks.slice(20_000).map(({ type }) => type)).toEqual([
    'Model',
    'Geometry',
    'Connections',
  ]);
});

it('is known by its content under another name', async () => {
  const scene = sampleScene();
  for (const file of [scene.ascii(), scene.binary()]) {
    expect((await readAs('a.obj', file)).format).toBe('fbx');
  }
});

it.each([
  ['; Kaydara FBX 5.0.0 project file\nModel: "Model::a" {\n}', /FBX 5\.0.*Converter/],
  [new FbxScene(3000).binary(), /FBX 3\.0/],
])('names the version of a file that is too old', async (file, message) => {
  await expect(readAs('a.fbx', file)).rejects.toMatchObject({
    code: 'unsupported',
    message: expect.stringMatching(message),
  });
});

describe('global settings', () => {
  function readWith(settings: Settings): Model {
    const scene = new FbxScene();
    scene.before.push(block('GlobalSettings', [], scene.properties(settings)));
    scene.mesh('A', TRIANGLE);
    return scene.read();
  }

  it("states 3ds Max's axes and units, and leaves the numbers alone", () => {
    const axes = { UpAxis: 2, FrontAxis: 1, FrontAxisSign: -1 };
    const model = readWith({ ...axes, UnitScaleFactor: 100, OriginalUnitScaleFactor: 2.54 });
    expect(model).toMatchObject({
      conventions: { up: 'z', front: [0, -1, 0], handedness: 'right', metresPerUnit: 1 },
      displayUnit: 'in',
    });
    expect(measureBounds(model)).toEqual({ min: [0, 0, 0], max: [1, 1, 1] });
  });

  it.each([
    ['-z', { FrontAxisSign: -1, CoordAxisSign: -1 }, [-1, 0, -1]],
    ['+x', { FrontAxis: 0, CoordAxis: 2, CoordAxisSign: -1 }, [-1, 0, 0]],
    ['-x', { FrontAxis: 0, FrontAxisSign: -1, CoordAxis: 2 }, [0, 0, -1]],
  ])('turns a scene that faces %s to face +z', (_, axes, min) => {
    const model = readWith(axes);
    expect([rounded(measureBounds(model).min), model.conventions.front]).toEqual([min, [0, 0, 1]]);
  });

  it('tells a left-handed file', () => {
    expect(readWith({ CoordAxisSign: -1 }).conventions.handedness).toBe('left');
  });

  it('turns over a scene whose up is a negative axis', () => {
    const model = readWith({ UpAxisSign: -1, CoordAxisSign: -1 });
    expect(rounded(measureBounds(model))).toEqual({ min: [-1, -1, 0], max: [0, 0, 1] });
  });

  it("falls back on Maya's for nonsense", () => {
    const { conventions } = readWith({ UpAxis: 0, UnitScaleFactor: 0 });
    expect(conventions).toMatchObject({ up: 'y', handedness: 'right', metresPerUnit: 0.01 });
  });
});
