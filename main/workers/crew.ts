import type { WorkerProcess } from './worker-process.ts';

const IDLE_WORKER_MS = 60_000;

/** Starts workers as they are needed, lends each to one job at a time, and ends those left idle. */
export class Crew implements AsyncDisposable {
  private readonly newWorker: () => WorkerProcess;
  private readonly starting = new Set<WorkerProcess>();
  private readonly ready = new Set<WorkerProcess>();
  /** The last is lent first, so that a surplus stays idle and ends. */
  private readonly idle = new Map<WorkerProcess, NodeJS.Timeout>();
  private readonly waiting: ((worker?: WorkerProcess) => void)[] = [];

  constructor(newWorker: () => WorkerProcess) {
    this.newWorker = newWorker;
  }

  /** Gives the first worker to fall free, or nothing once there is none left to wait for. */
  borrow(): Promise<WorkerProcess | undefined> {
    const worker = [...this.idle.keys()].at(-1);
    if (worker) {
      this.endIdleness(worker);
      return Promise.resolve(worker);
    }
    return new Promise((resolve) => {
      this.waiting.push(resolve);
      if (this.starting.size < this.waiting.length) this.start();
    });
  }

  giveBack(worker: WorkerProcess): void {
    if (!this.ready.has(worker)) return;
    const next = this.waiting.shift();
    if (next) return next(worker);
    const timer = setTimeout(() => void this.dismiss(worker), IDLE_WORKER_MS);
    this.idle.set(worker, timer);
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await Promise.all([...this.starting, ...this.ready].map((worker) => this.dismiss(worker)));
  }

  private start(): void {
    try {
      const worker = this.newWorker();
      this.starting.add(worker);
      void worker.ended.then(() => this.forget(worker));
      void worker.started.then((isReady) => {
        if (!isReady || !this.starting.delete(worker)) return;
        this.ready.add(worker);
        this.giveBack(worker);
      });
    } catch {
      // Node throws some of the reasons why a process can't start, such as a lack of memory.
      this.giveUpIfEmpty();
    }
  }

  private dismiss(worker: WorkerProcess): Promise<void> {
    this.forget(worker);
    worker.stop();
    return worker.ended;
  }

  private forget(worker: WorkerProcess): void {
    this.endIdleness(worker);
    this.starting.delete(worker);
    this.ready.delete(worker);
    this.giveUpIfEmpty();
  }

  private giveUpIfEmpty(): void {
    if (this.starting.size + this.ready.size > 0) return;
    for (const turnAway of this.waiting.splice(0)) turnAway();
  }

  private endIdleness(worker: WorkerProcess): void {
    clearTimeout(this.idle.get(worker));
    this.idle.delete(worker);
  }
}
