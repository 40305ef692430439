import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { NumberScanner } from './number-scanner.ts';

function numbersIn(text: string) {
  const scanner = new NumberScanner(Buffer.from(text));
  const numbers = [];
  while (scanner.hasWord()) numbers.push(scanner.number());
  return numbers;
}

describe('NumberScanner', () => {
  it.each([
    ['+1 -2. .5 1e2 2.E-1', [1, -2, 0.5, 100, 0.2]],
    ['1,5 -2,25e1 3', [1.5, -22.5, 3]],
    ['1,2,3', [1, 2, 3]],
    ['1, 2,3.5,4.5', [1, 2, 3.5, 4.5]],
    ['1.5D+02 2.5-100', [150, 2.5e-100]],
    ['nan -inf 1.#IND -1.#QNAN0 1x 1e - 7', [NaN, NaN, NaN, NaN, NaN, NaN, NaN, 7]],
    ['1\\\n2 \\ \r\n3# 4', [1, 2, 3]],
    ['1 \\ 2', [1, NaN, 2]],
    ['1e999 1e-999', [Infinity, 0]],
  ])('reads %j', (text, numbers) => {
    expect(numbersIn(text)).toEqual(numbers);
  });

  it('rounds to the same float as Number does, even halfway between two', async () => {
    const halfway = fc.integer({ min: 2 ** 23, max: 2 ** 24 }).map((it) => (it + 0.5) / 2 ** 20);
    const value = fc.oneof(halfway, fc.double({ noNaN: true, noDefaultInfinity: true }));
    const property = fc.property(value, fc.integer({ min: 1, max: 30 }), (it, digits) => {
      const text = it.toPrecision(digits);
      expect(Math.fround(numbersIn(text)[0])).toBe(Math.fround(Number(text)));
    });
    await fc.assert(property, { seed: 5, numRuns: 2000 });
  });
});
