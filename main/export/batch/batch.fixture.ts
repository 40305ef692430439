import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { DEFAULT_SETTINGS } from '../../../shared/export-settings.ts';
import { namesIn } from '../../files/scratch.fixture.ts';
import { inThisProcess } from '../../workers/job.ts';
import { runExport } from './batch.ts';
import type { BatchControl } from './control.ts';
import { planExport } from './plan.ts';
import { subfolderOf } from './source.ts';

/** Exports some files of a folder in this process, and gives the reports of those that it got to. */
export async function exportFrom(
  folder: string,
  names: string[],
  destination: string,
  settings: Partial<typeof DEFAULT_SETTINGS> = {},
  control: Partial<BatchControl> = {},
) {
  const paths = names.map((name) => join(folder, name));
  const sources = paths.map((path) => ({ path, subfolder: subfolderOf(folder, path) }));
  const plan = await planExport(sources, destination, { ...DEFAULT_SETTINGS, ...settings });
  return (await runExport(plan, { runner: inThisProcess, ...control })).filter(Boolean);
}

export function filesIn(folder: string): string[] {
  return namesIn(folder).filter((name) => statSync(join(folder, name)).isFile());
}

export function contentsOf(folder: string): Record<string, string> {
  return Object.fromEntries(
    filesIn(folder).map((name) => [name, readFileSync(join(folder, name), 'latin1')]),
  );
}
