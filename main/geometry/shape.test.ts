import { quat } from 'gl-matrix';
import { describe, expect, it } from 'vitest';
import type { Mesh, Model, ModelNode, Quat } from '../../shared/model.ts';
import { trueSpaceReader } from '../formats/truespace/reader.ts';
import { boxFile, type BoxOptions } from '../formats/truespace/box.fixture.ts';
import { polygonMesh } from './polygon-mesh.ts';
import { polylineMesh } from './polyline.ts';
import { isSameShape, shapeOf } from './shape.ts';
import { sphereMesh } from './sphere.ts';
import { cube, polygonsOf } from './surfaces.fixture.ts';
import { identityTransform } from './transforms.ts';

/** A tetrahedron whose edges all differ, so that no turn or mirror maps it to itself. */
const POINTS = [
  [0.1234567, -0.2345678, 0.3456789],
  [3.1415926, 0.2718281, 0.1414213],
  [0.5772156, 2.2360679, -0.6931471],
  [1.0986122, 0.7071067, 1.6180339],
];
const FACES = ['012', '031', '132', '230'];

function meshOf(points = POINTS, faces = FACES): Mesh {
  const rings = faces.map((face) => [...face].map(Number));
  return polygonMesh(polygonsOf(points, rings)).mesh;
}

function modelOf(meshes: Mesh[], nodes?: Partial<ModelNode>[], handedness = 'right') {
  const plain = { parent: null, hidden: false, mesh: 0, ...identityTransform() };
  const placed = nodes ?? meshes.map((_, mesh) => ({ mesh }));
  return {
    conventions: { handedness },
    meshes,
    nodes: placed.map((it) => ({ ...plain, ...it })),
  } as Model;
}

const placed = (...nodes: Partial<ModelNode>[]) => modelOf([meshOf()], nodes);
const ORIGINAL = placed({});

/** Whether they match as they lie, and whether they do when they may be turned. */
function compare(a: Model, b: Model): boolean[] {
  return [false, true].map((mayBeTurned) => isSameShape(shapeOf(a), shapeOf(b), mayBeTurned));
}

describe('measuring a shape', () => {
  it('gives a cube of side 2 the radius that calculus does', () => {
    const { triangles, radius } = shapeOf(modelOf([polygonMesh(cube()).mesh]));
    expect(triangles).toBe(12);
    expect(radius).toBeCloseTo(Math.sqrt(1 + 1 / 3 + 1 / 3), 10);
  });

  it('gives nothing without visible surface area', () => {
    const flattened = placed({ scale: [1, 0, 0] });
    const line = modelOf([polylineMesh(Float32Array.of(0, 0, 0, 1, 0, 0, 1, 1, 0))]);
    for (const model of [placed(), placed({ hidden: true }), flattened, line]) {
      expect(shapeOf(model)).toBeUndefined();
    }
  });
});

describe('comparing shapes', () => {
  const rounded = POINTS.map((point) => point.map((it) => Number(it.toPrecision(6))));
  const mirrored = POINTS.map(([x, y, z]) => [x, y, -z]);

  it.each([
    [
      'vertices in another order',
      modelOf([meshOf(POINTS.toReversed(), ['321', '302', '201', '103'])]),
    ],
    ['faces in another order and sense', modelOf([meshOf(POINTS, ['032', '123', '301', '210'])])],
    ['an object for each face', modelOf(FACES.map((face) => meshOf(POINTS, [face])))],
    ['a distant position', placed({ translation: [1e6, -2e6, 3e6] })],
    ['six digits', modelOf([meshOf(rounded)])],
    ['a hidden object', placed({}, { hidden: true, translation: [9, 0, 0] })],
    ['left-handed axes', modelOf([meshOf(mirrored)], [{}], 'left')],
  ])('matches a copy with %s', (_, copy) => {
    expect(compare(ORIGINAL, copy)).toEqual([true, true]);
  });

  it.each([
    ['a mirror image', modelOf([meshOf(mirrored)])],
    ['a copy turned inside out', placed({ scale: [-1, -1, -1] })],
    ['a copy that is 0.1% larger', placed({ scale: [1.001, 1.001, 1.001] })],
    ['a copy with a vertex moved', modelOf([meshOf(POINTS.with(0, [0.13, -0.23, 0.35]))])],
    ['a copy with every face twice', placed({}, {})],
    ['a copy turned a little', placed({ rotation: quat.fromEuler([], 0, 0, 1) as Quat })],
  ])('does not match %s', (_, copy) => {
    expect(compare(ORIGINAL, copy)).toEqual([false, false]);
  });

  it('matches a copy after any quarter turns, but only when it may be turned', () => {
    const angles = [0, 90, 180, 270];
    const turns = angles.flatMap((x) =>
      angles.flatMap((y) => angles.map((z) => quat.fromEuler([], x, y, z))),
    );
    for (const rotation of turns as Quat[]) {
      const isNoTurn = Math.abs(rotation[3]) > 0.99;
      expect(compare(ORIGINAL, placed({ rotation }))).toEqual([isNoTurn, true]);
    }
  });

  it('matches a surface whose flat faces are cut along their other diagonals', () => {
    const pyramid = [
      [0, 0, 0],
      [4, 0, 0],
      [3, 2, 0],
      [0, 1, 0],
      [1, 1, 3],
    ];
    const [a, b] = [
      ['012', '023'],
      ['123', '130'],
    ].map((base) => modelOf([meshOf(pyramid, [...base, '014'])]));
    expect(compare(a, b)).toEqual([true, true]);
  });

  it('sees one vertex pulled out of a fine mesh, but not the rounding of all', () => {
    const globe = () => sphereMesh([1.234567, 0, 0], 1, 64);
    const [pulled, rough] = [globe(), globe()];
    pulled.positions[3 * 1000] += 0.05;
    rough.positions = rough.positions.map((it) => Number(it.toPrecision(6)));
    expect(compare(modelOf([globe()]), modelOf([pulled]))).toEqual([false, false]);
    expect(compare(modelOf([globe()]), modelOf([rough]))).toEqual([true, true]);
  });

  it.each(['ascii', 'big-endian'] as const)('matches a file saved again as %s', (encoding) => {
    const read = (options: BoxOptions) =>
      trueSpaceReader.read(boxFile({ size: [Math.PI, Math.E, 1 / 3], ...options }));
    expect(compare(read({}), read({ encoding, name: 'Other' }))).toEqual([true, true]);
  });
});

it('takes a morph as it is set', () => {
  const rise = Float32Array.from(meshOf().positions, (value, at) => (at % 3 === 1 ? value : 0));
  const morphed = (weight: number) =>
    shapeOf(
      modelOf(
        [{ ...meshOf(), morphs: [{ name: 'Tall', positions: rise }] }],
        [{ weights: [weight] }],
      ),
    );
  const tall = shapeOf(placed({ scale: [1, 2, 1] }));
  expect([0, 1].map((weight) => isSameShape(morphed(weight), tall, false))).toEqual([false, true]);
});
