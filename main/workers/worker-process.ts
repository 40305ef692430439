import { fork, type ChildProcess } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { addAbortListener } from 'node:events';
import { existsSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { addressSpaceFlags } from './address-space.ts';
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

/** A withdrawn job may run on for so long, since most end sooner than a new worker would start. */
const GRACE_MS = 1000;

/** Why a worker's process is gone. One that is `unreached` went before its job could be sent. */
export type Ending = 'outgrown' | 'timeout' | 'unreached' | 'stopped';

/** One child process, which takes one job at a time. */
export class WorkerProcess {
  /** Gives false if it ended before it could take a job. */
  readonly started: Promise<boolean>;
  readonly ended: Promise<void>;
  private readonly child: ChildProcess;
  private readonly seconds: number;
  private ending: Ending | undefined;
  private onReply: (reply: JobReply | Ending) => void = () => {};

  /** It has so many seconds to start, and as many for each job. */
  constructor(program: string, seconds: number) {
    // A worker that outgrows its memory makes this file as it ends, to tell that from a crash.
    const alarm = join(tmpdir(), `vitrine-${randomUUID()}`);
    this.seconds = seconds;
    this.child = fork(program, [alarm], {
      execArgv: [...HEAP_FLAGS, ...addressSpaceFlags()],
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    });
    this.child.on('message', (reply: JobReply) => this.ending ?? this.onReply(reply));
    // A process that could not be started is closed next.
    this.child.on('error', () => {});
    this.ended = new Promise((resolve) => {
      this.child.once('close', () => {
        const hasOutgrown = existsSync(alarm);
        if (hasOutgrown) rmSync(alarm, { force: true });
        resolve();
        this.onReply(this.ending ?? (hasOutgrown ? 'outgrown' : 'stopped'));
      });
    });
    this.started = this.nextReply().then((reply) => typeof reply !== 'string');
  }

  async ask(request: JobRequest, signal?: AbortSignal): Promise<JobReply | Ending> {
    let grace: NodeJS.Timeout | undefined;
    const withdraw = (): void => void (grace = setTimeout(() => this.stop(), GRACE_MS));
    const listener = signal && addAbortListener(signal, withdraw);
    this.child.send(request, (error) => error && this.stop('unreached'));
    const reply = await this.nextReply();
    listener?.[Symbol.dispose]();
    clearTimeout(grace);
    return reply;
  }

  /** A worker writes nothing that it would have to finish. */
  stop(ending: Ending = 'stopped'): void {
    this.ending ??= ending;
    this.child.kill('SIGKILL');
  }

  private nextReply(): Promise<JobReply | Ending> {
    const limit = setTimeout(() => this.stop('timeout'), this.seconds * 1000);
    const reply = new Promise<JobReply | Ending>((resolve) => (this.onReply = resolve));
    return reply.finally(() => clearTimeout(limit));
  }
}
