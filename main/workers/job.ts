import type { Failure } from '../../shared/problem.ts';

/** Work on one file, done in a worker process. Its input and output must survive cloning. */
export interface Job<Input, Output> {
  name: string;
  run(input: Input): Output | Promise<Output>;
}

export function defineJob<Input, Output>(
  name: string,
  run: (input: Input) => Output | Promise<Output>,
): Job<Input, Output> {
  return { name, run };
}

export interface JobOptions {
  /** The size of the file, which stands for the memory that the job will need. */
  bytes?: number;
  /** Someone is waiting for it, so it goes before background work. */
  urgent?: boolean;
  /** Withdraws the job. One that has started is ended unless it is soon done. */
  signal?: AbortSignal;
}

export interface JobRunner {
  /** How many jobs are worth having under way at once. */
  readonly capacity: number;
  run<Input, Output>(job: Job<Input, Output>, input: Input, options?: JobOptions): Promise<Output>;
}

/** For a command on one file, which is done before a worker could have started. */
export const inThisProcess: JobRunner = {
  capacity: 1,
  run: async (job, input) => await job.run(input),
};

export interface JobRequest {
  name: string;
  input: unknown;
  /** In bytes. A worker that grows past it is ended. */
  memory: number;
}

export type JobReply = { output: unknown } | { failure: Failure };
