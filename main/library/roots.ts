import { basename, join } from 'node:path';
import type { Root } from '../../shared/api.ts';
import { isWithin, relativePath } from '../files/paths.ts';
import { assetAt, depart, moveAsset } from './assets.ts';
import { requeueRoot, requeueUsersWithin } from './backlog.ts';
import { followFolders } from './folder-moves.ts';
import { handOverLabels } from './labels.ts';
import type { Store } from './store.ts';

export interface RootPlace {
  id: number;
  path: string;
}

/** What the last look at a root found. */
export interface RootHealth {
  state: Root['state'];
  problem: string | null;
  polled: string | null;
  fileId: string | null;
}

export interface RootRow extends RootPlace, RootHealth {
  paused: number;
  /** One pattern a line. */
  ignored: string;
}

/** The file id of a root that has not been scanned since a backup, which holds none, brought it back. */
export const RESTORED = '';

const ROOTS =
  'SELECT id, path, paused, ignored, state, problem, polled, file_id AS fileId FROM roots';

export function rootName(path: string): string {
  return basename(path) || path;
}

export function listRoots(store: Store): RootRow[] {
  return store.all(`${ROOTS} WHERE NOT removed ORDER BY path`);
}

export function rootById(store: Store, id: number): RootRow | undefined {
  return store.get(`${ROOTS} WHERE id = ? AND NOT removed`, id);
}

export function rootOfFolder(store: Store, folder: string): RootRow | undefined {
  return listRoots(store).find(({ path }) => isWithin(path, folder));
}

export function patternsOf({ ignored }: Pick<RootRow, 'ignored'>): string[] {
  return ignored.split('\n').filter((line) => line.trim() !== '');
}

export const ROOTS_AT_HAND =
  "SELECT count(*) FROM roots WHERE state = 'online' AND NOT paused AND NOT removed";

/** The library was repaired, and some of its models are not even listed yet. */
export function hasUnscannedRoots(store: Store): boolean {
  return store.count(`${ROOTS_AT_HAND} AND file_id = ?`, RESTORED) > 0;
}

/** The row for a path. If there is none, one is made, as if it had been removed. */
export function rootRowFor(store: Store, path: string): RootPlace {
  store.run('INSERT OR IGNORE INTO roots (path, removed) VALUES (?, 1)', path);
  return { id: store.count('SELECT id FROM roots WHERE path = ?', path), path };
}

/**
 * Roots never nest: gives the one that covers the folder, which takes in any that lie within.
 * One that is `moving` is left alone, since its new place may lie inside its old one or around it.
 */
export function addRoot(store: Store, path: string, moving?: RootPlace): RootPlace {
  const isOther = ({ id }: RootPlace): boolean => id !== moving?.id;
  const covering = listRoots(store).find((root) => isOther(root) && isWithin(root.path, path));
  if (covering) return covering;

  return store.durably(() => {
    const root = rootRowFor(store, path);
    store.run("UPDATE roots SET removed = 0, paused = 0, state = 'online' WHERE id = ?", root.id);
    for (const other of store.all<RootRow>(`${ROOTS} WHERE id != ?`, root.id).filter(isOther)) {
      if (isWithin(other.path, path)) moveAssets(store, other, other.path, root);
      if (!isWithin(path, other.path)) continue;
      handOver(store, other, other.path, root);
      removeRoot(store, other.id);
    }
    return root;
  });
}

/** For "this folder has moved": its assets keep their paths within it. Gives their new root. */
export function relocateRoot(store: Store, root: RootRow, path: string): RootPlace {
  if (path === root.path) return root;
  return store.durably(() => {
    const target = addRoot(store, path, root);
    if (root.paused && target.path === path) changeRoot(store, target.id, { paused: true });
    handOver(store, root, path, target);
    followFolders(store, new Map([[root.path, path]]));
    requeueRoot(store, target.id);
    requeueUsersWithin(store, root.path);
    store.run('DELETE FROM other_files WHERE root_id = ?', root.id);
    store.run('DELETE FROM roots WHERE id = ?', root.id);
    return target;
  });
}

/** Gives a root's assets and patterns to another, within which its folder lies at `place`. */
function handOver(store: Store, from: RootRow, place: string, to: RootPlace): void {
  moveAssets(store, from, place, to);
  const patterns = patternsOf(from).map((it) => patternBelow(relativePath(to.path, place), it));
  const existing = patternsOf(rootById(store, to.id) ?? { ignored: '' });
  changeRoot(store, to.id, { ignore: [...new Set([...existing, ...patterns])] });
  changeRoot(store, from.id, { ignore: [] });
}

/** A pattern of a folder's, written so that it means the same from a root above that folder. */
export function patternBelow(folder: string, pattern: string): string {
  if (folder === '' || pattern.startsWith('#')) return pattern;
  const [, negation, body] = /^(!?)(.*)$/s.exec(pattern) ?? [];
  const isAnchored = /\/./.test(body);
  const literal = folder.replace(/[[\]*?\\]/g, '\\$&');
  return `${negation}/${literal}/${isAnchored ? body.replace(/^\//, '') : `**/${body}`}`;
}

function moveAssets(store: Store, from: RootPlace, place: string, to: RootPlace): void {
  const sql = 'SELECT id, path, present FROM assets WHERE root_id = ?';
  for (const { id, path, present } of store.all<RootPlace & { present: number }>(sql, from.id)) {
    const absolute = join(place, path);
    if (!isWithin(to.path, absolute)) continue;
    const newPath = relativePath(to.path, absolute);
    const twin = present ? assetAt(store, to.id, newPath) : undefined;
    if (twin !== undefined) {
      // If it is another file, the labels stay behind and become a question.
      if (areAlike(store, id, twin)) handOverLabels(store, id, twin);
      depart(store, [id]);
    }
    moveAsset(store, id, to, newPath);
  }
}

function areAlike(store: Store, one: number, other: number): boolean {
  const sql = `SELECT count(*) FROM assets AS a, assets AS b
               WHERE a.id = ? AND b.id = ? AND (a.content_hash = b.content_hash OR a.file_id = b.file_id)`;
  return store.count(sql, one, other) > 0;
}

export function removeRoot(store: Store, id: number): void {
  store.durably(() => {
    depart(store, store.column('SELECT id FROM assets WHERE root_id = ? AND present', id));
    store.run('DELETE FROM other_files WHERE root_id = ?', id);
    const sql = 'UPDATE roots SET removed = 1 WHERE id = ? RETURNING path';
    for (const path of store.column<string>(sql, id)) requeueUsersWithin(store, path);
  });
}

export function changeRoot(
  store: Store,
  id: number,
  change: { paused?: boolean; ignore?: string[] },
): void {
  const paused = change.paused === undefined ? null : Number(change.paused);
  const sql =
    'UPDATE roots SET paused = coalesce(?, paused), ignored = coalesce(?, ignored) WHERE id = ?';
  store.durably(() => {
    store.run(sql, paused, change.ignore?.join('\n') ?? null, id);
    // What an unchanged archive holds is taken from the library, which lacks what was ignored.
    const relist = "UPDATE other_files SET touched = 0 WHERE root_id = ? AND path LIKE '%.zip'";
    if (change.ignore) store.run(relist, id);
  });
}

/** Gives whether anything changed. */
export function setRootHealth(store: Store, id: number, health: RootHealth): boolean {
  const { state, problem, polled, fileId } = health;
  const sql = `UPDATE roots SET state = @state, problem = @problem, polled = @polled, file_id = @fileId
               WHERE id = @id AND (state, problem, polled, file_id) IS NOT (@state, @problem, @polled, @fileId)`;
  return store.run(sql, { id, state, problem, polled, fileId }) > 0;
}

export function countAssets(store: Store, root: number): number {
  return store.count('SELECT count(*) FROM assets WHERE root_id = ? AND present', root);
}
