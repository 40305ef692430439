// The whole library in each sort order. Sorting it in SQL would take half a second, so an order is
// either read from an index, or is the order by name, sorted again by one number.
import type { SortKey } from '../../shared/requests.ts';
import { idLimit, selectIds } from './id-sets.ts';
import { OFFLINE } from './query-sql.ts';
import type { Store } from './store.ts';

/** `ranks` selects ids with whole numbers, of which the last counts. Other assets have 0. */
type Order = { ids: string } | { ranks: string };

/** The id comes last, so that the order is the same every time. */
function indexed(...columns: string[]): Order {
  const terms = [...columns, 'sort_name', 'id'].join(', ');
  return { ids: `SELECT id FROM assets WHERE present ORDER BY ${terms}` };
}

const ORDERS: Record<SortKey, Order> = {
  name: indexed(),
  format: indexed('format'),
  modified: indexed('modified DESC'),
  size: indexed('size DESC'),
  likeness: indexed('shape_id', 'content_hash'),
  path: {
    ids: `SELECT assets.id FROM roots CROSS JOIN assets ON root_id = roots.id WHERE present
          ORDER BY roots.path, assets.path COLLATE NOCASE, assets.id`,
  },
  triangles: { ranks: 'SELECT asset_id, -triangles FROM readings' },
  rating: { ranks: "SELECT asset_id, -value FROM labels WHERE kind = 'rating'" },
  // Alphabetical: failed, offline, ok, pending, unsupported, warning.
  status: {
    ranks: `SELECT asset_id,
              CASE status WHEN 'failed' THEN -3 WHEN 'ok' THEN -1 WHEN 'unsupported' THEN 1 ELSE 2 END
            FROM readings UNION ALL SELECT id, -2 FROM (${OFFLINE})`,
  },
};

/** Every asset that is not gone. The array is shared, and must not be changed. */
export function inOrder(store: Store, sort: SortKey): Uint32Array {
  const order = ORDERS[sort];
  if ('ids' in order) return selectIds(store, [order.ids]);
  return store.untilChanged(sort, () =>
    ranked(inOrder(store, 'name'), ranksOf(store, order.ranks)),
  );
}

function ranksOf(store: Store, sql: string): Float64Array {
  const [lists] = store.tuples<[string, string]>(
    `WITH found (id, rank) AS (${sql}) SELECT json_group_array(id), json_group_array(rank) FROM found`,
  );
  const [ids, ranks] = lists.map((json) => JSON.parse(json) as number[]);
  const byId = new Float64Array(idLimit(store));
  for (let i = 0; i < ids.length; i++) byId[ids[i]] = ranks[i];
  return byId;
}

/** Rank and position make one number, because numbers are sorted without calling a comparison. */
function ranked(ids: Uint32Array, ranks: Float64Array): Uint32Array {
  const { length } = ids;
  const keys = new Float64Array(length).map(
    (_, position) => ranks[ids[position]] * length + position,
  );
  keys.sort();
  return ids.map((_, i) => ids[keys[i] - Math.floor(keys[i] / length) * length]);
}
