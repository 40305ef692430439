import { join } from 'node:path';
import { isArchiveName, listArchive } from '../files/archive.ts';
import type { FileState } from '../library/assets.ts';
import type { KnownFile } from '../library/known-files.ts';

const INSIDE = '!/';

/** A file to note. An archive whose contents can't be listed stands in for them, as an asset. */
export type Listed = FileState & { isClosed?: boolean };

/**
 * Puts the files that each archive holds before it in the list. They take the archive's dates, so
 * that all are read again when it changes.
 */
export function withArchiveContents(
  root: string,
  files: FileState[],
  known: Map<string, KnownFile>,
  wants: (path: string) => boolean,
): Listed[] {
  if (!files.some(({ path }) => isArchiveName(path))) return files;
  const inArchives = known.values().filter(({ path }) => path.includes(INSIDE));
  const knownContents = Map.groupBy(inArchives, ({ path }) => archiveOf(path));

  return files.flatMap((archive): Listed[] => {
    if (!isArchiveName(archive.path)) return [archive];
    const prefix = archive.path + INSIDE;
    const before = known.get(archive.path);
    const entries = isListedAlready(archive, before)
      ? (knownContents.get(archive.path) ?? []).map(({ path, size }) => ({
          name: path.slice(prefix.length),
          size,
        }))
      : tryListing(root, archive, before);
    if (!entries) return [{ ...archive, isClosed: true }];

    const contents = entries
      .filter(({ name }) => wants(prefix + name) && !isArchiveName(name))
      .map(({ name, size }) => ({
        ...archive,
        path: prefix + name,
        size,
        fileId: archive.fileId + INSIDE + name,
      }));
    return [...contents, archive];
  });
}

function archiveOf(path: string): string {
  return /^(.*?\.zip)!\//is.exec(path)?.[1] ?? path;
}

function isListedAlready(archive: FileState, before?: KnownFile): boolean {
  // One that has an id is an asset, because it could not be listed.
  if (before?.id !== null) return false;
  if (before.size === archive.size && before.touched === archive.touched) return true;
  // Going back to the cloud touches a file, and keeps its date.
  return isOnlyInTheCloud(archive, before) && before.modified === archive.modified;
}

function isOnlyInTheCloud(archive: FileState, before?: KnownFile): boolean {
  return archive.placeholder === 1 && !before?.fetched;
}

function tryListing(
  root: string,
  archive: FileState,
  before?: KnownFile,
): ReturnType<typeof listArchive> | undefined {
  if (isOnlyInTheCloud(archive, before)) return undefined;
  try {
    return listArchive(join(root, archive.path));
  } catch {
    // Reading it as an asset reports the cause.
    return undefined;
  }
}
