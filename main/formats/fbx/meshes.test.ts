import { expect, it } from 'vitest';
import type { Attribute } from '../../../shared/model.ts';
import { area, rounded, worldTriangles } from '../../geometry/surfaces.fixture.ts';
import { warningsOf } from '../soundness.fixture.ts';
import { entry, type Entry } from './records.fixture.ts';
import { doubles, FbxScene, FOLD, ints, layer, polygons, TRIANGLE } from './scene.fixture.ts';

function read(...shape: Entry[]) {
  const scene = new FbxScene();
  scene.mesh('A', shape);
  return scene.read('ascii');
}

/** The first component at each of the fold's eight corners, from its four triangles. */
function atCorners({ values, indices }: Attribute, width: number) {
  return rounded([0, 1, 2, 5, 6, 7, 8, 11].map((corner) => values[indices[corner] * width]));
}

const uvs = (...us: number[]) =>
  doubles(
    'UV',
    us.flatMap((u) => [u, 0]),
  );

it.each([
  ['ByPolygonVertex', [uvs(1, 2, 3, 4, 5, 6, 7, 8)], [1, 2, 3, 4, 5, 6, 7, 8]],
  [
    'ByPolygonVertex',
    [uvs(1, 2), ints('UVIndex', [1, 0, 0, 1, 1, 1, -1, 0])],
    [2, 1, 1, 2, 2, 2, 1, 1],
  ],
  ['ByVertice', [uvs(1, 2, 3, 4, 5, 6)], [1, 2, 3, 4, 2, 5, 6, 3]],
  ['ByVertex', [uvs(1, 2), ints('UVIndex', [0, 1, 1, 0, 0, 0])], [1, 2, 2, 1, 2, 1, 1, 2]],
  ['ByPolygon', [uvs(1, 2)], [1, 1, 1, 1, 2, 2, 2, 2]],
  ['ByPolygon', [uvs(1, 2), ints('UVIndex', [1, 0])], [2, 2, 2, 2, 1, 1, 1, 1]],
  ['AllSame', [uvs(7)], [7, 7, 7, 7, 7, 7, 7, 7]],
])('maps a layer %s', (mapping, arrays, expected) => {
  const [mesh] = read(...FOLD, layer('UV', mapping, ...arrays)).meshes;
  expect(atCorners(mesh.uvs!, 2)).toEqual(expected);
});

it('does without a layer that is too short', () => {
  const model = read(...FOLD, layer('UV', 'ByPolygonVertex', uvs(1, 2)));
  expect(model.meshes[0].uvs).toBeUndefined();
  expect(warningsOf(model, 'damaged')).toMatch(/Geometry "A" at byte .* LayerElementUV/);
});

const FLAT = [0, 0, 0, 0, 1, 1, 1, 1];
const ROUND = [0, 0.7071, 0.7071, 0, 0.7071, 1, 1, 0.7071];
it.each([
  ['ByPolygon', [1, 2], FLAT],
  ['ByPolygon', [3, 2], ROUND],
  ['ByEdge', [1, 0, 1, 1, 1, 1, 1], FLAT],
  ['ByEdge', [0, 1, 0, 0, 0, 0, 0], ROUND],
])('smooths %s by %j where there are no normals', (mapping, smoothing, expected) => {
  const edges = ints('Edges', [0, 1, 2, 3, 4, 5, 6]);
  const [mesh] = read(
    ...FOLD,
    edges,
    layer('Smoothing', mapping, ints('Smoothing', smoothing)),
  ).meshes;
  expect(atCorners(mesh.normals!, 3)).toEqual(expected);
});

it('keeps vertex colours visible when every alpha is 0', () => {
  const colors = (alpha: number) => {
    const values = doubles('Colors', [1, 0, 0, 0, 0, 1, 0, alpha]);
    return [...read(...FOLD, layer('Color', 'ByPolygon', values)).meshes[0].colors!.values];
  };
  expect(colors(0)).toEqual([1, 0, 0, 1, 0, 1, 0, 1]);
  expect(colors(0.5)).toEqual([1, 0, 0, 0, 0, 1, 0, 0.5]);
});

it('cuts a concave polygon within its outline', () => {
  const points = [
    [2, 1, 0],
    [1, 1, 0],
    [1, 2, 0],
    [0, 2, 0],
    [0, 0, 0],
    [2, 0, 0],
  ];
  expect(area(worldTriangles(read(...polygons(points, [[0, 1, 2, 3, 4, 5]]))))).toBe(3);
});

it('reads numbers in every spelling', () => {
  const spellings =
    '+1.5,-.25,1E2,2.5e-003,7.,-0,0.500000000000000000000000000000000000001,1e+001,3';
  const [mesh] = read(entry('Vertices', { letter: `*9 { a: ${spellings} }` }), TRIANGLE[1]).meshes;
  expect(rounded(mesh.positions)).toEqual([1.5, -0.25, 100, 0.0025, 7, 0, 0.5, 10, 3]);
});

it("leaves out only the face at a vertex that is Windows' NaN", () => {
  const vertices = entry('Vertices', { letter: '-1.#IND,0,0,1,0,0,1,1,0,0,1,0,1,0,-1,1,1,-1' });
  const model = read(vertices, FOLD[1]);
  expect(area(worldTriangles(model))).toBe(1);
  expect(warningsOf(model, 'damaged')).toContain('1 face');
});

it('reads lines, bare edges and bare vertices', () => {
  const scene = new FbxScene();
  const points = doubles('Points', [0, 0, 0, 1, 0, 0, 1, 1, 0, 5, 5, 5]);
  const line = scene.add(
    'Geometry',
    '',
    'Line',
    {},
    points,
    ints('PointsIndex', [0, 1, ~2, 3, ~0]),
  );
  scene.connect(line, scene.node('Line', {}, undefined, 'Line'));
  scene.mesh('Edges', [TRIANGLE[0], ints('PolygonVertexIndex', [0, ~2])]);
  scene.mesh('Cloud', [TRIANGLE[0]]);
  expect(scene.read().meshes.map(({ parts, indices }) => [parts[0].topology, ...indices])).toEqual([
    ['lines', 0, 1, 1, 2, 3, 0],
    ['lines', 0, 2],
    ['points', 0, 1, 2],
  ]);
});

it('says that NURBS are left out', () => {
  const scene = new FbxScene();
  scene.connect(scene.add('Geometry', '', 'NurbsSurface'), scene.node('Vase'));
  expect(warningsOf(scene.read(), 'dropped')).toMatch(/"Vase".*NURBS/);
});
