import { existsSync, linkSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { draftName } from './drafts.ts';
import { errorCode, writeError } from './file-errors.ts';

export function makeFolder(path: string): void {
  try {
    mkdirSync(path, { recursive: true });
  } catch (error) {
    throw writeError(path, error);
  }
}

/**
 * Makes the file appear whole or not at all. Gives false, and changes nothing, when the name is
 * taken and `replace` is off.
 */
export function writeWholeFile(path: string, bytes: Uint8Array, replace: boolean): boolean {
  makeFolder(dirname(path));
  const draft = join(dirname(path), draftName());
  try {
    writeFileSync(draft, bytes, { flag: 'wx' });
    if (!replace) return claim(draft, path);
    renameSync(draft, path);
    return true;
  } catch (error) {
    throw writeError(path, error);
  } finally {
    rmSync(draft, { force: true });
  }
}

/** Gives a finished draft its name, unless that is taken. The draft may stay behind. */
export function claim(draft: string, path: string): boolean {
  try {
    // Unlike a rename, a link fails when another program has just taken the name.
    linkSync(draft, path);
  } catch (error) {
    if (errorCode(error) === 'EEXIST' || existsSync(path)) return false;
    // FAT and many network shares have no links.
    renameSync(draft, path);
  }
  return true;
}
