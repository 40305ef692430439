// What a library knows of one model's files, for a process that is not its engine.
import { realpathSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Orientation } from '../../shared/orientation.ts';
import { VitrineError } from '../../shared/problem.ts';
import { isAbsence } from '../files/file-errors.ts';
import { isWithin, relativePath } from '../files/paths.ts';
import { NO_KNOWLEDGE, type Knowledge } from '../textures/knowledge.ts';
import { mayBeReferenced, type NameKeys } from '../textures/texture-names.ts';
import { assetAt } from './assets.ts';
import { orientationOf } from './orientations.ts';
import { relinksOf } from './relinks.ts';
import { listRoots, type RootPlace } from './roots.ts';
import { Store } from './store.ts';
import { listTextureFolders } from './texture-folders.ts';

export type AssetKnowledge = Knowledge & Orientation;

const SHARES_A_KEY = '(key = @key OR short_key = @shortKey)';

/** A worker reads thousands of models of one library. */
let kept: { id: string; store: Store } | undefined;

/** A library that is damaged, or of another format, knows nothing. Its engine reports that. */
export function consult(library: string, inode: number, model: string): AssetKnowledge {
  return orElse<AssetKnowledge>(NO_KNOWLEDGE, () => {
    const store = connect(library, inode);
    return store ? knowledgeIn(store, model) : NO_KNOWLEDGE;
  });
}

/** A repair puts another database at the same path. */
function connect(library: string, inode: number): Store | undefined {
  const id = `${inode} ${library}`;
  if (kept?.id === id) return kept.store;
  kept?.store[Symbol.dispose]();
  kept = undefined;
  const store = Store.openForReading(library);
  if (store) kept = { id, store };
  return store;
}

function knowledgeIn(store: Store, model: string): AssetKnowledge {
  const roots = listRoots(store);
  const folders = listTextureFolders(store);
  const scanned = [...roots, ...folders.filter(({ prefix }) => prefix === undefined)];
  const asset = assetOf(store, roots, model) ?? assetOf(store, roots, withoutLinks(model));
  const files = (sql: string, keys: NameKeys): string[] =>
    orElse([], () => store.all<{ folder: string; path: string }>(sql, keys)).map(
      ({ folder, path }) => join(folder, path),
    );
  return {
    ...(asset !== undefined && orientationOf(store, asset)),
    relinks: asset === undefined ? new Map<string, string>() : relinksOf(store, asset),
    rules: folders.filter(({ prefix }) => prefix !== undefined),
    inSearchFolders: (keys) =>
      files(`SELECT folder, path FROM search_folder_files WHERE ${SHARES_A_KEY}`, keys),
    // Even looking into an archive that is only in the cloud would download it.
    inLibrary: (keys) =>
      files(
        `SELECT roots.path AS folder, files.path
         FROM other_files AS files CROSS JOIN roots ON roots.id = root_id
         WHERE ${SHARES_A_KEY} AND NOT (placeholder AND files.path LIKE '%.zip!/%')`,
        keys,
      ),
    isScanned: (file) => mayBeReferenced(file) && scanned.some(({ path }) => isWithin(path, file)),
  };
}

function assetOf(store: Store, roots: RootPlace[], path: string): number | undefined {
  const root = roots.find((it) => isWithin(it.path, path));
  return root && assetAt(store, root.id, relativePath(root.path, path));
}

/** The end of the path may lie in an archive, which the system can't follow. */
function withoutLinks(path: string): string {
  try {
    return realpathSync.native(path);
  } catch (error) {
    const isTop = dirname(path) === path;
    return isAbsence(error) && !isTop ? join(withoutLinks(dirname(path)), basename(path)) : path;
  }
}

function orElse<T>(fallback: T, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof VitrineError) return fallback;
    throw error;
  }
}
