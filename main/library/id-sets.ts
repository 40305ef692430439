// SQLite gives a list of ids quickly from one index, and is slow to join and sort many such lists.
// So each is fetched by itself, kept, and combined with others here.
import type { Store } from './store.ts';

/** SQL that selects one column of asset ids, and the values for its parameters. */
export type Selection = [sql: string, ...values: unknown[]];

/** For each asset id, 1 if it belongs and else 0. */
export type IdSet = Uint8Array;

/** SQL that tests for being in a list, which is bound as JSON. */
export const AMONG = 'IN (SELECT value FROM json_each(?))';

/**
 * In no order. The array is shared, and must not be changed. Whether an asset is selected may
 * depend only on its own rows and on its root, since it is asked again only when those change.
 */
export function selectIds(store: Store, selection: Selection): Uint32Array {
  const key = JSON.stringify(selection, (_, it: unknown) =>
    typeof it === 'number' ? String(it) : it,
  );
  return store.kept(key, {
    make: () => readIds(store, selection),
    mend(earlier, changed) {
      const same = membersAmong(invert(setOf(store, changed)), earlier);
      const found = readIds(store, selection, changed);
      const ids = new Uint32Array(same.length + found.length);
      ids.set(same);
      ids.set(found, same.length);
      return ids;
    },
  });
}

export function readIds(store: Store, selection: Selection, among?: number[]): Uint32Array {
  return new Uint32Array(readColumns(store, selection, ['id'], among)[0]);
}

/** Each column as one value, which crosses into JavaScript faster than a row for each id. */
export function readColumns(
  store: Store,
  [sql, ...values]: Selection,
  columns: ['id', ...string[]],
  among?: number[],
): number[][] {
  const gathered = `WITH found (${columns.join()}) AS (${sql})
    SELECT ${columns.map((it) => `json_group_array(${it})`).join()} FROM found`;
  const [lists] = among
    ? store.tuples<string[]>(`${gathered} WHERE id ${AMONG}`, ...values, JSON.stringify(among))
    : store.tuples<string[]>(gathered, ...values);
  return lists.map((json) => JSON.parse(json) as number[]);
}

/** Every id that an asset has or ever had is below this. */
export function idLimit(store: Store): number {
  return store.count("SELECT coalesce(max(seq), 0) + 1 FROM sqlite_sequence WHERE name = 'assets'");
}

export function emptySet(store: Store): IdSet {
  return new Uint8Array(idLimit(store));
}

export function setOf(store: Store, ids: ArrayLike<number>): IdSet {
  const set = emptySet(store);
  for (let i = 0; i < ids.length; i++) set[ids[i]] = 1;
  return set;
}

export function selectSet(store: Store, selection: Selection): IdSet {
  return setOf(store, selectIds(store, selection));
}

/** Changes the first set, as `unite` and `invert` do. */
export function intersect(set: IdSet, other: IdSet): IdSet {
  for (let id = 0; id < set.length; id++) set[id] &= other[id];
  return set;
}

export function unite(set: IdSet, other: IdSet): IdSet {
  for (let id = 0; id < set.length; id++) set[id] |= other[id];
  return set;
}

export function invert(set: IdSet): IdSet {
  for (let id = 0; id < set.length; id++) set[id] ^= 1;
  return set;
}

/** How many members are among the ids, which may repeat. */
export function countAmong(set: IdSet, ids: Uint32Array): number {
  const uncounted = set.slice();
  let count = 0;
  for (let i = 0; i < ids.length; i++) {
    count += uncounted[ids[i]];
    uncounted[ids[i]] = 0;
  }
  return count;
}

/** Those of the ids that belong, in the same order. */
export function membersAmong(set: IdSet, ids: Uint32Array): Uint32Array {
  const members = new Uint32Array(ids.length);
  let count = 0;
  for (let i = 0; i < ids.length; i++) {
    if (set[ids[i]]) members[count++] = ids[i];
  }
  return members.subarray(0, count);
}
