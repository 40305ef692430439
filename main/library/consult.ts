// What a library knows of one model's files, for a process that is not its engine.
import { realpathSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { TextureFolder } from '../../shared/api.ts';
import type { Orientation } from '../../shared/orientation.ts';
import { VitrineError } from '../../shared/problem.ts';
import { isAbsence } from '../files/file-errors.ts';
import { isWithin, relativePath } from '../files/paths.ts';
import { NO_KNOWLEDGE, type Knowledge } from '../textures/knowledge.ts';
import { Namesakes } from '../textures/nearest.ts';
import type { NameKeys } from '../textures/texture-names.ts';
import { assetAt } from './assets.ts';
import { orientationOf } from './orientations.ts';
import { relinksOf } from './relinks.ts';
import { listRoots, type RootPlace } from './roots.ts';
import { Store } from './store.ts';
import { listTextureFolders } from './texture-folders.ts';

export type AssetKnowledge = Knowledge & Orientation;

/** Fewer files of one name are sorted again in no time, and are not worth the memory. */
const MANY_NAMESAKES = 100;
const SHARES_A_KEY = '(key = @key OR short_key = @shortKey)';

/** A worker reads thousands of models of one library. */
let kept: { id: string; store: Store } | undefined;
/** The names that many files have, as they were at one version of the library's list of files. */
let sorted: { filesVersion: string; namesakes: Map<string, Namesakes> } | undefined;

export interface Asker {
  /** The model's file. */
  path: string;
  /** Stays the same only for as long as no file comes or goes. With it, answers can be kept. */
  filesVersion?: string;
}

/** A library that is damaged, or of another format, knows nothing. Its engine reports that. */
export function consult(
  library: string,
  inode: number,
  { path, filesVersion }: Asker,
): AssetKnowledge {
  return orElse<AssetKnowledge>(NO_KNOWLEDGE, () => {
    const store = connect(library, inode);
    return store ? knowledgeIn(store, path, namesakesAt(filesVersion)) : NO_KNOWLEDGE;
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

function namesakesAt(filesVersion: string | undefined): Map<string, Namesakes> {
  if (filesVersion === undefined) return new Map();
  if (sorted?.filesVersion !== filesVersion) sorted = { filesVersion, namesakes: new Map() };
  return sorted.namesakes;
}

function knowledgeIn(
  store: Store,
  model: string,
  namesakes: Map<string, Namesakes>,
): AssetKnowledge {
  const roots = listRoots(store);
  const folders = listTextureFolders(store);
  const scanned = [...roots, ...folders.filter(({ prefix }) => prefix === undefined)];
  const asset = assetOf(store, roots, model) ?? assetOf(store, roots, withoutLinks(model));
  const files = (sql: string, keys: NameKeys): Namesakes => {
    const question = [sql, keys.key, keys.shortKey].join('/');
    const known = namesakes.get(question);
    if (known) return known;
    const rows = orElse([], () => store.all<{ folder: string; path: string }>(sql, keys));
    const found = new Namesakes(rows.map(({ folder, path }) => join(folder, path)));
    if (rows.length >= MANY_NAMESAKES) namesakes.set(question, found);
    return found;
  };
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
    isScanned: (file) => scanned.some(({ path }) => isWithin(path, file)),
    isNoted: (file) => orElse(false, () => isNoted(store, roots, folders, file)),
  };
}

/** One that is ignored, or lies behind a second link to a folder, is in a root and yet not noted. */
function isNoted(
  store: Store,
  roots: RootPlace[],
  folders: TextureFolder[],
  file: string,
): boolean {
  const holds = (table: string, owner: number | string, folder: string): boolean =>
    isWithin(folder, file) &&
    store.count(`SELECT count(*) FROM ${table} AND path = ?`, owner, relativePath(folder, file)) >
      0;
  return (
    roots.some(({ id, path }) =>
      holds('other_files WHERE key NOTNULL AND root_id = ?', id, path),
    ) || folders.some(({ path }) => holds('search_folder_files WHERE folder = ?', path, path))
  );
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
