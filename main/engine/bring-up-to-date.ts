import { openLibrary } from '../library/recovery.ts';
import { tryLock } from './lock.ts';
import { closeToOthers } from './privacy.ts';

/**
 * Migrates or mends a library as a starting engine does, but scans and exports nothing. Gives false
 * if an engine has it.
 */
export function bringUpToDate(library: string): boolean {
  using lock = tryLock(library);
  if (!lock) return false;
  const { store, repair } = openLibrary(library);
  store[Symbol.dispose]();
  closeToOthers(library);
  if (repair) console.error(repair);
  return true;
}
