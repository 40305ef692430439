// SQLite gives a list of ids quickly from one index, and is slow to join and sort many such lists.
// So each is fetched by itself, and kept as a set that can be combined with others.
import { AMONG } from './conditions.ts';
import { complement, intersection, setOf, union, type IdSet } from './id-set.ts';
import type { Store } from './store.ts';

/** SQL that selects one column of asset ids, and the values for its parameters. */
export type Selection = [sql: string, ...values: unknown[]];

/**
 * Whether an asset is selected may depend only on its own rows and on its root, since it is asked
 * again only when those change.
 */
export function selectSet(store: Store, selection: Selection): IdSet {
  const key = JSON.stringify(selection, (_, it: unknown) =>
    typeof it === 'number' ? String(it) : it,
  );
  const read = (among?: number[]): IdSet =>
    setOf(idLimit(store), readColumns(store, selection, ['id'], among)[0]);
  return store.kept(key, {
    make: read,
    mend(earlier, changed) {
      const same = intersection(complement(setOf(idLimit(store), changed)), earlier);
      return union(same, read(changed));
    },
  });
}

export function readIds(store: Store, selection: Selection): Uint32Array {
  return new Uint32Array(readColumns(store, selection, ['id'])[0]);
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
