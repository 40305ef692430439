import { homedir } from 'node:os';
import { isAbsolute, resolve } from 'node:path';

/** A path as a person types or pastes it: perhaps in quotes, or from their home folder. */
export function typedPath(text: string): string {
  const path = text.replace(/^"(.*)"$/, '$1').replace(/^~(?:[\\/]|$)/, '');
  return isAbsolute(path) ? resolve(path) : resolve(homedir(), path);
}
