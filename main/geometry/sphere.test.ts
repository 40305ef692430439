import { expect, it } from 'vitest';
import { addTriangleNormal } from './normals.ts';
import { sphereMesh } from './sphere.ts';

it("faces outward and encloses nearly a ball's volume", () => {
  const { positions, indices } = sphereMesh([0, 0, 0], 3, 48);
  let volume = 0;
  for (let corner = 0; corner < indices.length; corner += 3) {
    const normal = new Float32Array(3);
    addTriangleNormal(positions, indices, corner, normal, 0);
    volume +=
      normal.reduce((sum, part, axis) => sum + part * positions[indices[corner] * 3 + axis], 0) / 6;
  }
  expect(volume / ((4 / 3) * Math.PI * 3 ** 3)).toBeCloseTo(0.995, 2);
});
