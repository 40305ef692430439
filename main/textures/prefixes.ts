// A rule maps the start of an old path, such as `D:\ART`, to a folder.
import { nameKey } from '../files/names.ts';
import { plainSpelling, splitPath } from './spellings.ts';

/** Equal for two ways to write one prefix. */
export function prefixKey(prefix: string): string {
  return prefixParts(prefix).join('/');
}

/** The rest of a path, if it starts with the prefix. Only whole names count. */
export function afterPrefix(prefix: string, spelling: string): string[] | undefined {
  const [start, parts] = [prefixParts(prefix), splitPath(spelling)];
  const matches = start.length < parts.length && start.every((it, i) => it === nameKey(parts[i]));
  return matches ? parts.slice(start.length) : undefined;
}

function prefixParts(prefix: string): string[] {
  return splitPath(plainSpelling(prefix)).map(nameKey);
}
