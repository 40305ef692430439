import { randomUUID } from 'node:crypto';
import { existsSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Tinypool } from 'tinypool';
import { LIMITS } from '../../shared/limits.ts';
import { VitrineError } from '../../shared/problem.ts';
import { formatBytes } from '../../shared/wording.ts';
import { Admission } from './admission.ts';
import type { Job, JobOptions, JobReply, JobRequest, JobRunner, MemoryCap } from './job.ts';
import { memoryForOneJob } from './memory.ts';

const MOST_WORKERS = 8;
const BYTES_OPEN_AT_ONCE = 128 * 1024 ** 2;
const IDLE_WORKER_MS = 60_000;
const MOST_STARTS = 3;
/**
 * V8 would let both generations creep up to several times these sizes, and gain nothing. Below them
 * it would collect everything every few files, and drop much optimised code each time.
 */
const HEAP_FLAGS = [
  '--max-semi-space-size=16',
  '--initial-old-space-size=64',
  '--heap-growing-percent=50',
];

export interface PoolOptions {
  /** A module whose default export is `serveJobs(...)`. */
  workerFile: string;
  size?: number;
  secondsPerJob?: number;
  memoryPerJob?: number;
}

type Outcome = JobReply | 'outgrown';

/** Runs jobs in child processes, so that a crash or a hang costs one file and nothing more. */
export class WorkerPool implements JobRunner, AsyncDisposable {
  readonly capacity: number;
  private readonly processes: Tinypool;
  private readonly admission: Admission;
  private readonly secondsPerJob: number;
  private readonly memoryPerJob: number;
  /** Workers that died without a job: as they started, or between two. */
  private idleDeaths = 0;
  private isClosed = false;

  constructor({ workerFile, size, secondsPerJob, memoryPerJob }: PoolOptions) {
    this.capacity = size ?? Math.min(MOST_WORKERS, availableParallelism());
    this.secondsPerJob = secondsPerJob ?? LIMITS.secondsPerFile;
    this.memoryPerJob = memoryPerJob ?? memoryForOneJob();
    this.admission = new Admission(this.capacity, BYTES_OPEN_AT_ONCE);
    this.processes = new Tinypool({
      filename: pathToFileURL(workerFile).href,
      runtime: 'child_process',
      serialization: 'advanced',
      execArgv: HEAP_FLAGS,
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

  /** A small file may unpack to a huge model, so a job that outgrows its share starts again alone. */
  async run<Input, Output>(
    job: Job<Input, Output>,
    input: Input,
    options: JobOptions = {},
  ): Promise<Output> {
    const { bytes = 0, signal } = options;
    for (const weight of [bytes, Math.max(bytes, BYTES_OPEN_AT_ONCE)]) {
      const cap = this.capFor(weight);
      const reply = await this.admission.during({ ...options, bytes: weight }, () => {
        signal?.throwIfAborted();
        return this.send({ name: job.name, input, cap });
      });
      if (reply !== 'outgrown') return outputOf(reply) as Output;
      if (cap.bytes === this.memoryPerJob) break;
    }
    const limit = `Vitrine's limit of ${formatBytes(this.memoryPerJob)} of memory on this computer`;
    throw new VitrineError('too-large', `The file needs more than ${limit}.`);
  }

  /** Jobs share the memory as their files share the budget by which they are admitted. */
  private capFor(fileBytes: number): MemoryCap {
    const share = Math.min(1, 1 / MOST_WORKERS + fileBytes / BYTES_OPEN_AT_ONCE);
    return { bytes: this.memoryPerJob * share, alarm: join(tmpdir(), `vitrine-${randomUUID()}`) };
  }

  private async send(request: JobRequest): Promise<Outcome> {
    for (let starts = 0; starts < MOST_STARTS && !this.isClosed; starts++) {
      const reply = await this.trySending(request);
      if (reply) return reply;
    }
    const message = this.isClosed ? 'Vitrine is closing.' : "Vitrine's workers can't start.";
    throw new VitrineError('engine-unavailable', message);
  }

  /** Gives nothing when the job is not to blame for the lack of a reply. */
  private async trySending(request: JobRequest): Promise<Outcome | undefined> {
    const { idleDeaths, secondsPerJob } = this;
    const limit = new AbortController();
    const timer = setTimeout(() => limit.abort(), secondsPerJob * 1000);
    try {
      return (await this.processes.run(request, { signal: limit.signal })) as JobReply;
    } catch {
      if (existsSync(request.cap.alarm)) {
        rmSync(request.cap.alarm, { force: true });
        return 'outgrown';
      }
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

function outputOf(reply: JobReply): unknown {
  if ('failure' in reply) throw new VitrineError(reply.failure.code, reply.failure.message);
  return reply.output;
}
