import { expect, it } from 'vitest';
import { Pace } from './pace.ts';

it('tells the time left from the latest pace, and not from a quick start', () => {
  const pace = new Pace();
  expect(pace.secondsLeft(1, 2000, 0)).toBeUndefined();
  const estimates = Array.from({ length: 41 }, (_, s) =>
    pace.secondsLeft(1000 + 2 * s, 2000, 1000 + s * 1000),
  );
  expect(estimates.at(-1)).toBe((2000 - 1080) / 2);
});
