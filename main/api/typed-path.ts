import { homedir } from 'node:os';
import { resolve } from 'node:path';

/** A path as a person types or pastes it: perhaps in quotes, or from their home folder. */
export function typedPath(text: string): string {
  return resolve(homedir(), text.replace(/^"(.*)"$/, '$1').replace(/^~(?:[\\/]|$)/, ''));
}
