import { spawn } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { getPriority } from 'node:os';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { scratch } from '../files/scratch.fixture.ts';
import { WorkerPool, type PoolOptions } from './pool.ts';
import { isRunning, threadsOf } from './processes.fixture.ts';
import {
  crash,
  echo,
  hang,
  hoard,
  litter,
  ownId,
  refuse,
  scatter,
  swell,
  variable,
} from './worker.fixture.ts';

const WORKER = join(import.meta.dirname, 'worker.fixture.ts');

function poolOf(options: Partial<PoolOptions> = {}): WorkerPool {
  const pool = new WorkerPool({ workerFile: WORKER, size: 1, ...options });
  onTestFinished(() => pool[Symbol.asyncDispose]());
  return pool;
}

const outcomeOf = (job: Promise<unknown>) => job.catch((error) => error.code);

it('carries bytes and maps to another process and back', async () => {
  const pool = poolOf();
  const value = { bytes: Uint8Array.of(1, 2, 3), counts: new Map([['PolH', 2]]) };
  expect(await pool.run(echo, value)).toEqual(value);
  expect(await pool.run(ownId, null)).not.toBe(process.pid);
});

it("gives a worker its owner's environment", async () => {
  expect(await poolOf().run(variable, 'PATH')).toBe(process.env.PATH);
});

it('runs a worker at a lower priority than its owner', async () => {
  const worker = await poolOf().run(ownId, null);
  expect(getPriority(worker)).toBe(Math.min(getPriority() + 5, 19));
});

it("passes on a job's failure, and keeps the worker", async () => {
  const pool = poolOf();
  const worker = await pool.run(ownId, null);
  await expect(pool.run(refuse, 'Cut off.')).rejects.toMatchObject({
    code: 'damaged',
    message: 'Cut off.',
  });
  expect(await pool.run(ownId, null)).toBe(worker);
});

it('runs one after the other small files that turn out to need much memory', async () => {
  const pool = poolOf({ size: 2, memoryPerJob: 1600 * 1024 ** 2 });
  const spans = await Promise.all([520, 520].map((it) => pool.run(swell, it, { bytes: 1000 })));
  const [first, second] = spans.sort((a, b) => a.from - b.from);
  expect(second.from).toBeGreaterThanOrEqual(first.to);
});

it("lets go of each job's buffers once the worker is idle", async () => {
  const [pool, folder] = [poolOf(), scratch()];
  for (const file of ['first', 'second'].map((name) => join(folder, name))) {
    await pool.run(litter, file);
    // V8 would collect by itself after 8 seconds.
    await expect.poll(() => existsSync(file), { timeout: 6000 }).toBe(true);
  }
});

it('lets few dead buffers gather while the worker is busy', async () => {
  const pool = poolOf();
  const mebibytes = await Promise.all(Array.from({ length: 150 }, () => pool.run(scatter, null)));
  expect(Math.max(...mebibytes) - Math.min(...mebibytes)).toBeLessThan(24);
});

it('refuses by name a job that outgrows the limit on memory', async () => {
  const pool = poolOf({ memoryPerJob: 200 * 1024 ** 2 });
  await expect(pool.run(hoard, 250)).rejects.toMatchObject({
    code: 'too-large',
    message: expect.stringMatching(/limit of 200(\.0)? MB of memory/),
  });
  expect(await pool.run(echo, 1)).toBe(1);
});

it('loses only the job that crashed', async () => {
  const pool = poolOf({ size: 2 });
  const jobs = [pool.run(echo, 1), pool.run(crash, null), pool.run(echo, 2), pool.run(echo, 3)];
  expect(await Promise.all(jobs.map(outcomeOf))).toEqual([1, 'crashed', 2, 3]);
});

it('loses only the job that hung, and ends its process', async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  onTestFinished(() => void vi.useRealTimers());
  const pool = poolOf({ secondsPerJob: 10 });
  const worker = await pool.run(ownId, null);
  const outcomes = [pool.run(hang, null), pool.run(echo, 'next')].map(outcomeOf);
  await setImmediate();
  vi.advanceTimersByTime(10_000);
  expect(await Promise.all(outcomes)).toEqual(['timeout', 'next']);
  vi.useRealTimers();
  await expect.poll(() => isRunning(worker), { timeout: 30_000 }).toBe(false);
});

it('runs an urgent job while background work fills the pool', async () => {
  const pool = poolOf();
  const background = [pool.run(hang, null), pool.run(echo, 'waiting')].map(outcomeOf);
  expect(await pool.run(echo, 'urgent', { urgent: true })).toBe('urgent');
  await pool[Symbol.asyncDispose]();
  expect(await Promise.all(background)).toEqual(['engine-unavailable', 'engine-unavailable']);
});

it('never starts a job that was withdrawn', async () => {
  const signal = AbortSignal.abort(new Error('Withdrawn'));
  await expect(poolOf().run(crash, null, { signal })).rejects.toThrow('Withdrawn');
});

it('ends a withdrawn job that runs on, and gives its room to the next', async () => {
  const [pool, click] = [poolOf(), new AbortController()];
  const file = join(scratch(), 'id');
  const outcome = pool.run(hang, file, { signal: click.signal }).catch((error) => error.message);
  const next = pool.run(echo, 'next');
  await expect.poll(() => existsSync(file), { timeout: 30_000 }).toBe(true);
  click.abort(new Error('Withdrawn'));
  expect(await Promise.all([outcome, next])).toEqual(['Withdrawn', 'next']);
});

it('keeps the worker of a withdrawn job that is soon done', async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  onTestFinished(() => void vi.useRealTimers());
  const [pool, click] = [poolOf(), new AbortController()];
  const worker = await pool.run(ownId, null);
  const job = pool.run(swell, 1, { signal: click.signal });
  await setImmediate();
  click.abort();
  await job;
  vi.advanceTimersByTime(5000);
  expect(await pool.run(ownId, null)).toBe(worker);
});

it('replaces a worker that dies as it starts, at no cost to the job', async () => {
  const folder = scratch({
    'worker.mjs': `
      import { existsSync, writeFileSync } from 'node:fs';
      const mark = import.meta.filename + '.tried';
      if (!existsSync(mark)) {
        writeFileSync(mark, '');
        process.exit(1);
      }
      process.on('message', ({ input }) => process.send({ output: input }));
      process.send({ output: null });`,
  });
  expect(await poolOf({ workerFile: join(folder, 'worker.mjs') }).run(echo, 1)).toBe(1);
});

it('does not blame the file when no worker can start', async () => {
  const workerFile = join(scratch({ 'worker.mjs': 'process.exit(1);' }), 'worker.mjs');
  expect(await outcomeOf(poolOf({ workerFile }).run(echo, 1))).toBe('engine-unavailable');
});

it('gives up on a worker that never gets ready', async () => {
  const workerFile = join(scratch({ 'worker.mjs': 'setInterval(() => {}, 1000);' }), 'worker.mjs');
  const pool = poolOf({ workerFile, secondsPerJob: 0.1 });
  expect(await outcomeOf(pool.run(echo, 1))).toBe('engine-unavailable');
});

describe.each([
  ['refuses', 'NO_ROOM', 'x'.repeat(2e6)],
  ['ends', 'NODE_OPTIONS', '--import=data:text/javascript,process.exit(1)'],
])('when the system %s any new process', (_, name, value) => {
  const forbid = () => {
    vi.stubEnv(name, value);
    onTestFinished(() => void vi.unstubAllEnvs());
  };

  it('does not blame the file', async () => {
    forbid();
    expect(await outcomeOf(poolOf().run(echo, 1))).toBe('engine-unavailable');
  });

  it('makes do with the worker that it has', async () => {
    const pool = poolOf({ size: 2 });
    const worker = await pool.run(ownId, null);
    forbid();
    const [, ...ids] = await Promise.all([
      pool.run(swell, 1),
      pool.run(ownId, null),
      pool.run(ownId, null),
    ]);
    expect(ids).toEqual([worker, worker]);
  });
});

it('does not blame a file for a worker that died unnoticed while idle', async () => {
  const pool = poolOf();
  const worker = await pool.run(ownId, null);
  process.kill(worker, 'SIGKILL');
  // Waiting without the event loop keeps the news from the pool.
  while (threadsOf(worker) > 1 || isRunning(worker));
  expect(await pool.run(echo, 1)).toBe(1);
});

it('leaves no process once it is closed', async () => {
  const pool = poolOf();
  const worker = await pool.run(ownId, null);
  await pool[Symbol.asyncDispose]();
  expect(isRunning(worker)).toBe(false);
});

it('leaves no hung worker behind when its owner is killed', async () => {
  const folder = scratch({
    pid: '',
    'owner.mjs': `
      import { WorkerPool } from '${new URL('pool.ts', import.meta.url)}';
      const [workerFile, pidFile] = process.argv.slice(2);
      await new WorkerPool({ workerFile }).run({ name: 'hang' }, pidFile);`,
  });
  const owner = spawn(process.execPath, ['owner.mjs', WORKER, 'pid'], { cwd: folder });
  const worker = () => Number(readFileSync(join(folder, 'pid'), 'utf8'));
  onTestFinished(() => {
    owner.kill('SIGKILL');
    if (isRunning(worker())) process.kill(worker(), 'SIGKILL');
  });
  await expect.poll(worker, { timeout: 30_000 }).toBeGreaterThan(0);
  owner.kill('SIGKILL');
  await expect.poll(() => isRunning(worker()), { timeout: 30_000 }).toBe(false);
});
