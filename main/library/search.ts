import type { Search, SortKey } from '../../shared/api.ts';
import { parseQuery } from '../../shared/query.ts';
import { toCondition } from './query-sql.ts';
import { atOrBelow, type Store } from './store.ts';

export const LISTED_ASSETS = `assets JOIN roots ON roots.id = root_id AND present
                              LEFT JOIN readings ON readings.asset_id = assets.id`;

const BY_NAME = 'sort_name, assets.id';
const ORDERS: Record<SortKey, string> = {
  name: BY_NAME,
  modified: `modified DESC, ${BY_NAME}`,
  size: `size DESC, ${BY_NAME}`,
  triangles: `triangles DESC, ${BY_NAME}`,
};

/**
 * The ids of all matches, in order. A list asks for the cards of those that it shows. The window
 * shows a file as soon as it is found; a script wants `onlyRead`, those that have a status.
 */
export function findAssetIds(store: Store, search: Search, onlyRead = false): number[] {
  const [condition, values] = conditionOf(search);
  const hasStatus = onlyRead ? 'AND (status IS NOT NULL OR offline)' : '';
  return store.column(
    `SELECT assets.id FROM ${LISTED_ASSETS}
     WHERE ${condition} ${hasStatus} ORDER BY ${ORDERS[search.sort]}`,
    ...values,
  );
}

/** The ids of the images embedded in the matches. */
export function findImageIds(store: Store, search: Search): number[] {
  const [condition, values] = conditionOf(search);
  return store.column(
    `SELECT images.id FROM ${LISTED_ASSETS} JOIN embedded_images AS images ON images.asset_id = assets.id
     WHERE ${condition} ORDER BY ${ORDERS[search.sort]}, position`,
    ...values,
  );
}

function conditionOf({ query, within = '', root, folder = '' }: Search): [string, unknown[]] {
  const values: unknown[] = [];
  const condition = toCondition({ kind: 'all', terms: [query, within].map(parseQuery) }, values);
  if (root === undefined) return [condition, values];
  const inFolder = `root_id = @root AND ${atOrBelow(folder, 'assets.path')}`;
  return [`${condition} AND ${inFolder}`, [...values, { root, path: folder }]];
}
