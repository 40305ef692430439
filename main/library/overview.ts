// The counts that the sidebar shows.
import type { Overview, Root, Subfolder } from '../../shared/api.ts';
import { childPath } from '../files/paths.ts';
import { countWaiting, placeholdersIn } from './backlog.ts';
import { HAS_OPEN_PROBLEM } from './cause-sql.ts';
import { keyOf } from './labels.ts';
import { FLAG_CONDITIONS } from './query-sql.ts';
import { countQuestions } from './questions.ts';
import { countAssets, listRoots, patternsOf, rootName, type RootRow } from './roots.ts';
import { LISTED_ASSETS } from './search.ts';
import { listShelves } from './shelves.ts';
import { atOrBelow, type Store } from './store.ts';

const PRESENT_LABELS = 'FROM labels JOIN assets ON id = asset_id WHERE present';

export function overview(store: Store): Overview {
  const roots = listRoots(store).map((root) => describeRoot(store, root));
  const countWhere = (condition: string): number =>
    store.count(`SELECT count(*) FROM ${LISTED_ASSETS} WHERE ${condition}`);
  return {
    folder: store.folder,
    notice: store.column<string | null>('SELECT notice FROM state')[0] ?? undefined,
    roots,
    assets: roots.reduce((sum, root) => sum + root.assets, 0),
    images: store.count(
      'SELECT count(*) FROM embedded_images JOIN assets ON assets.id = asset_id WHERE present',
    ),
    problems: countWhere(FLAG_CONDITIONS['is:problem']),
    openProblems: countWhere(HAS_OPEN_PROBLEM),
    waiting: countWaiting(store),
    duplicates: countWhere(FLAG_CONDITIONS['is:duplicate']),
    questions: countQuestions(store),
    tags: store.all(
      `SELECT min(value) AS name, count(*) AS assets ${PRESENT_LABELS} AND kind = 'tag'
       GROUP BY key ORDER BY key`,
    ),
    collections: listShelves(store, 'collection').map(({ name }) => ({
      name,
      assets: store.count(
        `SELECT count(*) ${PRESENT_LABELS} AND kind = 'collection' AND key = ?`,
        keyOf(name),
      ),
    })),
    searches: listShelves(store, 'search').map(({ name, query }) => ({ name, query })),
  };
}

export function setNotice(store: Store, notice: string | null): void {
  store.run('UPDATE state SET notice = ?', notice);
}

function describeRoot(store: Store, root: RootRow): Root {
  const { id, path, state, problem, polled, paused } = root;
  return {
    id,
    path,
    name: rootName(path),
    assets: countAssets(store, id),
    state,
    problem: problem ?? undefined,
    polled: polled ?? undefined,
    paused: Boolean(paused),
    ignore: patternsOf(root),
    placeholders: placeholdersIn(store, id).length,
  };
}

/** The folders just below one, of those that hold models. */
export function subfolders(store: Store, root: number, folder: string): Subfolder[] {
  const rows = store.all<{ name: string; assets: number; hasSubfolders: number }>(
    `SELECT substr(rest, 1, instr(rest, '/') - 1) AS name, count(*) AS assets,
       max(instr(substr(rest, instr(rest, '/') + 1), '/')) AS hasSubfolders
     FROM (SELECT substr(path, length(@path) + iif(@path = '', 1, 2)) AS rest FROM assets
           WHERE root_id = @root AND present AND ${atOrBelow(folder)})
     WHERE instr(rest, '/') GROUP BY name ORDER BY fold(name)`,
    { root, path: folder },
  );
  return rows.map(({ name, assets, hasSubfolders }) => {
    return { name, path: childPath(folder, name), assets, hasSubfolders: hasSubfolders > 0 };
  });
}
