import { setImmediate as settle } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { Admission, type Claim } from './admission.ts';
import { memoryForAllJobs, memoryForFile } from './memory.ts';

const BUDGET = 6400;

/** Jobs that run until they are told to finish. */
async function queueOf(slots: number, jobs: Record<string, Claim>, budget = BUDGET) {
  const admission = new Admission(slots, budget);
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

it('holds a large job back until there is room for it', async () => {
  const queue = await queueOf(4, { a: { memory: 4000 }, b: { memory: 2000 }, c: { memory: 2000 } });
  expect(queue.running()).toEqual(['a', 'b']);
  await queue.finish('b');
  expect(queue.running()).toEqual(['a', 'c']);
});

it('lets no background job pass a larger one', async () => {
  const jobs = { a: { memory: 4000 }, large: { memory: 4000 }, small: { memory: 10 } };
  expect((await queueOf(4, jobs)).running()).toEqual(['a']);
});

it('lets an urgent job pass a larger one that has to wait', async () => {
  const large = { memory: 4000, urgent: true };
  const queue = await queueOf(4, { a: { memory: 4000 }, large, small: { ...large, memory: 10 } });
  expect(queue.running()).toEqual(['a', 'small']);
  await queue.finish('a');
  expect(queue.running()).toEqual(['small', 'large']);
});

describe.each([2, 4, 16])('with %i GB and eight cores', (gigabytes) => {
  const [MB, installed] = [1024 ** 2, gigabytes * 1024 ** 3];
  const claimOf = (megabytes) => ({ memory: memoryForFile(megabytes * MB, installed / 2) });
  const admitted = async (claims) =>
    (await queueOf(8, { ...claims }, memoryForAllJobs(installed / 2))).running();

  it.each([0.1, 20, 500])('leaves memory to spare beside a file of %d MB', async (first) => {
    const claims = [claimOf(first), ...Array(8).fill(claimOf(0.1))];
    const running = (await admitted(claims)).map((index) => claims[index].memory);
    expect(running.length).toBeGreaterThan(1);
    expect(Math.min(...running)).toBeGreaterThanOrEqual(512 * MB);
    expect(running.reduce((sum, memory) => sum + memory)).toBeLessThanOrEqual(installed * 0.75);
  });

  it('previews an ordinary model beside a huge file, and holds a second huge one back', async () => {
    const claims = {
      huge: claimOf(500),
      next: claimOf(500),
      click: { ...claimOf(30), urgent: true },
    };
    expect(await admitted(claims)).toEqual(['huge', 'click']);
  });
});

it('frees the slot of a job that fails', async () => {
  const admission = new Admission(1, BUDGET);
  await expect(admission.during({}, () => Promise.reject(new Error('no')))).rejects.toThrow('no');
  expect(await admission.during({}, async () => 'next')).toBe('next');
});
