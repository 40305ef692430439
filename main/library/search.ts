import type { FilterCount } from '../../shared/api.ts';
import { fold } from '../../shared/fold.ts';
import { FLAGS, parseQuery, type Query } from '../../shared/query.ts';
import type { Search } from '../../shared/requests.ts';
import { atOrBelow } from './conditions.ts';
import {
  complement,
  countCommon,
  intersection,
  membersAmong,
  setOf,
  union,
  type IdSet,
} from './id-set.ts';
import { withLetters } from './letter-index.ts';
import { selectionOf, TEXT_IN_LABELS, WITH_STATUS } from './query-sql.ts';
import { inRange } from './ranges.ts';
import { idLimit, selectSet } from './selections.ts';
import { inOrder } from './sort-orders.ts';
import type { Store } from './store.ts';

/** Each step finds the next format in the index, so that no asset is looked at. */
const FORMATS_IN_USE = `WITH RECURSIVE formats (name) AS (
    SELECT min(format) FROM assets WHERE present
    UNION ALL SELECT (SELECT min(format) FROM assets WHERE present AND format > name)
    FROM formats WHERE name IS NOT NULL)
  SELECT name FROM formats WHERE name IS NOT NULL`;

/** The ids of all matches, in order. A list asks for the cards of those that it shows. */
export function orderedMatches(store: Store, search: Search): Uint32Array {
  const ids = membersAmong(matchesOf(store, search), inOrder(store, search.sort));
  return search.reverse === 'true' ? ids.reverse() : ids;
}

export function findAssetIds(store: Store, search: Search): number[] {
  return Array.from(orderedMatches(store, search));
}

/** The ids of the images embedded in the matches. */
export function findImageIds(store: Store, search: Search): number[] {
  const within = selectSet(store, selectionOf({ kind: 'flag', flag: 'has:image' }));
  return store.column(
    `SELECT images.id FROM json_each(?) AS wanted
       CROSS JOIN embedded_images AS images ON asset_id = wanted.value
     ORDER BY wanted.key, position`,
    `[${membersAmong(within, orderedMatches(store, search)).join()}]`,
  );
}

export function countFilters(store: Store, search: Search): FilterCount[] {
  const filters = new Map<string, Query>();
  for (const value of store.column<string>(FORMATS_IN_USE))
    filters.set(`format:${value}`, { kind: 'field', field: 'format', value });
  for (const flag of FLAGS) if (flag !== 'is:problem') filters.set(flag, { kind: 'flag', flag });
  filters.set('rating:>=4', { kind: 'range', field: 'rating', min: 4, max: Infinity });

  const matches = matchesOf(store, search);
  return [...filters]
    .map(([term, filter]) => ({ term, assets: countCommon(matches, evaluate(store, filter)) }))
    .filter(({ assets }) => assets > 0);
}

/** Every asset that is not gone. It is read in the usual order, which most searches then need. */
export function presentAssets(store: Store): IdSet {
  return store.kept('present', { make: () => setOf(idLimit(store), inOrder(store, 'name')) });
}

export function matchesOf(store: Store, search: Search): IdSet {
  const { query, within = '', root, folder = '', read } = search;
  const sets = [presentAssets(store)];
  for (const text of [query, within]) if (text) sets.push(evaluate(store, parseQuery(text)));
  if (read === 'true') sets.push(selectSet(store, [WITH_STATUS]));
  if (root !== undefined) {
    const sql = `SELECT id FROM assets WHERE root_id = @root AND present AND ${atOrBelow(folder)}`;
    sets.push(selectSet(store, [sql, { root, path: folder }]));
  }
  return sets.reduce(intersection);
}

/** The parser bounds the depth. */
function evaluate(store: Store, query: Query): IdSet {
  switch (query.kind) {
    case 'all':
    case 'any': {
      const combine = query.kind === 'all' ? intersection : union;
      const [first, ...others] = query.terms;
      const start = first ? evaluate(store, first) : presentAssets(store);
      return others.reduce((set, term) => combine(set, evaluate(store, term)), start);
    }
    case 'not':
      return complement(evaluate(store, query.term));
    case 'range':
      return inRange(store, query.field, query.min, query.max);
    case 'text': {
      const word = fold(query.text);
      const inText = withLetters(store, word);
      if (inText) return union(inText, selectSet(store, [TEXT_IN_LABELS, word]));
    }
  }
  return selectSet(store, selectionOf(query));
}
