// What becomes of the values at a mesh's corners.
import { expect, it } from 'vitest';
import { opened } from '../assets/opened.fixture.ts';
import { readAs } from '../formats/context.fixture.ts';
import { riggedSquare } from '../formats/gltf/gltf.fixture.ts';
import { rounded } from '../geometry/surfaces.fixture.ts';
import { buildScene } from './build-scene.ts';
import { posed } from './pose.ts';

const sceneOf = (model) => buildScene(model, { pictures: () => undefined, bakeSize: 16 });

it.each([
  ['joins the corners of a vertex that each have a normal of their own, all equal', 0, 4],
  ['keeps those apart whose normal differs', 1, 7],
])('%s', async (_, slant, vertexCount) => {
  const faces = [
    [1, 2, 3],
    [1, 3, 4],
    [1, 4, 2],
    [2, 4, 3],
  ];
  const lines = faces.flatMap((face, at) => [
    ...face.map(() => `vn ${at === 0 ? slant : 0} 0 1`),
    `f ${face.map((vertex, corner) => `${vertex}//${corner - 3}`).join(' ')}`,
  ]);
  const model = await readAs(
    'a.obj',
    ['v 0 0 0', 'v 1 0 0', 'v 0 1 0', 'v 0 0 1', ...lines].join('\n'),
  );
  expect(sceneOf(model).nodes[0].primitives[0].positions).toHaveLength(vertexCount * 3);
});

it('puts a stretch in the bind matrices into the vertices, and turns their normals by it', async () => {
  const { model } = await opened(riggedSquare());
  const [mesh] = model.meshes;
  mesh.normals = { values: Float32Array.of(0.6, 0, 0.8), indices: mesh.indices.map(() => 0) };
  // The node's own shape must make no difference.
  model.nodes[0].scale = [1, 1, 4];
  const { inverseBindMatrices } = model.skins[0];
  inverseBindMatrices[0] = inverseBindMatrices[16] = 0.5;

  const scene = sceneOf(model);
  const direction = ([x, , z]: Float32Array, depth = 1) => rounded([x / (z / depth)])[0];
  expect(direction(scene.nodes[0].primitives[0].normals)).toBe(1.5);
  const [across, , , , , up] = scene.skins[0].inverseBindMatrices;
  expect(across).toBeCloseTo(up);

  const [statue] = posed(scene).nodes[0].primitives;
  expect(direction(statue.normals, 4)).toBe(1.5);
  const xs = statue.positions.filter((_, at) => at % 3 === 0).map((x) => x + 100);
  expect(rounded([Math.min(...xs), Math.max(...xs)])).toEqual([-0.5, 1.5]);
});
