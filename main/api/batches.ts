import type { AssetCard, BatchProgress, BatchReport } from '../../shared/api.ts';
import { VitrineError } from '../../shared/problem.ts';
import type { ExportedFile } from '../../shared/reports.ts';
import type { BatchControl, Source } from '../export/batch.ts';
import { makeFolder } from '../files/write-file.ts';
import type { JobRunner } from '../workers/job.ts';
import type { EventHub } from './events.ts';

const MOST_KEPT_REPORTS = 8;

export function sourcesOf(assets: AssetCard[]): Source[] {
  return assets.map(({ path }) => ({ path, isIncidental: true }));
}

/** Exports that go on in the background, and the reports of the latest. */
export class Batches implements Disposable {
  private readonly batches = new Map<number, { report: BatchReport; control: AbortController }>();
  private readonly runner: JobRunner;
  private readonly events: EventHub;
  /** Starts from the clock, so that a restarted engine doesn't reuse an id that a window holds. */
  private lastId = Date.now();

  constructor(runner: JobRunner, events: EventHub) {
    this.runner = runner;
    this.events = events;
  }

  start(
    assets: AssetCard[],
    destination: string,
    work: (sources: Source[], control: BatchControl) => Promise<ExportedFile[]>,
  ): BatchProgress {
    makeFolder(destination);
    const id = ++this.lastId;
    const total = assets.length;
    const report: BatchReport = {
      id,
      state: 'running',
      finished: 0,
      total,
      destination,
      files: [],
      failedAssets: [],
    };
    const control = new AbortController();
    const update = (change: Partial<BatchReport>): void => {
      const { state, finished } = Object.assign(report, change);
      this.events.emit({ type: 'batch', id, state, finished, total });
    };

    const { signal } = control;
    const onProgress = (finished: number): void => update({ finished });
    void work(sourcesOf(assets), { runner: this.runner, signal, onProgress }).then((files) => {
      const failedAssets = files.flatMap(({ error }, index) => (error ? assets[index].id : []));
      update({ files, failedAssets, state: files.length < total ? 'cancelled' : 'done' });
    });
    this.forgetOldReports();
    this.batches.set(id, { report, control });
    return { id, state: 'running', finished: 0, total };
  }

  report(id: number): BatchReport {
    const report = this.batches.get(id)?.report;
    if (report) return report;
    throw new VitrineError('not-found', 'The export was interrupted. Run it again to finish it.');
  }

  cancel(id: number): void {
    this.batches.get(id)?.control.abort();
  }

  [Symbol.dispose](): void {
    for (const { control } of this.batches.values()) control.abort();
  }

  private forgetOldReports(): void {
    const ended = [...this.batches].filter(([, { report }]) => report.state !== 'running');
    for (const [id] of ended.slice(0, -MOST_KEPT_REPORTS)) this.batches.delete(id);
  }
}
