import { describe, expect, it } from 'vitest';
import { polygonMesh } from './polygon-mesh.ts';
import { areaVector, polygonsOf, trianglesOf } from './surfaces.fixture.ts';

const DART = [
  [0, 0, 0],
  [2, 1, 0],
  [0, 2, 0],
  [1, 1, 0],
];

describe('a concave quadrilateral', () => {
  it.each([0, 1, 2, 3])('is cut within its outline when it starts at corner %i', (first) => {
    const ring = DART.map((_, corner) => (first + corner) % 4);
    const { mesh } = polygonMesh(polygonsOf(DART, [ring]));
    expect(trianglesOf(mesh).map((triangle) => areaVector(triangle)[2])).toEqual([0.5, 0.5]);
  });
});
