// A worker whose jobs misbehave on request.
import { writeFileSync } from 'node:fs';
import { VitrineError } from '../../shared/problem.ts';
import { defineJob } from './job.ts';
import { serveJobs } from './serve-jobs.ts';

export const echo = defineJob('echo', (value: unknown) => value);
export const ownId = defineJob('own-id', () => process.pid);
export const variable = defineJob('variable', (name: string) => process.env[name]);
export const crash = defineJob('crash', () => process.kill(process.pid, 'SIGKILL'));
/** Given a file, it first writes its process's id there. */
export const hang = defineJob('hang', (file: string | null) => {
  if (file) writeFileSync(file, String(process.pid));
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
});
export const refuse = defineJob('refuse', (message: string) => {
  throw new VitrineError('damaged', message);
});
/** Holds so many mebibytes for a while, and gives when that began and ended. */
export const swell = defineJob('swell', (mebibytes: number) => {
  const held = Buffer.alloc(mebibytes * 1024 ** 2, 1);
  const from = Date.now();
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 600);
  return { from, to: Date.now(), bytes: held.length };
});

/** Never ends by itself. */
export const hoard = defineJob('hoard', (mebibytes: number) => {
  const held = Buffer.alloc(mebibytes * 1024 ** 2, 1);
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
  return held.length;
});

const collected = new FinalizationRegistry((file: string) => writeFileSync(file, ''));
/** Drops a buffer, and makes the file once that has been collected. */
export const litter = defineJob('litter', (file: string) => {
  collected.register(Buffer.alloc(8 * 1024 ** 2), file);
});

/** Drops a mebibyte, and gives how many are in buffers, dead or alive. */
export const scatter = defineJob('scatter', () => {
  Buffer.alloc(1024 ** 2);
  return process.memoryUsage().arrayBuffers / 1024 ** 2;
});

const JOBS = [scatter, litter, hoard, swell, echo, ownId, variable, crash, hang, refuse];

// A test imports the jobs too, and must not take on a worker's signal handlers.
if (import.meta.main) serveJobs(JOBS);
