import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { decompose } from './decompose.ts';
import { multiply, toMatrix } from './transforms.ts';

it('gives transforms whose product is the matrix, be it sheared, mirrored or flat', async () => {
  const column = fc.array(fc.integer({ min: -3, max: 3 }), { minLength: 3, maxLength: 3 });
  await fc.assert(
    fc.property(column, column, column, column, (x, y, z, move) => {
      const matrix = [...x, 0, ...y, 0, ...z, 0, ...move, 1];
      const product = decompose(matrix).map(toMatrix).reduce(multiply);
      product.forEach((value, at) => expect(value).toBeCloseTo(matrix[at], 5));
    }),
    { seed: 5, numRuns: 3000 },
  );
});

it('needs one transform for a matrix that does not shear', () => {
  const quarterTurn = [0, 2, 0, 0, -3, 0, 0, 0, 0, 0, 4, 0, 5, 6, 7, 1];
  expect(decompose(quarterTurn)).toMatchObject([{ translation: [5, 6, 7], scale: [2, 3, 4] }]);
});
