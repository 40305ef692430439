// A file in a ZIP archive has a path such as `/packs/ships.zip!/models/a.cob`. No ZIP library is
// used: the callers are synchronous and an archive may be many gigabytes, while the libraries are
// either asynchronous or want all of it in memory. Here it is read by random access.
import type { Stats } from 'node:fs';
import { sep } from 'node:path';
import { LIMITS } from '../../shared/limits.ts';
import { VitrineError } from '../../shared/problem.ts';
import { readError } from './file-errors.ts';
import { openFile, type OpenFile } from './open-file.ts';
import { statOf, versionOf } from './stats.ts';
import { readDirectory, type ZipDirectory, type ZipEntry } from './zip-directory.ts';
import { isSupported, unpackEntry, unpackPart } from './zip-entry.ts';

export interface ArchivePath {
  archive: string;
  /** With forward slashes. */
  entry: string;
}

const MOST_CACHED_ARCHIVES = 16;
const RAW_PICTURE = /\.(tga|bmp|dib|tiff?|dds|psd)$/i;

/** The oldest is the least recently used. */
const cache = new Map<string, { version: string; directory: ZipDirectory }>();

export function isArchiveName(name: string): boolean {
  return /\.zip$/i.test(name);
}

/** Gives nothing for an ordinary path. An archive within an archive is only a file. */
export function splitArchivePath(path: string): ArchivePath | undefined {
  if (!path.includes('!')) return undefined;
  for (const { index, 0: mark } of path.matchAll(/\.zip![\\/]/gi)) {
    const archive = path.slice(0, index + '.zip'.length);
    const entry = path.slice(index + mark.length).replaceAll('\\', '/');
    if (!isInRealFolder(archive, entry)) return { archive, entry };
  }
  return undefined;
}

/** The path itself, or that of the archive that it leads into. */
export function onDisk(path: string): string {
  return splitArchivePath(path)?.archive ?? path;
}

/** As `onDisk`, for a folder. */
export function folderOnDisk(path: string): string {
  return splitArchiveFolder(path)?.archive ?? path;
}

/** A folder may be named `x.zip!`. If `x.zip` stands beside it, what is on the disk comes first. */
function isInRealFolder(archive: string, entry: string): boolean {
  if (!statOf(`${archive}!`)?.isDirectory()) return false;
  const outer = entry.replace(/(?<=\.zip)!\/.*/is, '');
  return !statOf(archive)?.isFile() || statOf(`${archive}!/${outer}`) !== undefined;
}

/** As `splitArchivePath`, for a folder. Its entry ends in a slash, or is '' at the top. */
export function splitArchiveFolder(path: string): ArchivePath | undefined {
  return splitArchivePath(path + sep);
}

/** Every file, even those that can't be unpacked, so that each can be given its reason. */
export function listArchive(path: string): { name: string; size: number }[] {
  return Array.from(directoryOf(path), ([name, { size }]) => ({ name, size }));
}

/** The same object for as long as it is remembered and the archive is unchanged. */
export function directoryOf(archive: string): ZipDirectory {
  try {
    using file = openFile(archive);
    return currentDirectory(archive, file);
  } catch (error) {
    throw readError(archive, error);
  }
}

/** Gives nothing when there is no such file, or the archive can't be listed. */
export function findEntry({ archive, entry }: ArchivePath): ZipEntry | undefined {
  try {
    return directoryOf(archive).get(entry);
  } catch {
    return undefined;
  }
}

/** The paths of those that can be unpacked. An archive that can't be listed has none. */
export function usableFilesIn(archive: string): string[] {
  try {
    const usable = [...directoryOf(archive)].filter(([, entry]) => isSupported(entry));
    return usable.map(([name]) => `${archive}!/${name}`);
  } catch {
    return [];
  }
}

export function readArchived(path: ArchivePath): Buffer {
  using file = openFile(path.archive);
  const anyRatioBytes = RAW_PICTURE.test(path.entry) ? LIMITS.archivePictureBytes : undefined;
  return unpackEntry(file, entryIn(file, path), anyRatioBytes);
}

export async function readArchivedPart(
  path: ArchivePath,
  offset: number,
  length: number,
): Promise<Buffer> {
  using file = openFile(path.archive);
  return await unpackPart(file, entryIn(file, path), offset, length);
}

function entryIn(file: OpenFile, { archive, entry }: ArchivePath): ZipEntry {
  const found = currentDirectory(archive, file).get(entry);
  if (found) return found;
  const message = `Can't read ${archive}!/${entry}: the archive holds no such file.`;
  throw new VitrineError('not-found', message);
}

function currentDirectory(archive: string, file: OpenFile): ZipDirectory {
  const version = versionOf(file.stats);
  const cached = cache.get(archive);
  cache.delete(archive);
  const mayKeep = isSettled(file.stats);
  const directory = cached?.version === version ? cached.directory : readDirectory(file);
  if (mayKeep) cache.set(archive, { version, directory });

  let entries = cache.values().reduce((sum, it) => sum + it.directory.size, 0);
  for (const [oldest, { directory: dropped }] of cache) {
    if (cache.size <= MOST_CACHED_ARCHIVES && entries <= LIMITS.archiveEntries) break;
    cache.delete(oldest);
    entries -= dropped.size;
  }
  return directory;
}

/** A file that changed within this tick of its disk's clock may change again unseen. */
function isSettled({ mtimeMs, ctimeMs }: Stats): boolean {
  const changed = Math.max(mtimeMs, ctimeMs);
  const tickMs = mtimeMs % 1000 === 0 ? 2000 : 20;
  return Math.abs(Date.now() - changed) > tickMs;
}
