// A file that a person has named for a command to write. A link is followed, and a pipe is fed.
import { chmodSync, fstatSync, lstatSync, readlinkSync, writeFileSync, type Stats } from 'node:fs';
import { dirname, isAbsolute, sep } from 'node:path';
import { writeError } from '../files/file-errors.ts';
import { readWholeFile } from '../files/read-file.ts';
import { isTaken, realPath, statOf } from '../files/stats.ts';
import { writeWholeFile } from '../files/write-file.ts';
import { mayBeModel } from '../formats/registry.ts';

const WRITABLE = 0o222;
const MOST_LINKS = 40;

export function leadsToModel(path: string): boolean {
  return [path, targetOf(path)].some(mayBeModel);
}

/** Whether writing would lose something that the file holds. */
export function holdsOtherThan(path: string, bytes: Uint8Array): boolean {
  const stats = statOf(path);
  if (!stats?.isFile() || stats.size === 0 || isStandardOutput(stats)) return false;
  return stats.size !== bytes.length || !readWholeFile(path).equals(bytes);
}

/** Says whether the file was the standard output, to which a command must then print no more. */
export function writeChosenFile(path: string, bytes: Uint8Array): 'file' | 'standard output' {
  const before = statOf(path);
  if (before && isStandardOutput(before)) {
    process.stdout.write(bytes);
    return 'standard output';
  }
  // A store such as git-annex keeps read-only files behind links.
  if (before && !(before.mode & WRITABLE) && lstatSync(path).isSymbolicLink())
    throw writeError(path, new Error('it is read-only'));
  if (before && !before.isFile() && !before.isDirectory()) feed(path, bytes);
  else replace(targetOf(path), bytes, before?.mode);
  return 'file';
}

function isStandardOutput({ dev, ino }: Stats): boolean {
  const output = fstatSync(process.stdout.fd);
  return ino !== 0 && output.ino === ino && output.dev === dev;
}

/** Also of a link to a file that is not there yet. */
function targetOf(link: string): string {
  let path = link;
  for (let links = 0; isTaken(path) && !statOf(path); links++) {
    if (links === MOST_LINKS) throw writeError(link, new Error('its links lead in a circle'));
    const target = readlinkSync(path);
    // `join` would cancel a ".." against the name before it, which may be a link too.
    path = realPath(isAbsolute(target) ? target : dirname(path) + sep + target);
  }
  return realPath(path);
}

function feed(path: string, bytes: Uint8Array): void {
  try {
    writeFileSync(path, bytes);
  } catch (error) {
    throw writeError(path, error);
  }
}

function replace(path: string, bytes: Uint8Array, mode: number | undefined): void {
  writeWholeFile(path, bytes, true);
  try {
    if (mode !== undefined) chmodSync(path, mode);
  } catch {
    // FAT and many network shares have no modes.
  }
}
