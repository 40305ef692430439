// SQLite gives a list of ids quickly from one index, and is slow to join and sort many such lists.
// So each is fetched by itself, kept until the library changes, and combined with others here.
import type { Store } from './store.ts';

/** SQL that selects one column of asset ids, and the values for its parameters. */
export type Selection = [sql: string, ...values: unknown[]];

/** For each asset id, 1 if it belongs and else 0. */
export type IdSet = Uint8Array;

/** In the selection's order. The array is shared, and must not be changed. */
export function selectIds(store: Store, [sql, ...values]: Selection): Uint32Array {
  const key = JSON.stringify([sql, values], (_, it: unknown) =>
    typeof it === 'number' ? String(it) : it,
  );
  return store.untilChanged(key, () => {
    // One value crosses into JavaScript faster than a row for each id.
    const gathered = `WITH found (id) AS (${sql}) SELECT json_group_array(id) FROM found`;
    return new Uint32Array(JSON.parse(store.column<string>(gathered, ...values)[0]) as number[]);
  });
}

/** Every asset's id is below this. */
export function idLimit(store: Store): number {
  return store.count('SELECT coalesce(max(id), 0) + 1 FROM assets');
}

export function emptySet(store: Store): IdSet {
  return new Uint8Array(idLimit(store));
}

export function setOf(store: Store, ids: Uint32Array): IdSet {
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
export function membersAmong(set: IdSet, ids: Uint32Array): number[] {
  const members: number[] = [];
  for (let i = 0; i < ids.length; i++) if (set[ids[i]]) members.push(ids[i]);
  return members;
}
