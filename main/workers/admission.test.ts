import { setImmediate as settle } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { Admission, type Claim } from './admission.ts';
import { memoryForFile, roomsFor } from './memory.ts';

const BUDGET = 6400;

const admissionOf = (slots: number) =>
  new Admission({ slots, memory: BUDGET }, { slots: slots + 1, memory: BUDGET });

/** Jobs that run until they are told to finish. */
async function queueOf(slots: number, jobs: Record<string, Claim>, admission = admissionOf(slots)) {
  const running = new Map<string, () => void>();
  for (const [name, options] of Object.entries(jobs)) {
    void admission
      .during(options, () => new Promise<void>((end) => running.set(name, end)))
      .catch(() => {});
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

it('carries on when an urgent job that held the others up is withdrawn', async () => {
  const click = new AbortController();
  const large = { memory: 4000, urgent: true, signal: click.signal };
  const queue = await queueOf(4, { a: { memory: 4000 }, large, small: { memory: 10 } });
  expect(queue.running()).toEqual(['a']);
  click.abort();
  await settle();
  expect(queue.running()).toEqual(['a', 'small']);
  await queue.finish('a');
  expect(queue.running()).toEqual(['small']);
});

describe.each([2, 4, 16])('with %i GB and eight cores', (gigabytes) => {
  const [MB, installed] = [1024 ** 2, gigabytes * 1024 ** 3];
  const claimOf = (megabytes) => ({ memory: memoryForFile(megabytes * MB, installed / 2) });

  it.each([
    [0.1, 0.1],
    [16, 16],
    [80, 80],
    [500, 0.1],
    [500, 500],
  ])('previews at once, with memory to spare, beside %d MB and many of %d', async (first, rest) => {
    const click = { ...claimOf(16), urgent: true };
    const claims = { ...[first, ...Array(9).fill(rest)].map(claimOf), click };
    const queue = await queueOf(8, claims, new Admission(...roomsFor(8, installed / 2)));
    expect(queue.running()).toEqual(expect.arrayContaining(['0', 'click']));
    const running = queue.running().map((name) => claims[name].memory);
    expect(Math.min(...running)).toBeGreaterThanOrEqual(512 * MB);
    expect(running.reduce((sum, memory) => sum + memory)).toBeLessThanOrEqual(installed * 0.75);
  });
});

it('keeps eight cores busy with ordinary files, given 8 GB', async () => {
  const forOneJob = 4 * 1024 ** 3;
  const claims = { ...Array(9).fill({ memory: memoryForFile(2e6, forOneJob) }) };
  const queue = await queueOf(8, claims, new Admission(...roomsFor(8, forOneJob)));
  expect(queue.running()).toHaveLength(8);
});

it('frees the slot of a job that fails', async () => {
  const admission = admissionOf(1);
  await expect(admission.during({}, () => Promise.reject(new Error('no')))).rejects.toThrow('no');
  expect(await admission.during({}, async () => 'next')).toBe('next');
});
