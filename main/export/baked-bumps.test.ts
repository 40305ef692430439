import { expect, it } from 'vitest';
import { opened, panel } from '../assets/opened.fixture.ts';
import { picturesOf } from '../assets/pictures.ts';
import { pngFile, quarters } from '../images/pictures.fixture.ts';
import { buildScene } from '../scene/build-scene.ts';
import { converted } from './converted.fixture.ts';
import { readValidGlb } from './glb.fixture.ts';

const colors = [
  [1, 0, 0],
  [0, 0, 1],
];
const bumpyWood = () =>
  opened(
    [panel({ pattern: { kind: 'wood', scale: 1, colors }, bump: { path: 'b.png', amplitude: 1 } })],
    {
      'b.png': pngFile(quarters()),
    },
  );

it("keeps the bumps of a baked material on the mesh's own UVs", async () => {
  const root = (await readValidGlb((await converted(bumpyWood(), 'glb')).bytes)).getRoot();
  const [primitive] = root.listMeshes()[0].listPrimitives();
  expect(primitive.getMaterial().getNormalTextureInfo().getTexCoord()).toBe(1);
  expect(new Set(primitive.getAttribute('TEXCOORD_1').getArray())).toEqual(new Set([0, 1]));
});

it.each(['obj', 'usdz'] as const)('leaves them out of %s, and says so', async (format) => {
  const { files, text, messages } = await converted(bumpyWood(), format);
  expect(text + files.map(({ path }) => path).join()).not.toContain('b-normals');
  expect(messages).toContainEqual(expect.stringContaining('no maps that lie differently'));
});

it('keeps them on parts that are dense enough for vertex colours, in one material', async () => {
  const file = await bumpyWood();
  const [mesh] = file.model.meshes;
  const count = 3 * 50_002;
  const repeated = (indices: Uint32Array) =>
    new Uint32Array(2 * count).map((_, at) => indices[at % 6]);
  Object.assign(mesh, {
    indices: repeated(mesh.indices),
    uvs: { ...mesh.uvs, indices: repeated(mesh.uvs.indices) },
    polygons: undefined,
    parts: [0, count].map((start) => ({ ...mesh.parts[0], start, count })),
  });
  const scene = buildScene(file.model, { pictures: picturesOf(file), bakeSize: 16 });
  const [first, second] = scene.nodes[0].primitives;
  expect([first.surface.map, first.surface.normalMap.picture.name]).toEqual([
    undefined,
    'b-normals',
  ]);
  expect(second.surface).toBe(first.surface);
});
