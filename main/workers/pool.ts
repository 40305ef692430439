import { availableParallelism } from 'node:os';
import { pathToFileURL } from 'node:url';
import { Tinypool } from 'tinypool';
import { LIMITS } from '../../shared/limits.ts';
import { VitrineError } from '../../shared/problem.ts';
import { Admission } from './admission.ts';
import type { Job, JobOptions, JobReply, JobRequest, JobRunner } from './job.ts';

const MOST_WORKERS = 8;
const BYTES_OPEN_AT_ONCE = 128 * 1024 ** 2;
const IDLE_WORKER_MS = 60_000;

export interface PoolOptions {
  /** A module whose default export is `serveJobs(...)`. */
  workerFile: string;
  size?: number;
  secondsPerJob?: number;
}

/** Runs jobs in child processes, so that a crash or a hang costs one file and nothing more. */
export class WorkerPool implements JobRunner, AsyncDisposable {
  readonly capacity: number;
  private readonly processes: Tinypool;
  private readonly admission: Admission;
  private readonly secondsPerJob: number;
  private isClosed = false;

  constructor({ workerFile, size, secondsPerJob = LIMITS.secondsPerFile }: PoolOptions) {
    this.capacity = size ?? Math.min(MOST_WORKERS, availableParallelism());
    this.secondsPerJob = secondsPerJob;
    this.admission = new Admission(this.capacity, BYTES_OPEN_AT_ONCE);
    this.processes = new Tinypool({
      filename: pathToFileURL(workerFile).href,
      runtime: 'child_process',
      serialization: 'advanced',
      execArgv: [],
      minThreads: 0,
      maxThreads: this.capacity + 1,
      idleTimeout: IDLE_WORKER_MS,
    });
    // A worker that dies between jobs is simply replaced.
    this.processes.on('error', () => {});
  }

  run<Input, Output>(
    job: Job<Input, Output>,
    input: Input,
    options: JobOptions = {},
  ): Promise<Output> {
    return this.admission.during(options, async () => {
      options.signal?.throwIfAborted();
      const reply = await this.send({ name: job.name, input });
      if ('failure' in reply) throw new VitrineError(reply.failure.code, reply.failure.message);
      return reply.output as Output;
    });
  }

  private async send(request: JobRequest): Promise<JobReply> {
    const signal = AbortSignal.timeout(this.secondsPerJob * 1000);
    try {
      if (this.isClosed) throw new Error('The pool is closed');
      return (await this.processes.run(request, { signal })) as JobReply;
    } catch {
      if (this.isClosed) throw new VitrineError('engine-unavailable', 'Vitrine is closing.');
      if (signal.aborted) {
        const message = `The file took longer than Vitrine's limit of ${this.secondsPerJob} seconds.`;
        throw new VitrineError('timeout', message);
      }
      throw new VitrineError(
        'crashed',
        'The worker that had the file stopped, perhaps for lack of memory.',
      );
    }
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.isClosed = true;
    await this.processes.destroy();
  }
}
