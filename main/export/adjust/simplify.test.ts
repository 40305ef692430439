import { MeshoptSimplifier } from 'meshoptimizer/simplifier';
import { expect, it, onTestFinished, vi } from 'vitest';
import { opened } from '../../assets/opened.fixture.ts';
import { cogsFile, TETRAHEDRON } from '../../formats/cogs/cogs.fixture.ts';
import { sphereMesh } from '../../geometry/sphere.ts';
import { signedVolume } from '../../geometry/surfaces.fixture.ts';
import { converted, stlTriangles } from '../converted.fixture.ts';
import { convertToScene } from '../to-scene.ts';
import { trianglesIn } from './contents.ts';
import { simplified } from './simplify.ts';

/** A dense ball, and a tetrahedron called Pop. */
function ballAndPop(popScale: number) {
  const { positions, indices } = sphereMesh([0, 0, 0], 1, 48);
  const ball = { positions: [...positions], indices32: [...indices] };
  const nodes = [
    { name: 'Ball', mesh: 0, count: indices.length },
    { name: 'Pop', mesh: 1, count: 12, scale: [popScale, popScale, popScale] },
  ];
  return opened(cogsFile({ meshes: [ball, TETRAHEDRON], nodes }));
}

it.each([
  ['it grows', ['Pop']],
  ['its parent grows', ['Parent']],
  ['the whole model grows', ['Parent', 'Ball']],
])('weighs an object by the size that it reaches when %s from nothing', async (_, growing) => {
  const options = { animation: true, includeHidden: false, bakeSize: 16 };
  const { scene } = await convertToScene(await ballAndPop(1), options);
  const [ball, pop] = ['Ball', 'Pop'].map((name) => scene.nodes.find((it) => it.name === name));
  // Its own numbers are tiny, as an FBX's are beside a scale of 100.
  pop.primitives[0].positions = pop.primitives[0].positions.map((it) => it / 1e5);
  scene.nodes = [
    { ...ball, name: 'Parent', parent: null, primitives: undefined },
    { ...pop, parent: 0, scale: [1e5, 1e5, 1e5] },
    { ...ball, parent: null },
  ];
  const channels = growing.map((name) => {
    const node = scene.nodes.findIndex((it) => it.name === name);
    const values = Float32Array.of(0, 0, 0, ...scene.nodes[node].scale);
    scene.nodes[node].scale = [0, 0, 0];
    return { node, property: 'scale' as const, times: Float32Array.of(0, 1), values };
  });
  const simpler = await simplified({ ...scene, clips: [{ name: 'Grow', channels }] }, 300);
  expect(simpler.nodes[1].primitives?.[0].indices).toHaveLength(12);
  expect(trianglesIn(simpler)).toBeLessThanOrEqual(300);
  expect(simpler.nodes.map(({ scale }) => scale)).toContainEqual([0, 0, 0]);
});

it('names an object of which nothing is left', async () => {
  const messagesAt = async (scale: number) =>
    (await converted(ballAndPop(scale), 'glb', { maxTriangles: 300 })).messages.slice(1);
  expect(await messagesAt(1e-5)).toEqual([
    'The triangle budget leaves nothing of 1 object: "Pop".',
  ]);
  expect(await messagesAt(1)).toEqual([]);
});

it('holds the two hubs of a cone while it thins the rim, and keeps its volume', async () => {
  const sides = Array.from({ length: 1000 }, (_, i) => i);
  const angles = sides.map((i) => (2 * Math.PI * i) / sides.length);
  const rim = angles.flatMap((angle) => [Math.cos(angle), Math.sin(angle), 0]);
  const indices32 = sides.flatMap((i) => {
    const [here, next] = [2 + i, 2 + ((i + 1) % sides.length)];
    return [0, here, next, 1, next, here];
  });
  const meshes = [{ positions: [0, 0, 3, 0, 0, 0, ...rim], indices32 }];
  const cone = opened(cogsFile({ meshes, nodes: [{ mesh: 0, count: indices32.length }] }));
  const simplify = vi.spyOn(MeshoptSimplifier, 'simplifyWithAttributes');
  onTestFinished(() => simplify.mockRestore());

  const triangles = stlTriangles((await converted(cone, 'stl', { maxTriangles: 400 })).bytes);
  expect(triangles).toHaveLength(400);
  expect(signedVolume(triangles)).toBeCloseTo(Math.PI, 2);
  const [, positions, , , , , locks] = simplify.mock.calls[0];
  const isOnAxis = (vertex: number) =>
    Math.hypot(positions[vertex * 3], positions[vertex * 3 + 1]) < 1e-6;
  expect([...locks]).toEqual([...locks].map((_, vertex) => Number(isOnAxis(vertex))));
});
