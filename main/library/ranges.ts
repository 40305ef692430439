// The assets whose size, date, triangles or rating lie from `min` up to, and not including, `max`.
import type { RangeField } from '../../shared/query.ts';
import { setOf, type IdSet } from './id-set.ts';
import { idLimit, selectSet, type Selection } from './selections.ts';
import { inOrder } from './sort-orders.ts';
import type { Store } from './store.ts';

export function inRange(store: Store, field: RangeField, min: number, max: number): IdSet {
  if (field === 'rating') return selectSet(store, ratedWithin(min, max));
  if (field !== 'triangles') return stretchOfOrder(store, field, min, max);
  const sql = 'SELECT asset_id FROM readings WHERE triangles >= ? AND triangles < ?';
  return selectSet(store, [sql, min, max]);
}

/** An asset with no rating counts as rated 0. */
function ratedWithin(min: number, max: number): Selection {
  const rated = "SELECT asset_id FROM labels WHERE kind = 'rating'";
  const within = 'value >= ? AND value < ?';
  return min <= 0 && max > 0
    ? [`SELECT id FROM assets WHERE present AND id NOT IN (${rated} AND NOT (${within}))`, min, max]
    : [`${rated} AND ${within}`, min, max];
}

/** Nearly every asset may be in it, so only its two ends are looked up. The order is a falling one. */
function stretchOfOrder(store: Store, field: 'size' | 'modified', min: number, max: number): IdSet {
  const order = inOrder(store, field);
  const firstBelow = (bound: number): number => {
    let [low, high] = [0, order.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      const value = store.count(`SELECT ${field} FROM assets WHERE id = ?`, order[middle]);
      if (value < bound) high = middle;
      else low = middle + 1;
    }
    return low;
  };
  return setOf(idLimit(store), order.subarray(firstBelow(max), firstBelow(min)));
}
