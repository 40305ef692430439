import { fork, type ChildProcess } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { existsSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { JobReply, JobRequest } from './job.ts';

/**
 * V8 would let both generations creep up to several times these sizes, and gain nothing. Below them
 * it would collect everything every few files, and drop much optimised code each time.
 */
const HEAP_FLAGS = [
  '--max-semi-space-size=16',
  '--initial-old-space-size=64',
  '--heap-growing-percent=50',
];

/** Why a worker's process is gone. */
export type Ending = 'outgrown' | 'timeout' | 'stopped';

/** One child process, which takes one job at a time. */
export class WorkerProcess {
  /** Gives false if it ended before it could take a job. */
  readonly started: Promise<boolean>;
  readonly ended: Promise<Ending>;
  private readonly child: ChildProcess;
  private isLate = false;
  private onReply: (reply: JobReply | Ending) => void = () => {};

  constructor(program: string) {
    // A worker that outgrows its memory makes this file as it ends, to tell that from a crash.
    const alarm = join(tmpdir(), `vitrine-${randomUUID()}`);
    this.child = fork(program, [alarm], {
      execArgv: HEAP_FLAGS,
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    });
    this.child.on('message', (reply: JobReply) => this.isLate || this.onReply(reply));
    // Whatever the error, the process is closed next.
    this.child.on('error', () => this.child.kill('SIGKILL'));
    this.ended = new Promise((resolve) => {
      this.child.once('close', () => {
        const hasOutgrown = existsSync(alarm);
        if (hasOutgrown) rmSync(alarm, { force: true });
        const ending = hasOutgrown ? 'outgrown' : this.isLate ? 'timeout' : 'stopped';
        resolve(ending);
        this.onReply(ending);
      });
    });
    this.started = this.nextReply().then((reply) => typeof reply !== 'string');
  }

  async ask(request: JobRequest, seconds: number): Promise<JobReply | Ending> {
    this.child.send(request);
    const limit = setTimeout(() => {
      this.isLate = true;
      void this.stop();
    }, seconds * 1000);
    return this.nextReply().finally(() => clearTimeout(limit));
  }

  /** A worker writes nothing that it would have to finish. */
  stop(): Promise<Ending> {
    this.child.kill('SIGKILL');
    return this.ended;
  }

  private nextReply(): Promise<JobReply | Ending> {
    return new Promise((resolve) => (this.onReply = resolve));
  }
}
