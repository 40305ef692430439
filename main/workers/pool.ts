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
const MOST_STARTS = 3;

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
  /** Workers that died without a job: as they started, or between two. */
  private idleDeaths = 0;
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
      // Tinypool would otherwise give them none at all.
      env: process.env as Record<string, string>,
      minThreads: 0,
      maxThreads: this.capacity + 1,
      idleTimeout: IDLE_WORKER_MS,
    });
    // A job may be waiting for that very worker, and Tinypool would not start another.
    this.processes.on('error', () => {
      this.idleDeaths++;
      this.processes.cancelPendingTasks();
    });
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
    for (let starts = 0; starts < MOST_STARTS && !this.isClosed; starts++) {
      const reply = await this.trySending(request);
      if (reply) return reply;
    }
    const message = this.isClosed ? 'Vitrine is closing.' : "Vitrine's workers can't start.";
    throw new VitrineError('engine-unavailable', message);
  }

  /** Gives nothing when the job is not to blame for the lack of a reply. */
  private async trySending(request: JobRequest): Promise<JobReply | undefined> {
    const { idleDeaths, secondsPerJob } = this;
    const limit = new AbortController();
    const timer = setTimeout(() => limit.abort(), secondsPerJob * 1000);
    try {
      return (await this.processes.run(request, { signal: limit.signal })) as JobReply;
    } catch {
      if (limit.signal.aborted) {
        const message = `The file took longer than Vitrine's limit of ${secondsPerJob} seconds.`;
        throw new VitrineError('timeout', message);
      }
      if (this.isClosed || this.idleDeaths > idleDeaths) return undefined;
      const message = 'The worker that had the file stopped, perhaps for lack of memory.';
      throw new VitrineError('crashed', message);
    } finally {
      clearTimeout(timer);
    }
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.isClosed = true;
    await this.processes.destroy();
  }
}
