import type { FieldValue } from '../../shared/api.ts';
import type { CompletedField } from '../../shared/choices.ts';
import { fold } from '../../shared/fold.ts';
import type { Store } from './store.ts';

const MOST_VALUES = 12;

const labels = (kind: string): string =>
  `SELECT asset_id, value FROM labels WHERE kind = '${kind}'`;

const SOURCES: Record<CompletedField, string> = {
  format: 'SELECT id AS asset_id, format AS value FROM assets',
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
  // Grouped first, so that each value is folded only once.
  return store.all(
    `WITH counted AS MATERIALIZED (
       SELECT value, count(DISTINCT asset_id) AS assets
       FROM (${SOURCES[field]}) JOIN assets ON assets.id = asset_id AND present
       WHERE value != '' GROUP BY value)
     SELECT value, assets FROM counted WHERE instr(fold(value), @text)
     ORDER BY instr(fold(value), @text) > 1, assets DESC, value LIMIT ${MOST_VALUES}`,
    { text: fold(text) },
  );
}
