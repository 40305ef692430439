// What can be told at a glance of a root or a destination, whose disk may come and go.
import { execFile } from 'node:child_process';
import { opendir, stat, statfs } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import type { VitrineError } from '../../shared/problem.ts';
import { readError } from './file-errors.ts';
import { isClutter } from './names.ts';
import { isWithin } from './paths.ts';

export interface FolderSight {
  fileId: string;
  isEmpty: boolean;
}

export type RootSight = { error: VitrineError } | FolderSight;

/** A file manager leaves them in a folder that it has only shown. */
const FOLDER_NOTES = /^(\.DS_Store|Thumbs\.db|desktop\.ini)$/i;

/** Linux's numbers for NFS, SMB in its three forms, 9P, Ceph, AFS and FUSE. */
const SHARED_FILE_SYSTEMS = new Set([
  0x6969, 0x517b, 0xff534d42, 0xfe534d42, 0x01021997, 0x00c36400, 0x5346414f, 0x65735546,
]);

export async function sightOf(root: string): Promise<RootSight> {
  try {
    const { ino, birthtimeMs } = await stat(root);
    const fileId = `${ino}:${birthtimeMs}`;
    for await (const { name } of await opendir(root)) {
      if (!isClutter(name) && !FOLDER_NOTES.test(name)) return { fileId, isEmpty: false };
    }
    return { fileId, isEmpty: true };
  } catch (error) {
    return { error: readError(root, error) };
  }
}

/** Goes by size alone, since a folder that is put back from a copy may have new dates. */
export async function holdsAnyOf(
  root: string,
  files: { path: string; size: number }[],
): Promise<boolean> {
  for (const { path, size } of files) {
    if ((await stat(join(root, path)).catch(() => undefined))?.size === size) return true;
  }
  return false;
}

/** Whether other machines can change the folder, of which a watch here would hear nothing. */
export async function isShared(root: string): Promise<boolean> {
  if (process.platform === 'win32') return root.startsWith('\\\\');
  try {
    if (process.platform !== 'darwin')
      return SHARED_FILE_SYSTEMS.has((await statfs(root)).type >>> 0);
    return isOnRemoteMount(root, (await promisify(execFile)('/sbin/mount')).stdout);
  } catch {
    return false;
  }
}

/** From the lines of macOS's `mount`, such as "/dev/disk3s1 on /Volumes/Art (apfs, local)". */
export function isOnRemoteMount(path: string, mountLines: string): boolean {
  const mounts = [...mountLines.matchAll(/ on (\/.*) \((.*)\)$/gm)].filter(([, place]) =>
    isWithin(place, path),
  );
  const [nearest] = mounts.sort((a, b) => b[1].length - a[1].length);
  return nearest !== undefined && !nearest[2].split(', ').includes('local');
}
