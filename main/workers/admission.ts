import type { JobOptions } from './job.ts';

export interface Claim extends Omit<JobOptions, 'bytes'> {
  /** The most bytes that the job may take. */
  memory?: number;
}

/** What the jobs that run may have between them. */
export interface Room {
  slots: number;
  memory: number;
}

interface Waiter {
  memory: number;
  admit(): void;
}

/** Decides when a job may start: by turn, and so that those that run keep within their room. */
export class Admission {
  private readonly room: Room;
  private readonly urgentRoom: Room;
  private readonly urgent = new Set<Waiter>();
  private readonly others = new Set<Waiter>();
  private running = 0;
  private claimedMemory = 0;

  /** Background work can't fill the room of urgent jobs, so it keeps no small one waiting. */
  constructor(room: Room, urgentRoom: Room) {
    this.room = room;
    this.urgentRoom = urgentRoom;
  }

  async during<T>({ memory = 0, urgent, signal }: Claim, work: () => Promise<T>): Promise<T> {
    signal?.throwIfAborted();
    const queue = urgent ? this.urgent : this.others;
    const { promise: admitted, resolve: admit, reject } = Promise.withResolvers<void>();
    const waiter = { memory, admit };
    const withdraw = (): void => {
      if (!queue.delete(waiter)) return;
      reject(signal?.reason);
      this.admitNext();
    };
    signal?.addEventListener('abort', withdraw);
    queue.add(waiter);
    this.admitNext();
    await admitted.finally(() => signal?.removeEventListener('abort', withdraw));
    try {
      return await work();
    } finally {
      this.running--;
      this.claimedMemory -= memory;
      this.admitNext();
    }
  }

  /** Only an urgent job may pass a larger one, which would otherwise never find room. */
  private admitNext(): void {
    for (const waiter of this.urgent) {
      if (this.admitInto(this.urgentRoom, waiter)) this.urgent.delete(waiter);
    }
    for (const waiter of this.others) {
      if (this.urgent.size > 0 || !this.admitInto(this.room, waiter)) return;
      this.others.delete(waiter);
    }
  }

  private admitInto({ slots, memory }: Room, waiter: Waiter): boolean {
    if (this.running >= slots || this.claimedMemory + waiter.memory > memory) return false;
    this.running++;
    this.claimedMemory += waiter.memory;
    waiter.admit();
    return true;
  }
}
