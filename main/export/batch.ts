import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { toFailure } from '../../shared/problem.ts';
import type { ExportedFile, ImagesReport, SavedImage } from '../../shared/reports.ts';
import type { ExportOptions } from '../../shared/requests.ts';
import { sizeOf } from '../files/read-file.ts';
import type { JobRunner } from '../workers/job.ts';
import { exportModel, saveImages } from './jobs.ts';
import { OutputNames } from './output-names.ts';

export interface Source {
  path: string;
  /** Where below the destination it goes, to keep a folder's tree. */
  subfolder?: string;
  /** It was found in a folder or by a search, so being unsupported is not a failure. */
  isIncidental?: boolean;
}

export interface BatchControl {
  runner: JobRunner;
  /** Files that have not started by then are left out of the report. */
  signal?: AbortSignal;
  onProgress?: (finished: number, total: number) => void;
}

export function planOutputs(sources: Source[], options: ExportOptions): string[] {
  const names = new OutputNames(options.existing === 'keep-both' ? existsSync : undefined);
  return sources.map(({ path, subfolder = '' }) =>
    names.forSource(join(options.destination, subfolder), path, `.${options.format}`),
  );
}

export function exportBatch(
  sources: Source[],
  options: ExportOptions,
  control: BatchControl,
): Promise<ExportedFile[]> {
  const outputs = planOutputs(sources, options);
  const settings = { animation: options.animation, replace: options.existing === 'replace' };
  return forEachSource(sources, control, (source, bytes, index) =>
    control.runner.run(exportModel, { ...settings, source, output: outputs[index] }, { bytes }),
  );
}

export async function saveImagesBatch(
  sources: Source[],
  folder: string,
  control: BatchControl,
): Promise<ImagesReport> {
  const saved: SavedImage[][] = [];
  const files = await forEachSource(sources, control, async (source, bytes, index) => {
    const { images, warnings } = await control.runner.run(
      saveImages,
      { source, folder },
      { bytes },
    );
    saved[index] = images;
    return { source, status: 'done', outputs: images.map(({ path }) => path), warnings };
  });
  return { images: saved.flat(), files };
}

/** One bad file never stops the rest. The reports are in the order of the sources. */
async function forEachSource(
  sources: Source[],
  { runner, signal, onProgress }: BatchControl,
  work: (path: string, bytes: number, index: number) => Promise<ExportedFile>,
): Promise<ExportedFile[]> {
  const reports: ExportedFile[] = [];
  let started = 0;
  let finished = 0;
  const takeTurns = async (): Promise<void> => {
    while (started < sources.length && !signal?.aborted) {
      const index = started++;
      const { path } = sources[index];
      reports[index] = await work(path, sizeOf(path), index).catch((error) =>
        notDone(sources[index], error),
      );
      onProgress?.(++finished, sources.length);
    }
  };
  // One more than the runner takes, so that a worker never waits for its next file.
  await Promise.all(Array.from({ length: runner.capacity + 1 }, takeTurns));
  return reports;
}

function notDone({ path: source, isIncidental }: Source, cause: unknown): ExportedFile {
  const error = toFailure(cause);
  if (isIncidental && (error.code === 'unsupported' || error.code === 'nothing-to-draw')) {
    const warnings = [{ code: 'unsupported' as const, message: error.message }];
    return { source, status: 'skipped', outputs: [], warnings };
  }
  return { source, status: 'failed', outputs: [], warnings: [], error };
}
