import { expect, it } from 'vitest';
import type { Model } from '../../shared/model.ts';
import { rounded } from '../geometry/surfaces.fixture.ts';
import { buildScene } from '../scene/build-scene.ts';
import { blenderVersion } from './blender.ts';
import { bound, colladaFile, geometry, material } from './collada/document.fixture.ts';
import { readAs } from './context.fixture.ts';
import { entry } from './fbx/records.fixture.ts';
import { FbxScene, TRIANGLE } from './fbx/scene.fixture.ts';

const drawn = (model: Model) =>
  buildScene(model, { pictures: () => undefined, bakeSize: 16 }).nodes.flatMap(
    ({ primitives = [] }) => primitives,
  )[0];

const obj = (maker: string, color = '') =>
  readAs('a.obj', `usemtl m\nv 0 0 0 ${color}\nv 1 0 0 ${color}\nv 0 1 0 ${color}\nf 1 2 3\n`, {
    'a.mtl': `# ${maker}\nnewmtl m\nKd 0.5 0.5 0.5\n`,
  });

const collada = (maker: string) => {
  const asset = `<asset><contributor><authoring_tool>${maker}</authoring_tool></contributor></asset>`;
  const grey = material('<diffuse><color>0.5 0.5 0.5 1</color></diffuse>');
  return readAs('a.dae', colladaFile(asset + grey + geometry(), bound()));
};

const fbx = (maker: string) => {
  const scene = new FbxScene();
  scene.material(scene.mesh('A', TRIANGLE).node, 'Paint', { DiffuseColor: [0.5, 0.5, 0.5] });
  scene.before.push(entry('Creator', maker));
  return scene.read();
};

it.each([
  ['Blender (stable FBX IO) - 4.2.1 LTS - 5.12.4', 4.2],
  ['Blender version 2.79 (sub 0)', 2.79],
  ['Created in Blender version 4.0.2', 4],
  ['Created by Blender3D 247', 0],
  ['MeshLab 2.5, not Blender 3.0', 0],
])('finds the version in "%s"', (maker, version) => {
  expect(blenderVersion(maker)).toBe(version);
});

it.each([
  ['OBJ', obj],
  ['Collada', collada],
  ['FBX', fbx],
])("takes the colours of %s as linear only if they are Blender's", async (_, read) => {
  expect(drawn(await read('Blender 3.4.1')).surface.color[0]).toBeCloseTo(0.5, 3);
  expect(drawn(await read('Maya 2020.1')).surface.color[0]).toBeCloseTo(0.214, 3);
});

it('still takes the colours of vertices as sRGB', async () => {
  const { colors = [] } = drawn(await obj('Blender 3.4.1', '0.5 1 0'));
  expect(rounded([...colors].slice(0, 4), 3)).toEqual([0.214, 1, 0, 1]);
});

it.each([
  ['Created by Blender 3.4.1 - www.blender.org', 'z'],
  ['Created by Blender 3.4.1\ncomment Y-up', 'y'],
  ['VCGLIB generated', 'y'],
])('stands a PLY that says "%s" upright', async (comment, up) => {
  const header = `comment ${comment}\nelement vertex 1\nproperty float x\nproperty float y`;
  const model = await readAs('a.ply', `ply\nformat ascii 1.0\n${header}\nend_header\n1 2\n`);
  expect(model.conventions.up).toBe(up);
});

it("draws both sides of a face in Blender's Collada, as Blender does", async () => {
  const models = await Promise.all(['Blender 3.4.1', 'Maya'].map(collada));
  expect(models.map(({ meshes }) => meshes[0].parts[0].doubleSided)).toEqual([true, false]);
});

it('takes no up axis from the name of the scene', async () => {
  const upOf = async (comment: string) =>
    (await readAs('a.obj', `# ${comment}\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n`)).conventions.up;
  expect(await upOf("Blender v2.93.1 OBJ File: 'z_up.blend'")).toBe('y');
  expect(await upOf('Z-up.')).toBe('z');
});
