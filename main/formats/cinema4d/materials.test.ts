import { expect, it } from 'vitest';
import { warningsOf } from '../soundness.fixture.ts';
import { c4dFile, longs, OFF, ON, reals, text, type MaterialSpec } from './cinema4d.fixture.ts';
import { cinema4dReader } from './reader.ts';

const read = (...materials: MaterialSpec[]) =>
  cinema4dReader.read(c4dFile({ materials, objects: [] }));
const materialOf = (spec: MaterialSpec) => read(spec).materials[0];

it('starts each material as opaque white', () => {
  const [, second] = read({ 11: reals(1, 0, 0), 3: ON }, {}).materials;
  expect(second).toMatchObject({ color: [1, 1, 1], opacity: 1, metallic: 0, emissive: undefined });
});

it('multiplies the colour by its intensity', () => {
  expect(materialOf({ 11: reals(1, 0.5, 0), 19: reals(0.5) }).color).toEqual([0.5, 0.25, 0]);
});

it('glows only when luminance is switched on', () => {
  expect(materialOf({ 12: reals(0, 1, 0) }).emissive).toBeUndefined();
  expect(materialOf({ 2: ON, 12: reals(0, 1, 0) }).emissive).toEqual([0, 1, 0]);
});

it('takes opacity from the transparency channel, and keeps clear glass visible', () => {
  expect(materialOf({ 3: ON, 21: reals(0.25) }).opacity).toBe(0.75);
  expect(materialOf({ 3: ON }).opacity).toBeGreaterThan(0);
});

it('makes a mirror without a colour channel a polished metal in its own tint', () => {
  const mirror = materialOf({ 1: OFF, 4: ON, 14: reals(1, 1, 0.25) });
  expect(mirror).toMatchObject({ color: [1, 1, 0.25], metallic: 0.75 });
  expect(mirror.roughness).toBeLessThan(0.3);
});

it('is smoother the narrower its highlight', () => {
  const [narrow, wide] = [0.1, 0.9].map((width) => materialOf({ 9: ON, 53: reals(width) }));
  expect(narrow.roughness).toBeLessThan(wide.roughness);
});

it('takes the metal shader as metallic', () => {
  expect(materialOf({ 9: ON, 61: longs(1) }).metallic).toBe(1);
});

it('makes a reference of every texture, and a map of those that are switched on', () => {
  const names = [39, 40, 41, 42, 43, 44, 45, 72].map((id) => [id, text(`${id}.tif`)]);
  const { references, materials } = read({ ...Object.fromEntries(names), 7: ON });
  expect(references).toHaveLength(8);
  expect(references.filter(({ role }) => role !== 'other')).toEqual([
    { path: '39.tif', role: 'color' },
    { path: '43.tif', role: 'environment' },
    { path: '44.tif', role: 'bump' },
  ]);
  const [{ colorMap, bumpMap, environmentMap }] = materials;
  const paths = [colorMap, bumpMap, environmentMap].map(
    (it) => it && references[it.reference].path,
  );
  expect(paths).toEqual(['39.tif', '44.tif', undefined]);
});

it('says what it could not carry over', () => {
  const model = read({ 64: text('Leaf'), 3: ON, 55: reals(1.5), 8: ON });
  expect(warningsOf(model, 'approximated')).toMatch(/"Leaf".*refraction.*genlock/);
});

it('names only what a plain colour has lost', () => {
  const { warnings } = read({ 64: text('Red'), 4: ON });
  expect(warnings).toMatchObject([{ message: 'Material "Red" lacks its ray-traced reflections.' }]);
});

it("cuts no holes with a colour texture's alpha", () => {
  expect(materialOf({ 39: text('a.tif') }).colorMap.ignoresAlpha).toBe(true);
});

it.each([
  [0, [0, 1, 0]],
  [0.25, [0.25, 0.75, 0]],
])('glows green with a red texture at %f as %j', (intensity, emissive) => {
  const lamp = {
    2: ON,
    12: reals(0, 1, 0),
    40: text('a.tif'),
    27: reals(intensity),
    67: reals(1, 0, 0),
  };
  expect(materialOf(lamp).emissive).toEqual(emissive);
});
