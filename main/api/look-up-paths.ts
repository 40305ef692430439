import { realpathSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Failure } from '../../shared/problem.ts';
import { isWithin, relativePath } from '../files/paths.ts';
import { assetAt } from '../library/assets.ts';
import { listRoots } from '../library/roots.ts';
import type { Store } from '../library/store.ts';

/** Finds the assets at absolute paths, also when these lead through links. */
export function lookUpPaths(
  store: Store,
  paths: string[],
): { path: string; id?: number; error?: Failure }[] {
  const roots = listRoots(store);
  const at = (path: string): number | undefined => {
    const root = roots.find((it) => isWithin(it.path, path));
    if (!root) return undefined;
    // An accent that is typed is one character, and one that a Mac has saved may be two.
    const typed = relativePath(root.path, path);
    return [typed, typed.normalize('NFC'), typed.normalize('NFD')]
      .map((spelling) => assetAt(store, root.id, spelling))
      .find((id) => id !== undefined);
  };
  return paths.map((path) => {
    const id = at(path) ?? at(join(real(dirname(path)), basename(path))) ?? at(real(path));
    if (id !== undefined) return { path, id };
    const isInRoot = roots.some((root) => isWithin(root.path, real(path)));
    const message = `${path} is not a model in the library.${isInRoot ? '' : ' Index its folder first.'}`;
    return { path, error: { code: 'not-indexed', message } };
  });
}

function real(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return path;
  }
}
