import { formatCount, tidyFloat } from '../../../shared/wording.ts';
import { Malformed } from '../byte-reader.ts';
import type { ModelBuilder } from '../model-builder.ts';
import { salvage } from '../salvage.ts';
import type { CogsFile } from './cogs-file.ts';
import { NONE } from './records.ts';

const KEY_IS_STRING = 1;
const SCALARS = [
  { name: 'Int', method: 'i32' },
  { name: 'UInt', method: 'u32' },
  { name: 'Float', method: 'f32' },
] as const;

/** Each scalar comes in one to four components. The types without any hold a string. */
export const VALUE_TYPES: {
  name: string;
  numbers?: { method: 'i32' | 'u32' | 'f32'; count: number };
}[] = [
  ...SCALARS.flatMap(({ name, method }) =>
    [1, 2, 3, 4].map((count) => ({
      name: count > 1 ? name + count : name,
      numbers: { method, count },
    })),
  ),
  { name: 'String' },
  { name: 'Variant' },
  { name: 'Permutation' },
];

export interface Property {
  /** A key that is a number means something only to the writer, and is given as "#7". */
  name: string;
  content: string | number[];
}

export function readProperty(file: CogsFile, index: number): Property {
  const { keyType, valueType, key, value } = file.record('properties', index);
  const name = keyType === KEY_IS_STRING ? file.text(key) : `#${key}`;
  if (valueType >= VALUE_TYPES.length) {
    throw new Malformed(`its type, ${valueType}, is unknown`, file.offsetOf('properties', index));
  }
  const { numbers } = VALUE_TYPES[valueType];
  if (!numbers) return { name, content: file.text(value) };
  const read = file.open('propertyBytes', value, numbers.count * 4);
  return { name, content: Array.from({ length: numbers.count }, () => read[numbers.method]()) };
}

export interface PropertyRange {
  /** Whose they are, for messages. */
  owner: string;
  first: number;
  count: number;
  /** How many are worth reading. */
  most: number;
}

/** The indices in a range that have a record. */
export function indicesIn(file: CogsFile, builder: ModelBuilder, range: PropertyRange): number[] {
  const { owner, first, count, most } = range;
  if (first === NONE || count <= 0) return [];
  const present = Math.max(0, Math.min(count, file.count('properties') - first));
  if (present < count) builder.warn('damaged', `${owner} names properties that the file lacks.`);
  if (present > most) {
    builder.warn('dropped', `Only the first ${formatCount(most)} properties of ${owner} are read.`);
  }
  return Array.from({ length: Math.min(present, most) }, (_, at) => first + at);
}

export function salvageProperty(
  file: CogsFile,
  builder: ModelBuilder,
  index: number,
): Property | undefined {
  const what = (): string => file.describe('properties', index);
  return salvage(builder, what, () => readProperty(file, index));
}

export function addMetadata(file: CogsFile, builder: ModelBuilder): void {
  const { firstMetadataProperty: first, numMetadataProperties: count } = file.descriptor;
  const range = { owner: 'descriptor at byte 16', first, count, most: 1000 };
  for (const index of indicesIn(file, builder, range)) {
    const property = salvageProperty(file, builder, index);
    if (!property) continue;
    const { name, content } = property;
    const text = typeof content === 'string' ? content : content.map(tidyFloat).join(', ');
    builder.model.notes.push({ kind: 'property', title: name, text });
  }
}
