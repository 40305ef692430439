import { setImmediate as settle } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { Admission } from './admission.ts';
import type { JobOptions } from './job.ts';

const BUDGET = 6400;

/** Jobs that run until they are told to finish. */
async function queueOf(slots: number, jobs: Record<string, JobOptions>) {
  const admission = new Admission(slots, BUDGET);
  const running = new Map<string, () => void>();
  for (const [name, options] of Object.entries(jobs)) {
    void admission.during(options, () => new Promise<void>((end) => running.set(name, end)));
  }
  await settle();
  return {
    running: () => [...running.keys()],
    async finish(name: string) {
      running.get(name)();
      running.delete(name);
      await settle();
    },
  };
}

it('runs as many jobs as it has slots, in turn', async () => {
  const queue = await queueOf(2, { a: {}, b: {}, c: {}, d: {} });
  expect(queue.running()).toEqual(['a', 'b']);
  await queue.finish('b');
  expect(queue.running()).toEqual(['a', 'c']);
});

it('keeps a slot for urgent jobs, and lets them pass those that wait', async () => {
  const urgent = { urgent: true };
  const queue = await queueOf(1, { a: {}, b: {}, first: urgent, second: urgent });
  expect(queue.running()).toEqual(['a', 'first']);
  await queue.finish('a');
  expect(queue.running()).toEqual(['first', 'second']);
});

it('holds a large file back until there is room for it', async () => {
  const queue = await queueOf(4, { a: { bytes: 4000 }, b: { bytes: 2000 }, c: { bytes: 2000 } });
  expect(queue.running()).toEqual(['a', 'b']);
  await queue.finish('b');
  expect(queue.running()).toEqual(['a', 'c']);
});

it('admits a file past the whole budget, with only small ones beside it', async () => {
  const jobs = { vast: { bytes: BUDGET * 9 }, small: { bytes: 10 }, medium: { bytes: 1000 } };
  expect((await queueOf(4, jobs)).running()).toEqual(['vast', 'small']);
});

it('frees the slot of a job that fails', async () => {
  const admission = new Admission(1, BUDGET);
  await expect(admission.during({}, () => Promise.reject(new Error('no')))).rejects.toThrow('no');
  expect(await admission.during({}, async () => 'next')).toBe('next');
});
