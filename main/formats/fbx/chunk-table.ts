// Lists the sections, the objects and their blocks. Plain records are shown as their fields.
import type { Fields } from '../../../shared/model.ts';
import { toFields } from '../fields.ts';
import type { ModelBuilder } from '../model-builder.ts';
import { CHUNK_TITLES } from './chunk-titles.ts';
import { propertyListOf, propertyValues } from './properties.ts';
import type { FbxRecord, Value } from './records.ts';

/** How long the table may be when a section, an object, or anything deeper is still added. */
const MOST_LISTED_BY_DEPTH = [101_000, 100_000, 20_000];
const MOST_FIELDS = 1000;
const MOST_VALUES = 24;
const LONGEST_TEXT = 1000;

/** Fills the builder's chunk table, and gives the Model its `readFields`. */
export function listChunks(root: FbxRecord, builder: ModelBuilder): Map<FbxRecord, number> {
  const chunkOf = new Map<FbxRecord, number>();
  const listed: FbxRecord[] = [];
  const open = [{ record: root, next: 0 }];
  while (open.length > 0) {
    const parent = open[open.length - 1];
    const record = parent.record.children.at(parent.next++);
    const depth = Math.min(open.length, MOST_LISTED_BY_DEPTH.length) - 1;
    if (!record || listed.length >= MOST_LISTED_BY_DEPTH[depth]) {
      open.pop();
    } else if (depth === 0 || parent.record.name === 'Objects' || isBlock(record)) {
      const { name, offset, valuesStart, end } = record;
      const chunk = builder.addChunk({
        type: name,
        title: CHUNK_TITLES.get(name),
        parent: chunkOf.get(parent.record) ?? null,
        offset,
        headerSize: valuesStart - offset,
        size: end - valuesStart,
      });
      chunkOf.set(record, chunk);
      listed.push(record);
      open.push({ record, next: 0 });
    }
  }
  builder.model.readFields = (chunk) => fieldsOf(listed[chunk]);
  return chunkOf;
}

function isBlock({ name, children }: FbxRecord): boolean {
  return children.length > 0 && !name.startsWith('Properties');
}

function fieldsOf(record: FbxRecord): Fields {
  const plain = record.children.filter(({ children }) => children.length === 0);
  const groups = Map.groupBy(plain.slice(0, MOST_FIELDS), ({ name }) => name);
  const properties = propertyListOf(record)?.children.slice(0, MOST_FIELDS);
  return toFields({
    values: record.values(1).length > 0 ? shownValues(record) : undefined,
    ...Object.fromEntries(
      [...groups].map(([name, records]) => [name, unwrapped(records.map(shownValues))]),
    ),
    unlisted: plain.length > MOST_FIELDS ? plain.length - MOST_FIELDS : undefined,
    properties:
      properties &&
      Object.fromEntries(
        properties.map((it) => [it.text(), unwrapped(propertyValues(it).map(shownValue))]),
      ),
  });
}

function shownValues(record: FbxRecord): unknown {
  if (record.name === 'Content') return { bytes: record.content().length };
  const values = record.values(MOST_VALUES + 1);
  const [first] = values;
  const isArray = typeof first === 'object' && !(first instanceof Uint8Array);
  if (isArray || (values.length > MOST_VALUES && typeof first === 'number')) {
    return record.numbers(Float64Array);
  }
  return unwrapped(values.map(shownValue));
}

function shownValue(value: Value): unknown {
  if (typeof value === 'bigint') return String(value);
  if (typeof value !== 'string') return value;
  // A binary file's names are shown as an ASCII file has them.
  return value.slice(0, LONGEST_TEXT).split('\0\x01').reverse().join('::');
}

function unwrapped(values: unknown[]): unknown {
  return values.length > 1 ? values : (values[0] ?? null);
}
