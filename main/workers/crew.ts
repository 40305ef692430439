import { WorkerProcess } from './worker-process.ts';

const IDLE_WORKER_MS = 60_000;

/** Starts workers as they are needed, lends each to one job at a time, and ends those left idle. */
export class Crew implements AsyncDisposable {
  private readonly program: string;
  private readonly all = new Set<WorkerProcess>();
  /** The last is lent first, so that a surplus stays idle and ends. */
  private readonly idle = new Map<WorkerProcess, NodeJS.Timeout>();
  private readonly waiting: ((worker?: WorkerProcess) => void)[] = [];
  private starting = 0;

  constructor(program: string) {
    this.program = program;
  }

  /** Gives the first to fall free, or nothing if the one that was started for this has ended. */
  borrow(): Promise<WorkerProcess | undefined> {
    const worker = [...this.idle.keys()].at(-1);
    if (worker) return Promise.resolve(this.withdraw(worker));
    if (this.starting <= this.waiting.length) this.start();
    return new Promise((resolve) => this.waiting.push(resolve));
  }

  giveBack(worker: WorkerProcess): void {
    if (!this.all.has(worker)) return;
    const next = this.waiting.shift();
    if (next) return next(worker);
    const retire = (): void => void this.withdraw(worker).stop();
    this.idle.set(worker, setTimeout(retire, IDLE_WORKER_MS));
  }

  async [Symbol.asyncDispose](): Promise<void> {
    const workers = [...this.all];
    this.all.clear();
    await Promise.all(workers.map((worker) => this.withdraw(worker).stop()));
  }

  private start(): void {
    const worker = new WorkerProcess(this.program);
    this.all.add(worker);
    this.starting++;
    void worker.ended.then(() => this.all.delete(this.withdraw(worker)));
    void worker.started.then((isReady) => {
      this.starting--;
      if (isReady) this.giveBack(worker);
      while (this.waiting.length > this.starting) this.waiting.pop()?.();
    });
  }

  private withdraw(worker: WorkerProcess): WorkerProcess {
    clearTimeout(this.idle.get(worker));
    this.idle.delete(worker);
    return worker;
  }
}
