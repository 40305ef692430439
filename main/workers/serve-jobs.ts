import { constants, getPriority, setPriority } from 'node:os';
import { toFailure } from '../../shared/problem.ts';
import { releaseIdleMemory, releaseMemory } from './garbage.ts';
import type { Job, JobReply, JobRequest } from './job.ts';
import { startWatchdog } from './watchdog.ts';

const IDLE_AFTER_MS = 200;

/** The worker's side of the pool. */
export function serveJobs(jobs: Job<never, unknown>[]): void {
  // These reach every process of a terminal, and stopping a worker is its owner's decision.
  for (const signal of ['SIGINT', 'SIGHUP']) process.on(signal, () => {});
  process.on('disconnect', () => process.exit());
  giveWay();
  const capMemory = startWatchdog(process.argv[2]);
  let idleTimer: NodeJS.Timeout | undefined;

  const answer = async ({ name, input, memory }: JobRequest): Promise<JobReply> => {
    clearTimeout(idleTimer);
    capMemory(memory);
    const start = performance.now();
    try {
      const job = jobs.find((it) => it.name === name);
      if (!job) throw new Error(`The worker has no job named ${name}`);
      return { output: await job.run(input as never) };
    } catch (error) {
      return { failure: toFailure(error) };
    } finally {
      capMemory(0);
      releaseMemory(performance.now() - start);
      idleTimer = setTimeout(releaseIdleMemory, IDLE_AFTER_MS).unref();
    }
  };
  process.on('message', (request: JobRequest) => void answer(request).then(reply));
  // The first reply says that the worker is ready.
  reply({ output: null });
}

/** If the owner is gone, the worker is about to go too. */
function reply(message: JobReply): void {
  process.send?.(message, () => {});
}

/** Workers take every core, and the engine and the window must still answer at once. */
function giveWay(): void {
  const NICENESS = 5;
  try {
    setPriority(Math.min(getPriority() + NICENESS, constants.priority.PRIORITY_LOW));
  } catch {
    // A sandbox may forbid it.
  }
}
