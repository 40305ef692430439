// What `export` and `images` have in common.
import { describeTimeLeft, type ExportedFile } from '../../shared/export-reports.ts';
import { counted, formatCount } from '../../shared/wording.ts';
import { WORKER_FILE } from '../engine/entry-points.ts';
import type { BatchControl } from '../export/batch/control.ts';
import { Pace } from '../export/batch/pace.ts';
import { inThisProcess } from '../workers/job.ts';
import { consultedLibrary } from './consulted-library.ts';
import { onStopRequest } from './stopping.ts';
import { clearProgress, EXIT, printNotice, printProblem, showProgress } from './terminal.ts';
import type { GlobalOptions } from './terminal.ts';

export async function runBatch<T>(
  count: number,
  verb: string,
  options: GlobalOptions,
  batch: (control: BatchControl) => Promise<T>,
): Promise<T> {
  const library = await consultedLibrary(options);
  if (count <= 1) return batch({ runner: inThisProcess, library });

  const { WorkerPool } = await import('../workers/pool.ts');
  await using runner = new WorkerPool({ workerFile: WORKER_FILE });
  const stop = new AbortController();
  onStopRequest(() => stop.abort());
  const pace = new Pace();
  const onProgress = (finished: number, total: number): void => {
    const seconds = pace.secondsLeft(finished, total);
    const left = seconds === undefined ? '' : `, ${describeTimeLeft(seconds)}`;
    showProgress(`${verb} ${formatCount(finished)} of ${formatCount(total)}${left}`);
  };
  return await batch({ runner, library, signal: stop.signal, onProgress }).finally(clearProgress);
}

export function printFileProblems(files: ExportedFile[]): void {
  for (const { source, warnings, error } of files) {
    for (const problem of error ? [error] : warnings) {
      if (problem.code !== 'up-to-date') printProblem(source, problem);
    }
  }
}

/** Also says so when the batch was stopped. */
export function exitStatus(reports: (ExportedFile | undefined)[]): number {
  const left = reports.filter((report) => report === undefined).length;
  if (left > 0) {
    printNotice(`Stopped with ${counted(left, 'file')} to go. Run it again to finish.`);
    return EXIT.interrupted;
  }
  return reports.some((report) => report?.status === 'failed') ? EXIT.someFailed : EXIT.done;
}
