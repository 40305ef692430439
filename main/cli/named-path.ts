import { resolve } from 'node:path';
import { UsageError } from './terminal.ts';

/** For what may be a folder. A variable that is not set would otherwise name the current one. */
export function namedPath(typed: string): string {
  if (typed === '') throw new UsageError('A path is empty. For the current folder, give a dot.');
  return resolve(typed);
}
