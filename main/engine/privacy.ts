// A library holds a person's notes, the names of their files, and the token to its engine.
import { chmodSync, lstatSync, mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { writeError } from '../files/file-errors.ts';

const OWN_ENTRY =
  /^((library|cache)\.db|engine\.(lock|json)$|damaged-|(backups|logs|spent-ids|window)$)/;

export function makePrivateFolder(path: string): void {
  try {
    mkdirSync(path, { recursive: true, mode: 0o700 });
  } catch (error) {
    throw writeError(path, error);
  }
}

/**
 * For a library in a folder that was there before. The folder itself is left as it is, because it
 * may hold other things and be shared on purpose.
 */
export function closeToOthers(library: string): void {
  const names = readdirSync(library).filter((it) => OWN_ENTRY.test(it));
  // Made now, because the first backup would make it open to all.
  if (!names.includes('backups')) makePrivateFolder(join(library, 'backups'));
  for (const name of names) {
    const path = join(library, name);
    try {
      const stats = lstatSync(path);
      if (!stats.isSymbolicLink() && stats.mode & 0o077) chmodSync(path, stats.mode & 0o700);
    } catch {
      // FAT and many network shares have no permissions to change.
    }
  }
}
