import { toFailure } from '../../shared/problem.ts';
import type { Job, JobReply, JobRequest } from './job.ts';

/** The worker's side of the pool. */
export function serveJobs(jobs: Job<never, unknown>[]): (request: JobRequest) => Promise<JobReply> {
  // Ctrl+C reaches every process of the terminal, and stopping a worker is its owner's decision.
  process.on('SIGINT', () => {});
  process.on('disconnect', () => process.exit());

  return async ({ name, input }) => {
    try {
      const job = jobs.find((it) => it.name === name);
      if (!job) throw new Error(`The worker has no job named ${name}`);
      return { output: await job.run(input as never) };
    } catch (error) {
      return { failure: toFailure(error) };
    }
  };
}
