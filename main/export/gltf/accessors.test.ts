import { expect, it } from 'vitest';
import { opened } from '../../assets/opened.fixture.ts';
import { GltfFile } from '../../formats/gltf/gltf.fixture.ts';
import { converted } from '../converted.fixture.ts';
import { readValidGlb } from '../glb.fixture.ts';

const VERTICES = 3000;

/** Loose triangles in a row, and a morph for each count that lifts so many of the last vertices. */
function morphed(...counts: number[]) {
  const file = new GltfFile();
  const each = (values: (vertex: number) => number[]) =>
    file.add('VEC3', Array.from({ length: VERTICES }, (_, vertex) => values(vertex)).flat());
  const attributes = { POSITION: each((vertex) => [vertex, vertex % 2, 0]) };
  const targets = counts.map((count) => ({
    POSITION: each((vertex) => [0, 0, vertex >= VERTICES - count ? vertex : 0]),
  }));
  return opened(file.glb({ meshes: [{ primitives: [{ attributes, targets }] }] }));
}

it.each(['none', 'meshopt', 'draco'] as const)(
  'keeps morphs that move few vertices, with the compression %s',
  async (compression) => {
    const { bytes } = await converted(morphed(0, 5, VERTICES), 'glb', { compression });
    const [{ positions, morphs }] = (await opened(bytes)).model.meshes;
    const lifted = morphs.map(({ positions: offsets }) => {
      const zs = Array.from({ length: VERTICES }, (_, vertex) => vertex * 3 + 2);
      const moved = zs.filter((z) => offsets[z] !== 0);
      expect(moved.every((z) => Math.abs(offsets[z] - positions[z - 2]) < 0.1)).toBe(true);
      return moved.length;
    });
    expect(lifted).toEqual([0, 5, VERTICES - 1]);
  },
);

it('lets meshopt pack them', async () => {
  const { text } = await converted(morphed(5), 'glb', { compression: 'meshopt' });
  expect(text).not.toContain('"sparse"');
});

it('stores only the vertices that those move', async () => {
  const [one, many] = await Promise.all(
    [[5], [5, 5, 5, 0]].map((counts) => converted(morphed(...counts), 'glb')),
  );
  await readValidGlb(many.bytes);
  expect(many.bytes.length - one.bytes.length).toBeLessThan(2000);
  expect(many.text).toMatch(/"indices":{[^}]*"byteOffset":0.*"values":{[^}]*"byteOffset":0/);
});
