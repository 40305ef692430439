import { describe, expect, it } from 'vitest';
import { creaseNormals } from './normals.ts';
import { polygonMesh, type Polygons } from './polygon-mesh.ts';
import { cube, polygonsOf, rounded } from './surfaces.fixture.ts';

/** The distinct normals at one vertex. */
function normalsAt(polygons: Polygons, vertex: number, degrees: number, outward: 1 | -1 = 1) {
  const { mesh } = polygonMesh(polygons);
  mesh.parts[0].creaseAngle = (degrees * Math.PI) / 180;
  const { values, indices } = creaseNormals(mesh, outward);
  const used = new Set(indices.filter((_, corner) => mesh.indices[corner] === vertex));
  return rounded(
    [...used].map((i) => values.subarray(i * 3, i * 3 + 3)),
    3,
  ) as number[][];
}

describe('normals from a crease angle', () => {
  it('keeps edges that are sharper than the angle', () => {
    expect(normalsAt(cube(), 7, 89).sort()).toEqual([
      [0, 0, 1],
      [0, 1, 0],
      [1, 0, 0],
    ]);
  });

  it('smooths faces that meet at the angle, however they were cut into triangles', () => {
    expect(normalsAt(cube(), 7, 90)).toEqual([[0.577, 0.577, 0.577]]);
  });

  it('points the other way for clockwise faces', () => {
    expect(normalsAt(cube(), 7, 180, -1)).toEqual([[-0.577, -0.577, -0.577]]);
  });

  it('keeps the two sides of a sheet from cancelling out', () => {
    const sheet = polygonsOf(
      [
        [0, 0, 0],
        [1, 0, 0],
        [0, 1, 0],
      ],
      [
        [0, 1, 2],
        [2, 1, 0],
      ],
    );
    expect(normalsAt(sheet, 0, 180)).toEqual([
      [0, 0, 1],
      [0, 0, -1],
    ]);
  });

  it('gives a face without area a normal of unit length', () => {
    const [normal] = normalsAt(
      polygonsOf(
        [
          [0, 0, 0],
          [1, 0, 0],
          [2, 0, 0],
        ],
        [[0, 1, 2]],
      ),
      0,
      40,
    );
    expect(Math.hypot(...normal)).toBe(1);
  });
});
