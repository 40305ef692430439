import { expect, it } from 'vitest';
import { counted, formatBytes, tidyFloat } from './wording.ts';

it('counts in words, with digits grouped', () => {
  expect([0, 1, 999, 1_234_567].map((count) => counted(count, 'mesh', 'meshes'))).toEqual([
    '0 meshes',
    '1 mesh',
    '999 meshes',
    '1,234,567 meshes',
  ]);
});

it.each([
  [1, '1 byte'],
  [1023, '1,023 bytes'],
  [1536, '1.5 KB'],
  [20 * 2 ** 20, '20 MB'],
  [2 ** 30, '1.0 GB'],
])('gives %i bytes as %s', (bytes, text) => {
  expect(formatBytes(bytes)).toBe(text);
});

it("drops a 32-bit float's noise and zero's sign, and keeps a large whole number", () => {
  expect([Math.fround(0.1), -0, 123_456_789].map(tidyFloat)).toEqual([0.1, 0, 123_456_789]);
});
