import { expect, it } from 'vitest';
import { doubles, FbxScene, ints, layer, TRIANGLE } from './fbx/scene.fixture.ts';

const [BLACK, RED, YELLOW, GREY] = [
  [0, 0, 0, 1],
  [1, 0, 0, 1],
  [1, 1, 0, 1],
  [0.5, 0.5, 0.5, 1],
];

/** Each mesh has three corners' colours. Gives whether each keeps them. */
function kept(isTextured: boolean, ...meshes: number[][][]) {
  const scene = new FbxScene();
  for (const corners of meshes) {
    const colors = layer('Color', 'ByPolygonVertex', doubles('Colors', corners.flat()));
    const material = scene.material(scene.mesh('A', [...TRIANGLE, colors]).node, 'Paint', {});
    if (isTextured) scene.texture(material, 'DiffuseColor', 'bark.png');
  }
  const model = scene.read();
  const keeps = model.meshes.map(({ colors }) => colors !== undefined);
  expect(model.warnings.length).toBe(Number(keeps.includes(false)));
  return keeps;
}

it.each([
  ['a set that was never painted', false, [[BLACK, BLACK, BLACK]], [false]],
  [
    'a black tyre on a red car',
    false,
    [
      [BLACK, BLACK, BLACK],
      [RED, RED, RED],
    ],
    [true, true],
  ],
  ['a flame', false, [[BLACK, RED, YELLOW]], [true]],
  ['a mask for the wind', true, [[BLACK, RED, YELLOW]], [false]],
  ['a tint', true, [[YELLOW, YELLOW, YELLOW]], [true]],
  [
    'baked light, beside an unpainted set',
    true,
    [
      [BLACK, GREY, RED],
      [BLACK, BLACK, BLACK],
    ],
    [true, false],
  ],
])('decides on the vertex colours of %s', (_, isTextured, meshes, expected) => {
  expect(kept(isTextured, ...meshes)).toEqual(expected);
});

it('goes only by the colours that a corner has', () => {
  const scene = new FbxScene();
  const colors = layer(
    'Color',
    'ByPolygonVertex',
    doubles('Colors', [GREY, BLACK].flat()),
    ints('ColorIndex', [1, 1, 1]),
  );
  scene.mesh('A', [...TRIANGLE, colors]);
  expect(scene.read().meshes[0].colors).toBeUndefined();
});
