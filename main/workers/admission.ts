import type { JobOptions } from './job.ts';

interface Waiter {
  bytes: number;
  urgent: boolean;
  admit(): void;
}

/** Decides when a job may start: by turn, and so that large files are not all open at once. */
export class Admission {
  private readonly slots: number;
  private readonly byteBudget: number;
  private readonly waiting: Waiter[] = [];
  private running = 0;
  private runningBytes = 0;

  /** Urgent jobs get one slot more, so that background work never keeps them waiting. */
  constructor(slots: number, byteBudget: number) {
    this.slots = slots;
    this.byteBudget = byteBudget;
  }

  async during<T>({ bytes = 0, urgent = false }: JobOptions, work: () => Promise<T>): Promise<T> {
    await new Promise<void>((admit) => {
      const place = urgent ? this.waiting.findIndex((waiter) => !waiter.urgent) : -1;
      this.waiting.splice(place < 0 ? this.waiting.length : place, 0, { bytes, urgent, admit });
      this.admitNext();
    });
    try {
      return await work();
    } finally {
      this.running--;
      this.runningBytes -= bytes;
      this.admitNext();
    }
  }

  private admitNext(): void {
    while (this.waiting.length > 0 && this.hasRoomFor(this.waiting[0])) {
      const [next] = this.waiting.splice(0, 1);
      this.running++;
      this.runningBytes += next.bytes;
      next.admit();
    }
  }

  private hasRoomFor({ bytes, urgent }: Waiter): boolean {
    if (this.running >= this.slots + Number(urgent)) return false;
    const isSmall = bytes <= this.byteBudget / 64;
    return this.running === 0 || isSmall || this.runningBytes + bytes <= this.byteBudget;
  }
}
