import { SORT_KEYS } from '../../shared/choices.ts';
import { withLetters } from './letter-index.ts';
import { countFilters } from './search.ts';
import { idLimit } from './selections.ts';
import { inOrder } from './sort-orders.ts';
import type { Store } from './store.ts';

/** Past this, a step would keep a person waiting too long for what they may never ask. */
const MOST_ASSETS = 250_000;

/** Each makes a list that the first search of some kind would otherwise have to. */
export function stepsToFirstSearches(store: Store): (() => unknown)[] {
  if (idLimit(store) > MOST_ASSETS) return [];
  return [
    () => countFilters(store, { query: '', sort: 'name' }),
    () => withLetters(store, 'a'),
    ...SORT_KEYS.map((sort) => () => inOrder(store, sort)),
  ];
}
