import { resolve } from 'node:path';
import type { ExportOptions } from '../../shared/requests.ts';
import { formatCount } from '../../shared/wording.ts';
import { exportBatch, type Source } from '../export/batch.ts';
import { exitStatus, printFileProblems, runBatch } from './batches.ts';
import { findSources } from './sources.ts';
import { print, printJson, printTable, UsageError, type GlobalOptions } from './terminal.ts';

interface Options extends GlobalOptions, Pick<ExportOptions, 'animation' | 'existing'> {
  query?: string;
  to: ExportOptions['format'];
  out: string;
}

export async function exportModels(paths: string[], options: Options): Promise<number> {
  const { query, to: format, animation, existing } = options;
  if (paths.length === 0 && query === undefined) {
    throw new UsageError('Name some files or folders to export, or give --query.');
  }
  const named = await findSources(paths);
  const known = new Set(named.map(({ path }) => path));
  const matching = query === undefined ? [] : await matchingSources(query, options);
  const sources = [...named, ...matching.filter(({ path }) => !known.has(path))];

  const settings = { format, animation, existing, destination: resolve(options.out) };
  const files = await runBatch(sources, 'Exported', (control) =>
    exportBatch(sources, settings, control),
  );

  if (options.json) {
    printJson({ files });
  } else {
    printTable(files.map(({ status, source, outputs }) => [status, outputs[0] ?? source]));
    printFileProblems(files);
    const count = (status: string): string =>
      `${formatCount(files.filter((file) => file.status === status).length)} ${status}`;
    print(['done', 'skipped', 'failed'].map(count).join(', '));
  }
  return exitStatus(files);
}

async function matchingSources(query: string, options: GlobalOptions): Promise<Source[]> {
  const { findAssets } = await import('./search.ts');
  const { assets } = await findAssets({ query, sort: 'name' }, { ...options, mustExist: true });
  return assets.map(({ path }) => ({ path, isIncidental: true }));
}
