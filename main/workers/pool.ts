import { availableParallelism } from 'node:os';
import { LIMITS } from '../../shared/limits.ts';
import { VitrineError } from '../../shared/problem.ts';
import { formatBytes } from '../../shared/wording.ts';
import { Admission } from './admission.ts';
import { Crew } from './crew.ts';
import type { Job, JobOptions, JobReply, JobRequest, JobRunner } from './job.ts';
import { memoryForFile, memoryForOneJob, roomsFor } from './memory.ts';
import { WorkerProcess } from './worker-process.ts';

const MOST_WORKERS = 8;
const MOST_STARTS = 3;

export interface PoolOptions {
  /** A program that calls `serveJobs`. */
  workerFile: string;
  size?: number;
  secondsPerJob?: number;
  memoryPerJob?: number;
}

/** Runs jobs in child processes, so that a crash or a hang costs one file and nothing more. */
export class WorkerPool implements JobRunner, AsyncDisposable {
  readonly capacity: number;
  private readonly crew: Crew;
  private readonly admission: Admission;
  private readonly secondsPerJob: number;
  private readonly memoryPerJob: number;
  private isClosed = false;

  constructor({ workerFile, size, secondsPerJob, memoryPerJob }: PoolOptions) {
    this.capacity = size ?? Math.min(MOST_WORKERS, availableParallelism());
    this.secondsPerJob = secondsPerJob ?? LIMITS.secondsPerFile;
    this.memoryPerJob = memoryPerJob ?? memoryForOneJob();
    this.admission = new Admission(...roomsFor(this.capacity, this.memoryPerJob));
    this.crew = new Crew(() => new WorkerProcess(workerFile, this.secondsPerJob));
  }

  /** A small file may unpack to a huge model, so a job that outgrows its share starts again with all. */
  async run<Input, Output>(
    job: Job<Input, Output>,
    input: Input,
    options: JobOptions = {},
  ): Promise<Output> {
    const { bytes = 0, signal, urgent } = options;
    for (const memory of new Set([memoryForFile(bytes, this.memoryPerJob), this.memoryPerJob])) {
      const reply = await this.admission.during({ memory, urgent, signal }, () =>
        this.send({ name: job.name, input, memory }, signal),
      );
      if (reply !== 'outgrown') return outputOf(reply) as Output;
    }
    const limit = `Vitrine's limit of ${formatBytes(this.memoryPerJob)} of memory on this computer`;
    throw new VitrineError('too-large', `The file needs more than ${limit}.`);
  }

  private async send(request: JobRequest, signal?: AbortSignal): Promise<JobReply | 'outgrown'> {
    const { crew, secondsPerJob } = this;
    for (let starts = 0; starts < MOST_STARTS && !this.isClosed; starts++) {
      signal?.throwIfAborted();
      const worker = await crew.borrow();
      const reply = await worker?.ask(request, signal).finally(() => crew.giveBack(worker));
      if (!reply || reply === 'unreached') continue;
      if (reply === 'timeout') {
        const message = `The file took longer than Vitrine's limit of ${secondsPerJob} seconds.`;
        throw new VitrineError('timeout', message);
      }
      if (reply !== 'stopped') return reply;
      signal?.throwIfAborted();
      if (this.isClosed) break;
      const message = 'The worker that had the file stopped, perhaps for lack of memory.';
      throw new VitrineError('crashed', message);
    }
    const message = this.isClosed ? 'Vitrine is closing.' : "Vitrine's workers can't start.";
    throw new VitrineError('engine-unavailable', message);
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.isClosed = true;
    await this.crew[Symbol.asyncDispose]();
  }
}

function outputOf(reply: JobReply): unknown {
  if ('failure' in reply) throw new VitrineError(reply.failure.code, reply.failure.message);
  return reply.output;
}
