import { readdirSync, statSync } from 'node:fs';
import { lstat, readdir, realpath, stat } from 'node:fs/promises';
import { basename, dirname, join, sep } from 'node:path';
import { setImmediate as yieldToRequests } from 'node:timers/promises';
import type { VitrineError } from '../../shared/problem.ts';
import { isAbsence, readError } from '../files/file-errors.ts';
import { isClutter, isGarbled } from '../files/names.ts';
import { childPath, isWithin } from '../files/paths.ts';
import { statOf } from '../files/stats.ts';
import type { FileState } from '../library/assets.ts';
import { fileIdOf, stateOf } from './file-state.ts';

/** How long a walk may hold up the process. */
const TURN_MS = 10;

/** Paths are relative to the root, with forward slashes. */
export interface Walk {
  files: FileState[];
  folders: Set<string>;
  /** The file id of each but the root. A folder comes before those within it. */
  folderIds: Map<string, string>;
  /** Those of the files that are links to somewhere else. */
  links: Set<string>;
  /** Nothing is known about what these hold. */
  unreadable: { path: string; error: VitrineError }[];
}

export interface WalkOptions {
  wants(name: string): boolean;
  /** Whether a broken link once led to a folder of models, whose disk may only be unplugged. */
  heldFiles?(link: string): boolean;
  /** A folder's path is given with a slash at its end. */
  ignores?(path: string): boolean;
  /** Called before a folder is listed, so that a watch started here misses nothing. */
  onFolder?(path: string): void;
  /** Folders that are walked in their own right. Links into them are not followed. */
  otherRoots?: string[];
  /** The disk can be trusted to answer at once. A network drive may hang. */
  isLocal?: boolean;
  /** Awaited between two turns. */
  giveWay?(): Promise<void>;
  signal?: AbortSignal;
}

/** Lists what is at or below `start`, which may be a file, a folder, or nothing at all. */
export async function walk(root: string, start: string, options: WalkOptions): Promise<Walk> {
  const found: Walk = {
    files: [],
    folders: new Set(),
    folderIds: new Map(),
    links: new Set(),
    unreadable: [],
  };
  const roots = [await realpath(root).catch(() => root), ...(options.otherRoots ?? [])];
  const covered = [...roots];
  // A local disk answers in a fraction of the time that handing the call to a thread takes.
  const disk = options.isLocal ? { stat: statSync, readdir: readdirSync } : { stat, readdir };
  let turnEnds = performance.now() + TURN_MS;

  const endTurn = async (): Promise<void> => {
    await (options.giveWay ?? yieldToRequests)();
    turnEnds = performance.now() + TURN_MS;
  };

  const attempt = async (path: string, work: () => Promise<void>): Promise<void> => {
    try {
      await work();
    } catch (error) {
      options.signal?.throwIfAborted();
      // What vanishes during the walk is simply not there, and nor is the end of a broken link.
      const isGone = isAbsence(error) && (path === start || !isGarbled(path));
      const isHarmless = (await isLink(join(root, path))) ? !options.heldFiles?.(path) : isGone;
      if (path !== '' && isHarmless) return;
      found.unreadable.push({ path, error: readError(join(root, path), error) });
    }
  };

  const visitEntry = async (path: string, mayBeLink: boolean): Promise<void> => {
    const absolute = join(root, path);
    const stats = await disk.stat(absolute);
    if (!stats.isDirectory() && !(stats.isFile() && options.wants(basename(path)))) return;
    if (options.ignores?.(stats.isDirectory() ? `${path}/` : path)) return;
    if (mayBeLink && (await isLink(absolute))) {
      // A link is followed only to somewhere new, which also ends every loop.
      const target = await realpath(absolute);
      const here = stats.isDirectory() ? [await realpath(dirname(absolute))] : [];
      if ([...covered, ...here].some((it) => isWithin(it, target))) return;
      if ([...roots, ...here].some((it) => isWithin(target, it))) return;
      if (stats.isDirectory()) covered.push(target);
      else found.links.add(path);
    }
    if (!stats.isDirectory()) return void found.files.push(stateOf(path, stats));
    found.folderIds.set(path, fileIdOf(stats));
    await visitFolder(path);
  };

  const visit = (folder: string, name: string, mayBeLink: boolean): Promise<void> =>
    attempt(childPath(folder, name), () => visitEntry(childPath(folder, name), mayBeLink));

  const visitLocalFiles = async (folder: string, names: string[]): Promise<void> => {
    const absolute = join(root, folder, sep);
    for (const name of names) {
      const [path, stats] = [childPath(folder, name), statOf(absolute + name)];
      if (!stats?.isFile()) await visit(folder, name, false);
      else if (!options.ignores?.(path)) found.files.push(stateOf(path, stats));
      if (performance.now() > turnEnds) await endTurn();
    }
  };

  const visitFolder = async (folder: string): Promise<void> => {
    if (performance.now() > turnEnds) await endTurn();
    options.signal?.throwIfAborted();
    options.onFolder?.(folder);
    const entries = await disk.readdir(join(root, folder), { withFileTypes: true });
    found.folders.add(folder);
    const kept = entries
      .filter(({ name }) => !isClutter(name))
      .sort((a, b) => (a.name < b.name ? -1 : 1));
    const names = kept.filter((it) => it.isFile() && options.wants(it.name)).map((it) => it.name);
    if (options.isLocal) await visitLocalFiles(folder, names);
    else await Promise.all(names.map((name) => visit(folder, name, false)));
    for (const entry of kept)
      if (!entry.isFile()) await visit(folder, entry.name, !entry.isDirectory());
  };

  if (!start.split('/').some(isClutter)) {
    await attempt(start, () => (start === '' ? visitFolder('') : visitEntry(start, true)));
  }
  return found;
}

async function isLink(path: string): Promise<boolean> {
  return (await lstat(path).catch(() => undefined))?.isSymbolicLink() ?? false;
}
