import type { TextureFolder } from '../../shared/api.ts';
import { nameKey } from '../files/names.ts';
import { spellingsOf, splitPath } from './spellings.ts';
import type { NameKeys } from './texture-names.ts';

/** What a library adds to the search for one model's files. */
export interface Knowledge {
  /** The file that the person has chosen, by the reference as it is stored. */
  relinks: Map<string, string>;
  rules: TextureFolder[];
  /** The files that share a key. They were there when they were last scanned. */
  inSearchFolders(keys: NameKeys): string[];
  inLibrary(keys: NameKeys): string[];
  /** Whether a scan would report a change to this file. */
  isScanned(path: string): boolean;
}

export const NO_KNOWLEDGE: Knowledge = {
  relinks: new Map(),
  rules: [],
  inSearchFolders: () => [],
  inLibrary: () => [],
  isScanned: () => false,
};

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
  return splitPath(spellingsOf(prefix).at(-1) ?? '').map(nameKey);
}
