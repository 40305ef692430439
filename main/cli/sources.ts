import { stat } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import type { KnownModels } from '../export/batch/earlier-names.ts';
import { assetSource, subfolderOf, type Source } from '../export/batch/source.ts';
import { isArchiveName } from '../files/archive.ts';
import { readHeadAtOnce } from '../files/read-file.ts';
import { isShared } from '../files/root-sight.ts';
import { SNIFF_BYTES } from '../formats/reader.ts';
import { identify, mayBeModel } from '../formats/registry.ts';
import { withArchiveContents } from '../indexer/archives.ts';
import { walk } from '../indexer/walk.ts';
import { libraryFolder } from '../library/location.ts';
import { typedQuery } from './query.ts';
import type { GlobalOptions } from './terminal.ts';

/** The files that were named, and the models in the folders and archives that were, each once. */
export async function findSources(
  paths: string[],
  isLeftOut: (folder: string, path: string) => boolean = () => false,
): Promise<Source[]> {
  const sources = new Map<string, Source>();
  for (const path of paths.map((it) => resolve(it))) {
    const stats = await stat(path).catch(() => undefined);
    const isFolder = stats?.isDirectory();
    const packed = stats?.isFile() && isArchiveName(path) ? await modelsInArchive(path) : [];
    for (const source of isFolder
      ? await modelsIn(path)
      : packed.length > 0
        ? packed
        : [{ path }]) {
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

async function modelsInArchive(archive: string): Promise<Source[]> {
  const sources = await modelsIn(dirname(archive), basename(archive));
  return sources.map((it) => ({ ...it, subfolder: subfolderOf(`${archive}!`, it.path) }));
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
