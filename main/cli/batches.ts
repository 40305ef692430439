// What `export` and `images` have in common.
import type { ExportedFile } from '../../shared/reports.ts';
import { formatCount } from '../../shared/wording.ts';
import { WORKER_FILE } from '../engine/entry-points.ts';
import type { BatchControl, Source } from '../export/batch.ts';
import { inThisProcess } from '../workers/job.ts';
import { clearProgress, EXIT, printProblem, showProgress } from './terminal.ts';

export async function runBatch<T>(
  sources: Source[],
  verb: string,
  batch: (control: BatchControl) => Promise<T>,
): Promise<T> {
  if (sources.length <= 1) return batch({ runner: inThisProcess });
  const { WorkerPool } = await import('../workers/pool.ts');
  await using runner = new WorkerPool({ workerFile: WORKER_FILE });
  const onProgress = (finished: number, total: number): void =>
    showProgress(`${verb} ${formatCount(finished)} of ${formatCount(total)}`);
  return await batch({ runner, onProgress }).finally(clearProgress);
}

export function printFileProblems(files: ExportedFile[]): void {
  for (const { source, warnings, error } of files) {
    for (const problem of error ? [error] : warnings) printProblem(source, problem);
  }
}

export function exitStatus(files: ExportedFile[]): number {
  return files.some(({ status }) => status === 'failed') ? EXIT.someFailed : EXIT.done;
}
