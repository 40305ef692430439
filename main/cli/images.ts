import type { ImagesReport } from '../../shared/export-reports.ts';
import { counted } from '../../shared/wording.ts';
import { saveImages } from '../export/batch/save-images.ts';
import { exitStatus, printFileProblems, runBatch } from './batches.ts';
import { namedPath } from './named-path.ts';
import { findSources } from './sources.ts';
import { print, printJson, printTable, type GlobalOptions } from './terminal.ts';

export async function images(
  paths: string[],
  options: GlobalOptions & { out: string },
): Promise<number> {
  const sources = await findSources(paths);
  const folder = namedPath(options.out);
  const report = await runBatch(sources.length, 'Read', options, (control) =>
    saveImages(sources, folder, control),
  );
  const files = report.files.filter((file) => file !== undefined);
  if (options.json) {
    printJson({ images: report.images, files } satisfies ImagesReport);
  } else {
    printTable(report.images.map((it) => [it.source, `${it.width} x ${it.height}`, it.path]));
    printFileProblems(files);
    print(`${counted(report.images.length, 'image')} saved`);
  }
  return exitStatus(report.files);
}
