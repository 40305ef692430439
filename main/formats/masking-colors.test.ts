import { expect, it } from 'vitest';
import { buildScene } from '../scene/build-scene.ts';
import { doubles, FbxScene, ints, layer, TRIANGLE } from './fbx/scene.fixture.ts';

const BLACK = [0, 0, 0, 1];
const CLEAR = [0, 0, 0, 0];
const RED = [1, 0, 0, 1];
const YELLOW = [1, 1, 0, 1];
const GREY = [0.5, 0.5, 0.5, 1];
const all = (color: number[]) => [color, color, color];

/** Each mesh has three corners' colours. */
function modelOf(isTextured: boolean, meshes: number[][][]) {
  const scene = new FbxScene();
  const uvs = layer('UV', 'AllSame', doubles('UV', [0, 0]));
  for (const corners of meshes) {
    const colors = layer('Color', 'ByPolygonVertex', doubles('Colors', corners.flat()));
    const material = scene.material(scene.mesh('A', [...TRIANGLE, uvs, colors]).node, 'Paint', {});
    if (isTextured) scene.texture(material, 'DiffuseColor', 'bark.png');
  }
  return scene.read();
}

it.each([
  ['a set that was never painted', false, [all(BLACK)], 'gone'],
  ['a black tyre on a red car', false, [all(BLACK), all(RED)], 'drawn drawn'],
  ['a shadow that fades', false, [[BLACK, BLACK, CLEAR]], 'drawn'],
  ['a flame', false, [[BLACK, RED, YELLOW]], 'drawn'],
  ['a mask for the wind', true, [[BLACK, RED, YELLOW]], 'mask'],
  ['a tint that fades', true, [[YELLOW, YELLOW, [1, 1, 0, 0.5]]], 'drawn'],
  ['a decal of a shadow', true, [[BLACK, BLACK, CLEAR]], 'drawn'],
  ['a tint', true, [all(YELLOW)], 'drawn'],
  ['baked light, beside an unpainted set', true, [[BLACK, GREY, RED], all(BLACK)], 'drawn gone'],
])('decides on the vertex colours of %s', (_, isTextured, meshes, expected) => {
  const model = modelOf(isTextured, meshes);
  const fates = model.meshes.map(({ colors }) =>
    colors?.isMask ? 'mask' : colors ? 'drawn' : 'gone',
  );
  expect([fates.join(' '), model.warnings.length]).toEqual([
    expected,
    Number(expected.includes('gone')),
  ]);
});

it('passes a mask on only when it is asked to', () => {
  const model = modelOf(true, [[BLACK, RED, YELLOW]]);
  const hasColors = (keepsMasks: boolean) =>
    buildScene(model, { pictures: () => undefined, bakeSize: 16, keepsMasks }).nodes.some(
      ({ primitives }) => primitives?.[0].colors,
    );
  expect([false, true].map(hasColors)).toEqual([false, true]);
});

it('goes only by the colours that a corner has', () => {
  const scene = new FbxScene();
  const values = [doubles('Colors', [GREY, BLACK].flat()), ints('ColorIndex', [1, 1, 1])];
  scene.mesh('A', [...TRIANGLE, layer('Color', 'ByPolygonVertex', ...values)]);
  expect(scene.read().meshes[0].colors).toBeUndefined();
});
