// From a parsed query to a condition on `assets`, `roots` and `readings`. Text is only ever bound.
import { normalize } from 'node:path';
import { fold } from '../../shared/fold.ts';
import type { Flag, Query, RangeField, TextField } from '../../shared/query.ts';
import { READERS } from '../formats/registry.ts';
import { HAS_ERROR, problemCondition } from './cause-sql.ts';
import { HAS_IDENTICAL, HAS_SAME_GEOMETRY } from './duplicates.ts';
import { keyOf } from './labels.ts';

const TRIGRAM = 3;
const FORMATS = new Set<string>(['zip', ...READERS.map(({ format }) => format)]);

export const IS_IN_THE_CLOUD = '(placeholder AND NOT fetched)';

/** A file in the cloud that was read before it went there has the status that it had then. */
export const STATUS = `CASE WHEN state != 'online' THEN 'offline'
  ELSE coalesce(status, iif(${IS_IN_THE_CLOUD}, 'offline', 'pending')) END`;

export const RATING = `coalesce(
  (SELECT value FROM labels WHERE asset_id = assets.id AND kind = 'rating' AND key = ''), 0)`;

export const FLAG_CONDITIONS: Record<Flag, string> = {
  'has:animation': 'animations > 0',
  'has:image': 'assets.id IN (SELECT asset_id FROM embedded_images)',
  'has:light': 'lights > 0',
  'has:camera': 'cameras > 0',
  'is:missing-texture': 'missing_textures > 0',
  'is:failed': `(status = 'failed' AND ${HAS_ERROR})`,
  'is:offline': `${STATUS} = 'offline'`,
  'is:problem': `(${HAS_ERROR} OR damaged OR missing_textures > 0)`,
  'is:duplicate': `(${HAS_IDENTICAL} OR ${HAS_SAME_GEOMETRY})`,
  'is:identical': HAS_IDENTICAL,
  'is:same-geometry': HAS_SAME_GEOMETRY,
};

const RANGE_COLUMNS: Record<RangeField, string> = {
  triangles: 'triangles',
  size: 'size',
  rating: RATING,
  modified: 'modified',
};

/** Pushes the values for the condition's question marks onto `values`. */
export function toCondition(query: Query, values: unknown[]): string {
  const bind = (value: unknown): string => (values.push(value), '?');
  switch (query.kind) {
    case 'all':
    case 'any': {
      const conditions = query.terms.map((term) => toCondition(term, values));
      return conditions.length > 0 ? joined(conditions, query.kind === 'all' ? 'AND' : 'OR') : '1';
    }
    case 'not':
      // An asset that is not read yet has nulls, and is still not what is ruled out.
      return `(${toCondition(query.term, values)}) IS NOT TRUE`;
    case 'flag':
      return FLAG_CONDITIONS[query.flag];
    case 'range': {
      const column = RANGE_COLUMNS[query.field];
      return `(${column} >= ${bind(query.min)} AND ${column} < ${bind(query.max)})`;
    }
    case 'field':
      return fieldCondition(query.field, query.value, bind);
    case 'text': {
      const text = fold(query.text);
      const match =
        [...text].length >= TRIGRAM
          ? `search_text MATCH ${bind(`"${text.replaceAll('"', '""')}"`)}`
          : `instr(place || char(10) || contents, ${bind(text)})`;
      return `assets.id IN (SELECT rowid FROM search_text WHERE ${match} UNION ALL
        SELECT asset_id FROM labels
        WHERE kind NOT IN ('rating', 'relink', 'dismissed', 'up', 'view') AND instr(folded, ${bind(text)}))`;
    }
  }
}

/** As a balanced tree, because SQLite limits an expression's depth and not its length. */
function joined(conditions: string[], operator: string): string {
  if (conditions.length === 1) return conditions[0];
  const half = conditions.length >> 1;
  const [left, right] = [conditions.slice(0, half), conditions.slice(half)];
  return `(${joined(left, operator)} ${operator} ${joined(right, operator)})`;
}

function fieldCondition(field: TextField, value: string, bind: (value: unknown) => string): string {
  const among = (table: string, condition: string): string =>
    `assets.id IN (SELECT asset_id FROM ${table} WHERE ${condition})`;
  switch (field) {
    case 'format': {
      const name = value.toLowerCase().replace(/^\./, '');
      if (FORMATS.has(name)) return `format = ${bind(name)}`;
      // A format goes by its other extensions too: `format:scn`, `format:q3o`.
      return `lower(substr(assets.path, ${bind(-name.length - 1)})) = ${bind(`.${name}`)}`;
    }
    case 'tag':
    case 'collection':
      return among('labels', `kind = ${bind(field)} AND key = ${bind(keyOf(value))}`);
    case 'author':
    case 'licence':
    case 'source':
      return among('labels', `kind = ${bind(field)} AND instr(folded, ${bind(fold(value))})`);
    case 'chunk':
      return among('chunk_types', `type = ${bind(value.trimEnd())} COLLATE NOCASE`);
    case 'texture':
      return among('file_references', `instr(name, ${bind(fold(value.replace(/.*[\\/]/s, '')))})`);
    case 'uses':
      return among('file_references', `path = ${bind(normalize(value))}`);
    case 'problem':
      return problemCondition(value.toLowerCase());
    case 'in': {
      // An archive counts as a folder, with or without its exclamation mark.
      const folder = `/${fold(value)}/`.replace(/!?[\\/]+/g, '/');
      const place = "replace('/' || roots.path || '/' || assets.path, '\\', '/')";
      return `instr(replace(fold(${place}), '!/', '/'), ${bind(folder)})`;
    }
  }
}
