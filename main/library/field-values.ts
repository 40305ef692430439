import type { FieldValue } from '../../shared/api.ts';
import type { CompletedField } from '../../shared/choices.ts';
import { fold } from '../../shared/fold.ts';
import { IS_PRESENT } from './query-sql.ts';
import type { Store } from './store.ts';

const MOST_VALUES = 12;

type Counted = FieldValue & { folded: string };

const labels = (kind: string): string =>
  `SELECT asset_id, value FROM labels WHERE kind = '${kind}'`;

const SOURCES: Record<CompletedField, string> = {
  format: 'SELECT id AS asset_id, format AS value FROM assets WHERE present',
  tag: labels('tag'),
  collection: labels('collection'),
  author: labels('author'),
  licence: labels('licence'),
  source: labels('source'),
  chunk: 'SELECT asset_id, rtrim(type) AS value FROM chunk_types',
  texture: 'SELECT asset_id, name AS value FROM file_references',
};

/** The values of a field that hold the text: first those that start with it, then the commonest. */
export function fieldValues(store: Store, field: CompletedField, text: string): FieldValue[] {
  const values = store.kept(`values of ${field}`, { make: () => countValues(store, field) });
  const sought = fold(text);
  const holding = values.filter(({ folded }) => folded.includes(sought));
  const { first = [], later = [] } = Object.groupBy(holding, ({ folded }) =>
    folded.startsWith(sought) ? 'first' : 'later',
  );
  return [...first, ...later].slice(0, MOST_VALUES).map(({ value, assets }) => ({ value, assets }));
}

function countValues(store: Store, field: CompletedField): Counted[] {
  return store.all(
    `SELECT value, fold(value) AS folded, count(DISTINCT asset_id) AS assets
     FROM (${SOURCES[field]}) WHERE value != '' AND ${IS_PRESENT}
     GROUP BY value ORDER BY assets DESC, value`,
  );
}
