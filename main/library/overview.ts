// The counts that the sidebar shows.
import type { Overview, Subfolder } from '../../shared/api.ts';
import { childPath } from '../files/paths.ts';
import { FLAG_CONDITIONS } from './query-sql.ts';
import { listRoots, rootName } from './roots.ts';
import { LISTED_ASSETS } from './search.ts';
import { atOrBelow, type Store } from './store.ts';

export function overview(store: Store): Overview {
  const roots = listRoots(store).map(({ id, path, offline, problem }) => ({
    id,
    path,
    name: rootName(path),
    assets: store.count('SELECT count(*) FROM assets WHERE root_id = ? AND present', id),
    offline: Boolean(offline),
    problem: problem ?? undefined,
  }));
  return {
    roots,
    assets: roots.reduce((sum, root) => sum + root.assets, 0),
    images: store.count('SELECT count(*) FROM embedded_images'),
    problems: store.count(
      `SELECT count(*) FROM ${LISTED_ASSETS} WHERE ${FLAG_CONDITIONS['is:problem']}`,
    ),
    tags: store.all(
      `SELECT min(name) AS name, count(*) AS assets FROM tags JOIN assets ON id = asset_id
       WHERE present GROUP BY key ORDER BY key`,
    ),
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
