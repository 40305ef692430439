import { describe, expect, it } from 'vitest';
import { smoothingGroupNormals, type SmoothingOptions } from './smoothing-groups.ts';
import { cube, polygonsOf, rounded } from './surfaces.fixture.ts';

/** At the corner (-1, -1, -1) of the side that faces -y. Sides 3 and 5 face -x and -z. */
function firstNormal(groups: number[], options?: SmoothingOptions, polygons = cube()) {
  const { values, indices } = smoothingGroupNormals(polygons, groups, options);
  return rounded(values.subarray(indices[0] * 3, indices[0] * 3 + 3), 3);
}

describe('smoothingGroupNormals', () => {
  it.each([
    ['no group', [0, 0, 0, 0, 0, 0], [0, -1, 0]],
    ['one group', [1, 1, 1, 1, 1, 1], [-0.577, -0.577, -0.577]],
    ['separate groups', [1, 0, 0, 2, 0, 4], [0, -1, 0]],
    ['overlapping groups', [3, 0, 0, 2, 0, 4], [-0.707, -0.707, 0]],
    ['the highest bit', [2 ** 31, 0, 0, 0, 0, -1], [0, -0.707, -0.707]],
  ])('shades a cube with %s', (_, groups, normal) => {
    expect(firstNormal(groups)).toEqual(normal);
  });

  it('keeps numbered groups apart, though they share bits', () => {
    expect(firstNormal([3, 0, 0, 2, 0, 3], { numbered: true })).toEqual([0, -0.707, -0.707]);
  });

  it('turns the normals of clockwise faces round', () => {
    expect(firstNormal([1, 0, 0, 0, 0, 0], { outward: -1 })).toEqual([0, 1, 0]);
  });

  it.each([
    ['the back of a sheet', [2, 1, 0]],
    ['a face with a missing vertex', [0, 9, -1]],
    ['a face with no area', [0, 1, 1]],
  ])('is not led astray by %s', (_, other) => {
    const points = [
      [0, 0, 0],
      [1, 0, 0],
      [0, 1, 0],
    ];
    expect(firstNormal([1, 1], {}, polygonsOf(points, [[0, 1, 2], other]))).toEqual([0, 0, 1]);
  });
});
