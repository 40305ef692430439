import type { FilterCount } from '../../shared/api.ts';
import { FLAGS, parseQuery } from '../../shared/query.ts';
import type { Search, SortKey } from '../../shared/requests.ts';
import { FLAG_CONDITIONS, RATING, STATUS, toCondition } from './query-sql.ts';
import { atOrBelow, type Store } from './store.ts';

export const LISTED_ASSETS = `assets JOIN roots ON roots.id = root_id AND present
                              LEFT JOIN readings ON readings.asset_id = assets.id`;

/** A minus sign marks what runs from the highest. */
const ORDERS: Record<SortKey, string[]> = {
  name: [],
  path: ['roots.path', 'assets.path COLLATE NOCASE'],
  format: ['format'],
  status: [STATUS],
  modified: ['-modified'],
  size: ['-size'],
  triangles: ['-coalesce(triangles, 0)'],
  rating: [`-${RATING}`],
  likeness: ['shape_id', 'content_hash'],
};

/** The ids of all matches, in order. A list asks for the cards of those that it shows. */
export function findAssetIds(store: Store, search: Search): number[] {
  const [condition, values] = conditionOf(search);
  const sql = `SELECT assets.id FROM ${LISTED_ASSETS} WHERE ${condition} ORDER BY ${orderOf(search)}`;
  return store.column(sql, ...values);
}

/** The ids of the images embedded in the matches. */
export function findImageIds(store: Store, search: Search): number[] {
  const [condition, values] = conditionOf(search);
  return store.column(
    `SELECT images.id FROM ${LISTED_ASSETS} JOIN embedded_images AS images ON images.asset_id = assets.id
     WHERE ${condition} ORDER BY ${orderOf(search)}, position`,
    ...values,
  );
}

/** One pass over the matches counts them for every filter. */
export function countFilters(store: Store, search: Search): FilterCount[] {
  const filters = [
    ...FLAGS.filter((flag) => flag !== 'is:problem').map((flag) => [flag, FLAG_CONDITIONS[flag]]),
    ['rating:>=4', `${RATING} >= 4`],
  ];
  const [condition, values] = conditionOf(search);
  const sums = filters.map(([term, test]) => `total((${test}) IS TRUE) AS "${term}"`);
  const rows = store.all<{ format: string; assets: number } & Record<string, number>>(
    `SELECT format, count(*) AS assets, ${sums.join(', ')}
     FROM ${LISTED_ASSETS} WHERE ${condition} GROUP BY format ORDER BY format`,
    ...values,
  );
  return [
    ...rows.map(({ format, assets }) => ({ term: `format:${format}`, assets })),
    ...filters.map(([term]) => ({ term, assets: rows.reduce((sum, row) => sum + row[term], 0) })),
  ].filter(({ assets }) => assets > 0);
}

/** The id comes last, so that the order is the same every time. */
function orderOf({ sort, reverse }: Search): string {
  const terms = [...ORDERS[sort], 'sort_name', 'assets.id'].map((term) => {
    const isDescending = term.startsWith('-') !== (reverse === 'true');
    return `${term.replace(/^-/, '')} ${isDescending ? 'DESC' : 'ASC'}`;
  });
  return terms.join(', ');
}

export function conditionOf({
  query,
  within = '',
  root,
  folder = '',
  read,
}: Search): [string, unknown[]] {
  const values: unknown[] = [];
  const conditions = [toCondition({ kind: 'all', terms: [query, within].map(parseQuery) }, values)];
  if (read === 'true') conditions.push(`${STATUS} != 'pending'`);
  if (root !== undefined) {
    conditions.push('root_id = @root', atOrBelow(folder, 'assets.path'));
    values.push({ root, path: folder });
  }
  return [conditions.join(' AND '), values];
}
