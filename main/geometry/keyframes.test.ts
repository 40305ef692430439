import { describe, expect, it } from 'vitest';
import { sampleKeyframes, sampleTimes } from './keyframes.ts';

/** One key a second, all with the same tension, continuity and bias. */
function keys(values: number[], spline?: number[]) {
  return {
    times: Float32Array.from(values.keys()),
    values: Float32Array.from(values),
    spline: spline && Float32Array.from(values.flatMap(() => spline)),
  };
}

function valueAt(time: number, ...args: Parameters<typeof keys>) {
  const out = new Float32Array(1);
  sampleKeyframes(keys(...args), time, out);
  return out[0];
}

describe('keyframes', () => {
  it('goes straight between keys, and holds beyond them', () => {
    expect([-1, 0.25, 1.5, 9].map((time) => valueAt(time, [2, 6, 0]))).toEqual([2, 3, 3, 0]);
  });

  // Halfway, a Hermite curve is at the mean of its ends plus an eighth of its tangents' difference.
  it.each([
    ['no parameters, as Catmull-Rom', [0, 0, 0], 2.5 + (2 - 4) / 8],
    ['full tension, with no tangents', [1, 0, 0], 2.5],
    ['no continuity, straight', [0, -1, 0], 2.5],
    ['full bias, by the span before', [0, 0, 1], 2.5 + (1 - 3) / 8],
    ['negative bias, by the span after', [0, 0, -1], 2.5 + (3 - 5) / 8],
  ])('follows a spline with %s', (_, spline, expected) => {
    expect(valueAt(1.5, [0, 1, 4, 9], spline)).toBeCloseTo(expected);
  });

  it('samples a spline 30 times a second, and a line only at its keys', () => {
    expect(sampleTimes(keys([0, 1, 4]))).toEqual([0, 1, 2]);
    expect(sampleTimes(keys([0, 1, 4], [0, 0, 0]))).toHaveLength(61);
  });
});
