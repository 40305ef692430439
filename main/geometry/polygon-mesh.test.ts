import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { polygonMesh, reverseWinding } from './polygon-mesh.ts';
import {
  area,
  areaVector,
  cube,
  polygonsOf,
  signedVolume,
  trianglesOf,
} from './surfaces.fixture.ts';

const square = (from: number, to: number) => [
  [from, from, 0],
  [to, from, 0],
  [to, to, 0],
  [from, to, 0],
];
const cut = (...args: Parameters<typeof polygonsOf>) =>
  trianglesOf(polygonMesh(polygonsOf(...args)).mesh);

describe('cutting polygons into triangles', () => {
  it('leaves no hole in a quadrilateral that is twisted', () => {
    const twisted = [
      [0, 0, 0],
      [3, 2, 0.1],
      [3, 0, 0],
      [0, 1, 0.1],
    ];
    expect(cut(twisted, [[0, 1, 2, 3]])).toHaveLength(2);
  });

  it('covers any star-shaped face exactly, facing the way it did, in any plane', async () => {
    const radii = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 3, maxLength: 20 });
    const property = fc.property(radii, fc.nat(2), fc.constantFrom(1, -1), (radii, axis, sense) => {
      const step = (2 * Math.PI) / radii.length;
      const points = radii.map((radius, i) => {
        const flat = [0, radius * Math.cos(i * step), sense * radius * Math.sin(i * step)];
        return [0, 1, 2].map((to) => flat[(to + 3 - axis) % 3]);
      });
      const wedges = radii.map((radius, i) => (radius * radii.at(i - 1)! * Math.sin(step)) / 2);
      const triangles = cut(points, [[...points.keys()]]);
      expect(area(triangles)).toBeCloseTo(
        wedges.reduce((a, b) => a + b),
        2,
      );
      for (const it of triangles) expect(areaVector(it)[axis] * sense).toBeGreaterThan(-1e-4);
    });
    await fc.assert(property, { seed: 1 });
  });

  it('cuts out holes, whichever way they run', () => {
    const points = [...square(0, 9), ...square(1, 3), ...square(5, 8)];
    const rings = [
      [0, 1, 2, 3],
      [7, 6, 5, 4],
      [8, 9, 10, 11],
    ];
    expect(area(cut(points, rings, [1, 2]))).toBeCloseTo(81 - 4 - 9);
  });

  it.each([[[]], [[4]], [[4, 6]]])('ignores a hole with only the corners %j', (hole) => {
    expect(area(cut([...square(0, 4), ...square(1, 2)], [[0, 1, 2, 3], hole], [1]))).toBeCloseTo(
      16,
    );
  });

  it('counts and leaves out faces with absent or corrupt vertices, or too few', () => {
    const rings = [
      [0, 1, 2],
      [0, 1, 9],
      [0, 1, -1],
      [0, 1, 4],
      [0, 1],
    ];
    const result = polygonMesh(polygonsOf([...square(0, 1), [NaN, 0, 0]], rings));
    expect(result).toMatchObject({ brokenFaces: 3, thinFaces: 1 });
    expect([...result.mesh.indices]).toEqual([0, 1, 2]);
  });

  it('keeps a face whose UV index is stray', () => {
    const uvs = { values: Float32Array.of(0, 0, 1, 1), indices: Int32Array.of(1, 7, -1) };
    const { mesh } = polygonMesh({ ...polygonsOf(square(0, 1), [[0, 1, 2]]), uvs });
    expect([...mesh.uvs!.indices]).toEqual([1, 0, 0]);
  });

  it('gathers the faces of one style into one part', () => {
    const styles = [0, 1].map((material) => ({ material, doubleSided: true, creaseAngle: 0 }));
    const { mesh } = polygonMesh({ ...cube(), styles, styleOfRing: [1, 0, 1, 1, 0, 1] });
    expect(mesh.parts).toMatchObject([
      { material: 0, start: 0, count: 12 },
      { material: 1, start: 12, count: 24 },
    ]);
  });

  it('turns a solid inside out on request', () => {
    const { mesh } = polygonMesh(cube());
    expect(signedVolume(trianglesOf(mesh))).toBeCloseTo(8);
    reverseWinding(mesh);
    expect(signedVolume(trianglesOf(mesh))).toBeCloseTo(-8);
  });
});
