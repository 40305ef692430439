import { resolve } from 'node:path';
import { counted } from '../../shared/wording.ts';
import { saveImagesBatch } from '../export/batch.ts';
import { exitStatus, printFileProblems, runBatch } from './batches.ts';
import { findSources } from './sources.ts';
import { print, printJson, printTable, type GlobalOptions } from './terminal.ts';

export async function images(
  paths: string[],
  options: GlobalOptions & { out: string },
): Promise<number> {
  const sources = await findSources(paths);
  const folder = resolve(options.out);
  const report = await runBatch(sources, 'Read', (control) =>
    saveImagesBatch(sources, folder, control),
  );
  if (options.json) {
    printJson(report);
  } else {
    printTable(report.images.map((it) => [it.source, `${it.width} x ${it.height}`, it.path]));
    printFileProblems(report.files);
    print(`${counted(report.images.length, 'image')} saved`);
  }
  return exitStatus(report.files);
}
