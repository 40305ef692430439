// The whole library in each sort order. Sorting it in SQL would take half a second, so an order is
// either read from an index, or is the order by name, sorted again by one number.
import type { SortKey } from '../../shared/requests.ts';
import { AMONG } from './conditions.ts';
import { has, setOf, type IdSet } from './id-set.ts';
import type { Recipe } from './kept-lists.ts';
import { OFFLINE } from './query-sql.ts';
import { idLimit, readColumns, readIds } from './selections.ts';
import type { Store } from './store.ts';

type Order = (store: Store) => Recipe<Uint32Array>;

const BY_PATH = `SELECT assets.id FROM roots CROSS JOIN assets ON root_id = roots.id WHERE present
  ORDER BY roots.path, assets.path COLLATE NOCASE, assets.id`;

const ORDERS: Record<SortKey, Order> = {
  name: indexed(),
  format: indexed('format'),
  modified: indexed('modified DESC'),
  size: indexed('size DESC'),
  likeness: indexed('shape_id', 'content_hash'),
  path: (store) => ({ make: () => readIds(store, [BY_PATH]) }),
  triangles: ranked('SELECT asset_id, -triangles FROM readings'),
  rating: ranked("SELECT asset_id, -value FROM labels WHERE kind = 'rating'"),
  // Alphabetical: failed, offline, ok, pending, unsupported, warning. Within each, the worst first.
  status: ranked(`SELECT asset_id,
      CASE status WHEN 'failed' THEN -30 WHEN 'ok' THEN -10 WHEN 'unsupported' THEN 10 ELSE 20 END
      - iif(damaged, 2, missing_textures > 0)
    FROM readings UNION ALL SELECT id, -20 FROM (${OFFLINE})`),
};

/** Every asset that is not gone. The array is shared, and must not be changed. */
export function inOrder(store: Store, sort: SortKey): Uint32Array {
  return store.kept(`by ${sort}`, ORDERS[sort](store));
}

/** The id comes last, so that the order is the same every time. */
function indexed(...columns: string[]): Order {
  const terms = [...columns, 'sort_name', 'id'];
  const all = `SELECT id FROM assets WHERE present ORDER BY ${terms.join()}`;
  const links = `SELECT id, ${successorBy(terms)} FROM assets AS own WHERE present AND id ${AMONG}`;
  return (store) => ({
    make: () => readIds(store, [all]),
    mend(earlier, changed) {
      const predecessors = new Uint32Array(idLimit(store));
      for (const [id, next] of store.tuples<[number, number]>(links, JSON.stringify(changed)))
        predecessors[next] = id;
      return rethreaded(earlier, setOf(predecessors.length, changed), predecessors);
    },
  });
}

/** SQL for the asset that follows `own`, or else 0. Each alternative is one step into the index. */
function successorBy(terms: string[]): string {
  const keys = terms.map((term) => term.split(' '));
  const alternatives = keys.map(([column, direction], at) => {
    const ties = keys.slice(0, at).map(([tied]) => `AND ${tied} IS own.${tied}`);
    // NULL comes first, and no other value is as low as -1.
    const later = direction
      ? `${column} < own.${column}`
      : `${column} > coalesce(own.${column}, -1)`;
    return `(SELECT id FROM assets WHERE present ${ties.join(' ')} AND ${later}
             ORDER BY ${terms.slice(at).join()} LIMIT 1)`;
  });
  return `coalesce(${alternatives.reverse().join()}, 0)`;
}

/** Takes the changed assets out, and puts each back before the one that now follows it. */
function rethreaded(earlier: Uint32Array, changed: IdSet, predecessors: Uint32Array): Uint32Array {
  const order = new Uint32Array(predecessors.length);
  let first = order.length;
  const prependThoseBefore = (next: number): void => {
    for (let id = predecessors[next]; id; id = predecessors[id]) order[--first] = id;
  };
  prependThoseBefore(0);
  for (let at = earlier.length - 1; at >= 0; at--) {
    if (has(changed, earlier[at])) continue;
    order[--first] = earlier[at];
    prependThoseBefore(earlier[at]);
  }
  return order.slice(first);
}

/** The SQL selects ids with whole numbers, of which the last counts. Other assets have 0. */
function ranked(sql: string): Order {
  return (store) => ({ make: () => sortedBy(ranksOf(store, sql), inOrder(store, 'name')) });
}

function ranksOf(store: Store, sql: string): Int32Array {
  const read = (byId: Int32Array, among?: number[]): Int32Array => {
    const [ids, ranks] = readColumns(store, [sql], ['id', 'rank'], among);
    for (let i = 0; i < ids.length; i++) byId[ids[i]] = ranks[i];
    return byId;
  };
  return store.kept(sql, {
    make: () => read(new Int32Array(idLimit(store))),
    mend(earlier, changed) {
      const byId = new Int32Array(idLimit(store));
      byId.set(earlier);
      for (const id of changed) byId[id] = 0;
      return read(byId, changed);
    },
  });
}

/** Rank and position make one number, because numbers are sorted without calling a comparison. */
function sortedBy(ranks: Int32Array, ids: Uint32Array): Uint32Array {
  const { length } = ids;
  const [keys, sorted] = [new Float64Array(length), new Uint32Array(length)];
  for (let at = 0; at < length; at++) keys[at] = ranks[ids[at]] * length + at;
  keys.sort();
  for (let at = 0; at < length; at++)
    sorted[at] = ids[keys[at] - Math.floor(keys[at] / length) * length];
  return sorted;
}
