import { opendir, realpath } from 'node:fs/promises';
import { readError } from '../files/file-errors.ts';

/** The real path of a folder that can be listed. */
export async function checkedFolder(folder: string): Promise<string> {
  try {
    const path = await realpath(folder);
    await (await opendir(path)).close();
    return path;
  } catch (error) {
    throw readError(folder, error);
  }
}
