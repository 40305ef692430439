import { describe, expect, it } from 'vitest';
import { countTriangles } from '../../geometry/measure.ts';
import { rounded, worldTriangles } from '../../geometry/surfaces.fixture.ts';
import { warningsOf } from '../soundness.fixture.ts';
import { block, entry } from './records.fixture.ts';
import { FbxScene, TRIANGLE, type Settings } from './scene.fixture.ts';

/** Where the points at 1 on each axis of the last of a chain of nodes land. */
function cornersOf(...chain: Settings[]) {
  const scene = new FbxScene();
  let parent;
  for (const settings of chain) parent = scene.mesh('A', TRIANGLE, settings, parent).node;
  return rounded(worldTriangles(scene.read()).at(-1));
}

const QUARTER_TURN = { 'Lcl Rotation': [0, 0, 90] };

describe('placement', () => {
  it.each<[string, Settings, number[][]]>([
    [
      'x before y',
      { 'Lcl Rotation': [90, 90, 0] },
      [
        [0, 0, -1],
        [1, 0, 0],
        [0, -1, 0],
      ],
    ],
    [
      'y before x',
      { 'Lcl Rotation': [90, 90, 0], RotationOrder: 3 },
      [
        [0, 1, 0],
        [0, 0, 1],
        [1, 0, 0],
      ],
    ],
    [
      'a pre-rotation',
      { 'Lcl Rotation': [90, 0, 0], PreRotation: [0, 90, 0] },
      [
        [0, 0, -1],
        [1, 0, 0],
        [0, -1, 0],
      ],
    ],
    [
      'an inverted post-rotation',
      { 'Lcl Rotation': [90, 0, 0], PostRotation: [0, -90, 0] },
      [
        [0, 1, 0],
        [0, 0, 1],
        [1, 0, 0],
      ],
    ],
    [
      'an inactive pre-rotation',
      { PreRotation: [0, 90, 0], RotationActive: 0 },
      [
        [1, 0, 0],
        [0, 1, 0],
        [0, 0, 1],
      ],
    ],
    [
      'a rotation pivot',
      { ...QUARTER_TURN, RotationPivot: [1, 0, 0], RotationOffset: [0, 0, 5] },
      [
        [1, 0, 5],
        [0, -1, 5],
        [1, -1, 6],
      ],
    ],
    [
      'a scaling pivot',
      {
        ...QUARTER_TURN,
        'Lcl Scaling': [3, 1, 1],
        ScalingPivot: [1, 0, 0],
        ScalingOffset: [1, 0, 0],
      },
      [
        [0, 2, 0],
        [-1, -1, 0],
        [0, -1, 1],
      ],
    ],
    [
      'a geometric transform',
      { ...QUARTER_TURN, GeometricTranslation: [2, 0, 0] },
      [
        [0, 3, 0],
        [-1, 2, 0],
        [0, 2, 1],
      ],
    ],
  ])('follows %s', (_, settings, corners) => {
    expect(cornersOf(settings)).toEqual(corners);
  });

  it('keeps a geometric transform from children', () => {
    expect(cornersOf({ GeometricScaling: [5, 5, 5] }, {})).toEqual(cornersOf({}));
  });

  it.each([
    [
      1,
      [
        [3, 1, 0],
        [0, 0, 0],
        [3, 0, 1],
      ],
    ],
    [
      0,
      [
        [3, 3, 0],
        [2, 0, 0],
        [3, 0, 1],
      ],
    ],
    [
      2,
      [
        [3, 1, 0],
        [2, 0, 0],
        [3, 0, 1],
      ],
    ],
  ])('inherits a stretch by type %i', (InheritType, corners) => {
    const child = { ...QUARTER_TURN, 'Lcl Translation': [1, 0, 0], InheritType };
    expect(cornersOf({ 'Lcl Scaling': [3, 1, 1] }, child)).toEqual(corners);
  });

  it("ignores only the parent's own scale, and not the whole rig's", () => {
    const joint = { InheritType: 2 };
    const chain = [{ 'Lcl Scaling': [2, 2, 2] }, { 'Lcl Scaling': [5, 5, 5] }, joint, joint];
    expect(cornersOf(...chain)).toEqual([
      [2, 0, 0],
      [0, 2, 0],
      [0, 0, 2],
    ]);
  });

  it('takes from the template what a node does not state', () => {
    const scene = new FbxScene();
    const template = block(
      'PropertyTemplate',
      ['FbxNode'],
      scene.properties({ 'Lcl Scaling': [2, 2, 2] }),
    );
    scene.before.push(block('Definitions', [], block('ObjectType', ['Model'], template)));
    scene.node('Usual');
    scene.node('Own', { 'Lcl Scaling': [3, 3, 3] });
    expect(scene.read().nodes.map(({ scale }) => scale[0])).toEqual([2, 3]);
  });
});

describe('the hierarchy', () => {
  it('shares a mesh between instances, unless their materials differ', () => {
    const scene = new FbxScene();
    const { geometry } = scene.mesh('A', TRIANGLE);
    const copies = ['B', 'C'].map((name) => scene.node(name, {}, undefined, 'Mesh'));
    for (const copy of copies) scene.connect(geometry, copy);
    scene.material(copies[1], 'Red');
    expect(scene.read().nodes.map(({ mesh }) => mesh)).toEqual([0, 0, 1]);
  });

  it.each([
    [1, 0],
    [0, 1],
  ])('with visibility inheritance %i, shows %i below a hidden mesh', (inherits, shown) => {
    const scene = new FbxScene();
    const { node } = scene.mesh('Hidden', TRIANGLE, { Visibility: 0 });
    scene.mesh('Child', TRIANGLE, { 'Visibility Inheritance': inherits }, node);
    scene.mesh('Other', TRIANGLE, {}, node);
    expect(countTriangles(scene.read())).toBe(shown);
  });

  it('shows only the finest level of detail', () => {
    const scene = new FbxScene();
    const group = scene.node('Tree', {}, undefined, 'LodGroup');
    for (const name of ['Near', 'Far']) scene.mesh(name, TRIANGLE, {}, group);
    expect(scene.read().nodes.map(({ hidden }) => hidden)).toEqual([false, false, true]);
  });

  it('breaks a loop of parents', () => {
    const scene = new FbxScene();
    const first = scene.add('Model', 'First', 'Null');
    scene.connect(first, scene.mesh('Second', TRIANGLE, {}, first).node);
    const model = scene.read();
    expect(model.nodes.map(({ parent }) => parent)).toEqual([null, 0]);
    expect(warningsOf(model, 'damaged')).toMatch(/"First".*loop/);
  });

  it('reads a chain of any depth', () => {
    const scene = new FbxScene();
    let parent;
    for (let depth = 0; depth < 12_000; depth++) parent = scene.node('', {}, parent);
    expect(scene.read('ascii').nodes.at(-1)?.parent).toBe(11_998);
  });
});

describe.each([6100, 7400])('lights and cameras of version %i', (version) => {
  function nodeWith(kind: string, settings: Settings) {
    const scene = new FbxScene(version);
    scene.add('Model', 'Producer Top', 'Camera', {}, entry('TypeFlags', 'Camera'));
    if (version < 7000) scene.node('A', settings, undefined, kind, entry('TypeFlags', kind));
    else
      scene.connect(
        scene.add('NodeAttribute', '', kind, settings),
        scene.node('A', {}, undefined, kind),
      );
    return rounded(scene.read().nodes[0]);
  }

  it('reads a spot', () => {
    const settings = {
      LightType: 2,
      Intensity: 250,
      Color: [1, 0, 0],
      InnerAngle: 60,
      OuterAngle: 90,
    };
    expect(nodeWith('Light', settings)).toMatchObject({
      kind: 'light',
      light: {
        type: 'spot',
        intensity: 2.5,
        color: [1, 0, 0],
        cone: { inner: 0.5236, outer: 0.7854 },
      },
    });
  });

  it.each<Settings>([
    { ApertureMode: 2, FieldOfView: 90 },
    { ApertureMode: 0, FieldOfViewY: 90 },
    { ApertureMode: 1, FieldOfView: 126.8699, FilmWidth: 2, FilmHeight: 1 },
    { ApertureMode: 3, FocalLength: 12.7, FilmHeight: 1 },
  ])('finds a right angle of view in %o', (settings) => {
    expect(nodeWith('Camera', settings)).toMatchObject({ camera: { verticalFov: 1.5708 } });
  });
});

it("takes the zoom of Blender's orthographic camera for its width in metres", () => {
  const scene = new FbxScene();
  const lens = scene.add('NodeAttribute', '', 'Camera', { CameraProjectionType: 1, OrthoZoom: 12 });
  scene.connect(lens, scene.node('A', {}, undefined, 'Camera'));
  scene.before.push(entry('Creator', 'Blender (stable FBX IO) - 3.4.1 - 4.36.3'));
  const { nodes, conventions } = scene.read();
  expect(nodes[0].camera.orthographic.width * conventions.metresPerUnit).toBeCloseTo(12);
});
