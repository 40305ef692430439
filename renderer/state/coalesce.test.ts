import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { coalesce } from './coalesce.ts';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** When the refreshes start, if one is asked for at first and three more while it runs. */
async function startsOf(duration) {
  const began = performance.now();
  const starts = [];
  const ask = coalesce(async () => {
    starts.push(performance.now() - began);
    await new Promise((resolve) => setTimeout(resolve, duration));
  });
  for (let asked = 0; asked < 4; asked++) {
    ask();
    await vi.advanceTimersByTimeAsync(1);
  }
  await vi.runAllTimersAsync();
  return starts;
}

it('makes one refresh of all that were asked for meanwhile, after a rest', async () => {
  expect(await startsOf(40)).toEqual([0, 80]);
});

it('rests for a second at most', async () => {
  expect(await startsOf(30_000)).toEqual([0, 31_000]);
});
