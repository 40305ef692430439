import { stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import type { KnownModels } from '../export/batch/earlier-names.ts';
import { assetSource, subfolderOf, type Source } from '../export/batch/source.ts';
import { isArchiveName } from '../files/archive.ts';
import { readHeadAtOnce } from '../files/read-file.ts';
import { isShared } from '../files/root-sight.ts';
import { realPath } from '../files/stats.ts';
import { SNIFF_BYTES } from '../formats/reader.ts';
import { identify, mayBeModel } from '../formats/registry.ts';
import { withArchiveContents } from '../indexer/archives.ts';
import { walk } from '../indexer/walk.ts';
import { libraryFolder } from '../library/location.ts';
import { namedPath } from './named-path.ts';
import { typedQuery } from './query.ts';
import type { GlobalOptions } from './terminal.ts';

/** The files that were named, and the models in the folders and archives that were, each once. */
export async function findSources(
  paths: string[],
  isLeftOut: (folder: string, path: string) => boolean = () => false,
): Promise<Source[]> {
  const sources = new Map<string, Source>();
  for (const path of paths.map((it) => namedPath(it))) {
    const isFolder = (await stat(path).catch(() => undefined))?.isDirectory();
    for (const source of await (isFolder ? modelsIn(path) : modelsAt(path))) {
      if (isFolder && isLeftOut(path, source.path)) continue;
      if (!sources.has(source.path)) sources.set(source.path, source);
    }
  }
  return [...sources.values()];
}

export async function matchingSources(query: string, options: GlobalOptions): Promise<Source[]> {
  const { findAssets, warnOfUnread } = await import('./find-assets.ts');
  const { listRoots } = await import('../library/roots.ts');
  const { Store } = await import('../library/store.ts');
  const { library } = options;
  const search = { query: typedQuery(query), sort: 'name' } as const;
  const { assets, unread } = await findAssets(search, { library, mustExist: true });
  warnOfUnread(unread);
  using store = Store.openForReading(libraryFolder(library));
  const roots = store ? listRoots(store) : [];
  return assets.map(({ path }) => assetSource(path, roots));
}

/** The library is opened only if they are asked for, and an export can do without it. */
export async function libraryModels({ library }: GlobalOptions): Promise<KnownModels> {
  const { knownModelsOf } = await import('../export/batch/known-models.ts');
  const { Store } = await import('../library/store.ts');
  return () => {
    try {
      using store = Store.openForReading(libraryFolder(library));
      return store ? knownModelsOf(store)() : [];
    } catch {
      return [];
    }
  };
}

/** An archive counts as a folder. One that has no models is reported as any other file is. */
async function modelsAt(path: string): Promise<Source[]> {
  const file = isArchiveName(path) ? realPath(path) : '';
  const packed = isArchiveName(file) ? await modelsIn(dirname(file), basename(file)) : [];
  const within = packed.filter((it) => it.isIncidental);
  if (within.length === 0) return [{ path }];
  return within.map((it) => {
    const inner = path + it.path.slice(file.length);
    return { ...it, path: inner, subfolder: subfolderOf(`${path}!`, inner) };
  });
}

async function modelsIn(folder: string, start = ''): Promise<Source[]> {
  const { files, unreadable } = await walk(folder, start, {
    wants: (name) => mayBeModel(name) || isArchiveName(name),
    isLocal: !(await isShared(folder)),
  });
  const models = withArchiveContents(folder, files, new Map(), mayBeModel).filter((it) =>
    mayBeModel(it.path),
  );
  // A folder that can't be listed goes in as it is, to be reported like a file that can't be read.
  const sources: Source[] = unreadable.map((it) => ({ path: join(folder, it.path) }));
  for (const file of models.sort((a, b) => (a.path < b.path ? -1 : 1))) {
    const path = join(folder, file.path);
    const head = await readHeadAtOnce(path, SNIFF_BYTES).catch(() => new Uint8Array());
    if (identify(path, head))
      sources.push({
        path,
        subfolder: subfolderOf(folder, path),
        isIncidental: true,
      });
  }
  return sources;
}
