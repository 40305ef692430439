import { describe, expect, it } from 'vitest';
import { polygonMesh } from './polygon-mesh.ts';
import { subdivide } from './subdivide.ts';
import { cube, polygonsOf, rounded, signedVolume, trianglesOf } from './surfaces.fixture.ts';

describe('Catmull-Clark subdivision', () => {
  it("moves a cube's corners to 5/9 and its edges to 3/4", () => {
    const { positions, rings } = subdivide(cube());
    expect(positions).toHaveLength((8 + 6 + 12) * 3);
    expect(rings.vertices).toHaveLength(24 * 4);
    expect(new Set(rounded(positions.map(Math.abs), 3) as number[])).toEqual(
      new Set([0, 0.556, 0.75, 1]),
    );
  });

  it('keeps faces turned outwards', () => {
    expect(signedVolume(trianglesOf(polygonMesh(subdivide(cube())).mesh))).toBeGreaterThan(0);
  });

  it('smooths a border as a curve, and splits UVs evenly', () => {
    const square = polygonsOf(
      [
        [0, 0, 0],
        [8, 0, 0],
        [8, 8, 0],
        [0, 8, 0],
      ],
      [[0, 1, 2, 3]],
    );
    const uvs = { values: Float32Array.of(0, 0, 1, 0, 1, 1, 0, 1), indices: square.rings.vertices };
    const result = subdivide({ ...square, uvs });
    expect([...result.positions.subarray(0, 3)]).toEqual([1, 1, 0]);
    expect([...result.uvs!.values.subarray(0, 8)]).toEqual([0, 0, 0.5, 0, 0.5, 0.5, 0, 0.5]);
  });
});
