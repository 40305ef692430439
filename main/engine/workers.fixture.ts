// Starting its workers would be most of a short test, so one test passes them on to the next.
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { VitrineError } from '../../shared/problem.ts';
import { WorkerPool } from '../workers/pool.ts';
import type { Workers } from './engine.ts';

export const WORKER_SOURCE = join(import.meta.dirname, 'worker.ts');

let spare: WorkerPool | undefined;
afterAll(() => spare?.[Symbol.asyncDispose]());

/**
 * They outlive their engine only if they are idle and `mayKeep` says so. Otherwise they stop as they
 * do in the app, and close their connections to the database, as a test that damages it needs.
 */
export function borrowWorkers(mayKeep: () => boolean): Workers {
  const pool = spare ?? new WorkerPool({ workerFile: WORKER_SOURCE });
  spare = undefined;
  let running = 0;
  let isReturned = false;
  return {
    capacity: pool.capacity,
    async run(job, input, options) {
      if (isReturned) throw new VitrineError('engine-unavailable', 'Vitrine is closing.');
      running++;
      return pool.run(job, input, options).finally(() => running--);
    },
    async [Symbol.asyncDispose]() {
      isReturned = true;
      if (mayKeep() && running === 0 && !spare) spare = pool;
      else await pool[Symbol.asyncDispose]();
    },
  };
}
