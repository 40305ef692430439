import { expect, it } from 'vitest';
import { floats, ints, octets, uints } from './pooled.ts';

it('gives zeros that no other array shares, at any size', () => {
  const makers = [octets, floats, ints, uints];
  const lengths = [0, 1, 3, 4095, 4096, 4097, 16_384, 16_385, 70_000];
  const arrays = [1, 2, 3].flatMap(() => lengths.flatMap((it) => makers.map((make) => make(it))));
  arrays.forEach((array, index) => {
    expect(array.length).toBe(lengths[Math.floor(index / makers.length) % lengths.length]);
    expect(array.some((value) => value !== 0)).toBe(false);
    array.fill(index + 1);
  });
  const overwritten = arrays.filter((array, index) => array.some((value) => value !== index + 1));
  expect(overwritten).toEqual([]);
});
