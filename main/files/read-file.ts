import { closeSync, constants, fstatSync, openSync, readFileSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { LIMITS } from '../../shared/limits.ts';
import { VitrineError } from '../../shared/problem.ts';
import { formatBytes } from '../../shared/wording.ts';
import { readError } from './file-errors.ts';

/** Opening a named pipe would otherwise wait for a writer. */
const READ_WITHOUT_WAITING = constants.O_RDONLY | (constants.O_NONBLOCK ?? 0);

/** The whole of an ordinary file that is within the size limit. */
export function readWholeFile(path: string): Buffer {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, READ_WITHOUT_WAITING);
    const stats = fstatSync(descriptor);
    if (!stats.isFile()) {
      const what = stats.isDirectory() ? 'a folder' : 'not an ordinary file';
      throw new VitrineError('unreadable', `Can't read ${path}: it is ${what}.`);
    }
    if (stats.size > LIMITS.fileBytes) {
      const [size, limit] = [stats.size, LIMITS.fileBytes].map(formatBytes);
      throw new VitrineError('too-large', `The file is ${size}, past Vitrine's limit of ${limit}.`);
    }
    return readFileSync(descriptor);
  } catch (error) {
    throw readError(path, error);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** Up to `length` bytes from `offset`. */
export async function readPart(path: string, offset: number, length: number): Promise<Buffer> {
  try {
    await using file = await open(path, READ_WITHOUT_WAITING);
    const { buffer, bytesRead } = await file.read(Buffer.alloc(length), 0, length, offset);
    return buffer.subarray(0, bytesRead);
  } catch (error) {
    throw readError(path, error);
  }
}
