import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { VitrineError } from '../../shared/problem.ts';

export const DATABASE_FILE = 'library.db';
export const BACKUP_FOLDER = 'backups';

/** The one rule for where the library is, for the window and the command line alike. */
export function libraryFolder(chosen?: string): string {
  const place = placeOf(chosen);
  if (place) return resolve(place);
  const message =
    'There is no home folder to keep the library in. Give --library, or set VITRINE_LIBRARY.';
  throw new VitrineError('not-found', message);
}

/** A user in a container may have no home. */
export function hasPlace(chosen?: string): boolean {
  return Boolean(placeOf(chosen));
}

function placeOf(chosen?: string): string | undefined {
  return chosen || process.env.VITRINE_LIBRARY || defaultFolder();
}

function defaultFolder(): string | undefined {
  const { LOCALAPPDATA, XDG_DATA_HOME } = process.env;
  switch (process.platform) {
    case 'win32':
      return LOCALAPPDATA ? join(LOCALAPPDATA, 'Vitrine') : atHome('AppData/Local/Vitrine');
    case 'darwin':
      return atHome('Library/Application Support/Vitrine');
    default:
      return XDG_DATA_HOME ? join(XDG_DATA_HOME, 'vitrine') : atHome('.local/share/vitrine');
  }
}

function atHome(path: string): string | undefined {
  try {
    return homedir() ? join(homedir(), path) : undefined;
  } catch {
    return undefined;
  }
}
