import type { EngineEvent, IndexProgress } from '../../shared/api.ts';
import type { BatchProgress } from '../../shared/export-reports.ts';

/** Electron's values for no bar, and for one that only shows that something goes on. */
export const NO_BAR = -1;
export const BUSY = 2;

/** Makes one bar of all that the engine is doing. Exports come first: someone waits for those. */
export class TaskBar {
  private readonly batches = new Map<number, BatchProgress>();
  private readonly show: (progress: number) => void;
  private indexing: IndexProgress | undefined;
  private shown = NO_BAR;

  constructor(show: (progress: number) => void) {
    this.show = show;
  }

  follow(event: EngineEvent): void {
    if (event.type === 'progress') this.indexing = event;
    else if (event.type !== 'batch') return;
    else if (event.state === 'running') this.batches.set(event.id, event);
    else this.batches.delete(event.id);
    this.update();
  }

  clear(): void {
    this.batches.clear();
    this.indexing = undefined;
    this.update();
  }

  private update(): void {
    const progress = this.progress();
    if (progress !== this.shown) this.show(progress);
    this.shown = progress;
  }

  private progress(): number {
    const batches = [...this.batches.values()];
    const total = batches.reduce((sum, it) => sum + it.total, 0);
    if (total > 0) return batches.reduce((sum, it) => sum + it.finished, 0) / total;
    if (this.indexing?.total) return this.indexing.done / this.indexing.total;
    return this.indexing?.scanning ? BUSY : NO_BAR;
  }
}
