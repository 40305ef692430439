import type { Fields, FieldValue } from '../../shared/model.ts';
import { tidyFloat } from '../../shared/wording.ts';

/** Bulk data can run to millions of numbers, so it is given as its length and its start. */
const BULK_VALUES_SHOWN = 24;

/** Turns what a chunk's description decoded into plain JSON. */
export function toFields(decoded: object): Fields {
  const entries = Object.entries(decoded).filter(([, value]) => value !== undefined);
  return Object.fromEntries(entries.map(([name, value]) => [name, toFieldValue(value)]));
}

function toFieldValue(value: unknown): FieldValue {
  if (typeof value === 'number') return Number.isFinite(value) ? tidyFloat(value) : String(value);
  if (typeof value === 'string' || typeof value === 'boolean') return value;
  if (typeof value !== 'object' || value === null) return null;
  if (Array.isArray(value)) return value.map(toFieldValue);
  if (!isNumberArray(value)) return toFields(value);
  const first = Array.from(value.subarray(0, BULK_VALUES_SHOWN), toFieldValue);
  return { length: value.length, first };
}

function isNumberArray(value: object): value is Float32Array {
  return ArrayBuffer.isView(value);
}
