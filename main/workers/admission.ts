export interface Claim {
  /** The most bytes that the job may take. */
  memory?: number;
  urgent?: boolean;
}

interface Waiter extends Required<Claim> {
  admit(): void;
}

/** Decides when a job may start: by turn, and so that those that run keep within one budget. */
export class Admission {
  private readonly slots: number;
  private readonly memoryBudget: number;
  private readonly urgent: Waiter[] = [];
  private readonly others: Waiter[] = [];
  private running = 0;
  private claimedMemory = 0;

  /** Urgent jobs get one slot more, so that background work never keeps them waiting. */
  constructor(slots: number, memoryBudget: number) {
    this.slots = slots;
    this.memoryBudget = memoryBudget;
  }

  async during<T>({ memory = 0, urgent = false }: Claim, work: () => Promise<T>): Promise<T> {
    await new Promise<void>((admit) => {
      (urgent ? this.urgent : this.others).push({ memory, urgent, admit });
      this.admitNext();
    });
    try {
      return await work();
    } finally {
      this.running--;
      this.claimedMemory -= memory;
      this.admitNext();
    }
  }

  private admitNext(): void {
    for (let next; (next = this.takeNext());) {
      this.running++;
      this.claimedMemory += next.memory;
      next.admit();
    }
  }

  /** Only an urgent job may pass a larger one, which would otherwise never find room. */
  private takeNext(): Waiter | undefined {
    const { urgent, others } = this;
    if (urgent.length === 0) {
      return others.length > 0 && this.hasRoomFor(others[0]) ? others.shift() : undefined;
    }
    const place = urgent.findIndex((waiter) => this.hasRoomFor(waiter));
    return place < 0 ? undefined : urgent.splice(place, 1)[0];
  }

  private hasRoomFor({ memory, urgent }: Waiter): boolean {
    return (
      this.running < this.slots + Number(urgent) &&
      (this.running === 0 || this.claimedMemory + memory <= this.memoryBudget)
    );
  }
}
