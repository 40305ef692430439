import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

export const DATABASE_FILE = 'library.db';

/** The one rule for where the library is, for the window and the command line alike. */
export function libraryFolder(chosen?: string): string {
  return resolve(chosen || process.env.VITRINE_LIBRARY || defaultFolder());
}

function defaultFolder(): string {
  const { LOCALAPPDATA, XDG_DATA_HOME } = process.env;
  switch (process.platform) {
    case 'win32':
      return join(LOCALAPPDATA || join(homedir(), 'AppData', 'Local'), 'Vitrine');
    case 'darwin':
      return join(homedir(), 'Library', 'Application Support', 'Vitrine');
    default:
      return join(XDG_DATA_HOME || join(homedir(), '.local', 'share'), 'vitrine');
  }
}
