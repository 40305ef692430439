import { statSync } from 'node:fs';
import { join } from 'node:path';
import { VitrineError } from '../../shared/problem.ts';
import { isAbsence, readError } from '../files/file-errors.ts';
import { hasBackup } from '../library/backups.ts';
import { DATABASE_FILE } from '../library/location.ts';

/** Gives nothing for one that is there, or can be restored. */
export function absenceOfLibrary(folder: string): VitrineError | undefined {
  if (hasDatabase(folder) || hasBackup(folder)) return undefined;
  return new VitrineError(
    'not-found',
    `There is no library in ${folder}. "vitrine index FOLDER" makes one.`,
  );
}

/** One that may not be looked into must not pass for none. */
function hasDatabase(folder: string): boolean {
  try {
    statSync(join(folder, DATABASE_FILE));
    return true;
  } catch (error) {
    if (isAbsence(error)) return false;
    throw readError(folder, error);
  }
}

/** For a library that its running engine has not migrated. */
export function heldByEarlierRelease(folder: string): VitrineError {
  const message = `An earlier Vitrine is running on the library in ${folder}. Close it, so that this one can take over.`;
  return new VitrineError('engine-unavailable', message);
}
