import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import {
  complement,
  countCommon,
  has,
  intersection,
  membersAmong,
  setOf,
  union,
} from './id-set.ts';

const LIMIT = 100;
const ALL = Uint32Array.from({ length: LIMIT }, (_, id) => id);
const ids = fc.array(fc.nat(LIMIT - 1), { maxLength: 300, size: 'max' });

it("combines sets as the language's own do", async () => {
  const agrees = fc.property(ids, ids, (some, others) => {
    const [a, b] = [setOf(LIMIT, some), setOf(LIMIT, others)];
    const [plainA, plainB] = [new Set(some), new Set(others)];
    const plain = (set) => new Set(membersAmong(set, ALL));
    expect(plain(intersection(a, b))).toEqual(plainA.intersection(plainB));
    expect(plain(union(a, b))).toEqual(plainA.union(plainB));
    expect(plain(complement(a))).toEqual(new Set(ALL).difference(plainA));
    expect(countCommon(a, b)).toBe(plainA.intersection(plainB).size);
  });
  await fc.assert(agrees, { seed: 1 });
});

it('does not take a huge id for a small one', () => {
  expect(has(setOf(LIMIT, [5]), 2 ** 32 + 5)).toBe(false);
});
