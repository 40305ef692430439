import { dirname } from 'node:path';
import type { ExportedFile } from '../../../shared/export-reports.ts';
import { toFailure } from '../../../shared/problem.ts';
import { isWithin, relativePath } from '../../files/paths.ts';
import { statOf } from '../../files/stats.ts';

export interface Source {
  path: string;
  /** Where it lies in the tree that an export can keep, with forward slashes. */
  subfolder?: string;
  /** It was found in a folder or by a search, so being unsupported is not a failure. */
  isIncidental?: boolean;
  /** The library's folder that it belongs to. */
  root?: { path: string; state: string };
}

/** The folder of a file, from `base`. An archive counts as a folder without its extension. */
export function subfolderOf(base: string, path: string): string {
  return `${relativePath(base, dirname(path))}/`.replace(/\.zip!\//i, '/').slice(0, -1);
}

/** An asset keeps its tree from `base` if it lies there, and else from its root. */
export function assetSource(
  path: string,
  roots: NonNullable<Source['root']>[],
  base?: string,
): Source {
  const root = roots.find((it) => isWithin(it.path, path));
  const top = base !== undefined && isWithin(base, path) ? base : root?.path;
  return { path, subfolder: top && subfolderOf(top, path), isIncidental: true, root };
}

/** The report of a source whose export ended in an error. */
export function notDone({ path, isIncidental, root }: Source, cause: unknown): ExportedFile {
  const error = toFailure(cause);
  if (isIncidental && (error.code === 'unsupported' || error.code === 'nothing-to-draw')) {
    const warnings = [{ code: 'unsupported' as const, message: error.message }];
    return { source: path, status: 'skipped', outputs: [], warnings };
  }
  const isOutOfReach = error.code === 'not-found' || error.code === 'unreadable';
  // The library's word may be out of date, when nothing has been watching the folder.
  if (root && isOutOfReach && (root.state !== 'online' || !statOf(root.path))) {
    error.message = `The folder ${root.path} is offline. Connect its disk, and export again.`;
  }
  return { source: path, status: 'failed', outputs: [], warnings: [], error };
}
