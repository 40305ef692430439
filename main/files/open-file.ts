import { closeSync, constants, fstatSync, openSync, readSync, type Stats } from 'node:fs';
import { VitrineError } from '../../shared/problem.ts';
import { readError } from './file-errors.ts';

/** Opening a named pipe would otherwise wait for a writer. */
export const READ_WITHOUT_WAITING = constants.O_RDONLY | (constants.O_NONBLOCK ?? 0);

/** An ordinary file on disk, open for reading until it is disposed of. */
export interface OpenFile extends Disposable {
  descriptor: number;
  stats: Stats;
}

export function openFile(path: string): OpenFile {
  const descriptor = openSync(path, READ_WITHOUT_WAITING);
  try {
    const stats = fstatSync(descriptor);
    if (stats.isFile()) return { descriptor, stats, [Symbol.dispose]: () => closeSync(descriptor) };
    const what = stats.isDirectory() ? 'a folder' : 'not an ordinary file';
    throw new VitrineError('unreadable', `Can't read ${path}: it is ${what}.`);
  } catch (error) {
    closeSync(descriptor);
    throw readError(path, error);
  }
}

/** As much of the range as lies within the file. */
export function readRange({ descriptor, stats }: OpenFile, offset: number, length: number): Buffer {
  const bytes = Buffer.allocUnsafeSlow(
    offset < 0 ? 0 : Math.max(0, Math.min(length, stats.size - offset)),
  );
  let filled = 0;
  while (filled < bytes.length) {
    const count = readSync(descriptor, bytes, filled, bytes.length - filled, offset + filled);
    if (count === 0) break;
    filled += count;
  }
  return filled < bytes.length ? bytes.subarray(0, filled) : bytes;
}
