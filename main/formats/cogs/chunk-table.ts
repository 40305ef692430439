// Lists a file's sections, and under each its records, for the inspector.
import { toFields } from '../fields.ts';
import type { ModelBuilder } from '../model-builder.ts';
import type { CogsFile } from './cogs-file.ts';
import { readProperty, VALUE_TYPES } from './properties.ts';
import * as records from './records.ts';
import { isTable, SECTION_NAMES, SECTIONS, STREAM_FORMATS } from './records.ts';
import type { RecordOf, SectionName, TableName } from './records.ts';
import { readStream } from './streams.ts';
import { primitiveTypeOf } from './topologies.ts';

/** Nobody scrolls further, and a plant's model can have millions of records. */
const MOST_RECORDS_LISTED = 10_000;
const VALUES_SHOWN = 24;

/** The chunk of a record, or of its section if the record is not listed. */
export type ChunkOf = (table: TableName, index: number) => number;

type Explain<Name extends TableName> = (
  file: CogsFile,
  record: RecordOf<Name>,
  index: number,
) => object;

/** What a record's numbers stand for, to be shown beside them. */
const EXPLANATIONS: { [Name in TableName]: Explain<Name> } = {
  strings: (file, _, index) => ({ text: file.text(index) }),
  properties: (file, { valueType }, index) => ({
    valueTypeName: VALUE_TYPES.at(valueType)?.name,
    ...readProperty(file, index),
  }),
  streams: (file, stream) => ({
    formatName: STREAM_FORMATS.at(stream.format)?.name,
    firstValues: [...readStream(file, stream, VALUES_SHOWN)],
  }),
  meshes: (file, { nameIndex, primitiveTopology, flags }) => ({
    name: file.text(nameIndex),
    topologyName: primitiveTypeOf(primitiveTopology)?.name,
    clockwise: (flags & records.CLOCKWISE_WINDING) !== 0,
  }),
  materials: (file, { type }) => ({ typeName: file.text(type) }),
  nodeBounds: () => ({}),
  nodes: (file, { nameIndex }) => ({ name: file.text(nameIndex) }),
};

/** Fills the builder's chunk table, and gives the Model its `readFields`. */
export function listChunks(file: CogsFile, builder: ModelBuilder): ChunkOf {
  const decoders: (() => object)[] = [];
  const add = (
    { type, title }: { type: string; title: string },
    place: { offset: number; size: number; parent?: number; id?: number },
    decode: () => object,
  ): number => {
    decoders.push(decode);
    return builder.addChunk({ type, title, parent: null, headerSize: 0, ...place });
  };
  builder.model.readFields = (chunk) => toFields(decoders[chunk]());

  const { header, descriptor } = records;
  add(header, { offset: 0, size: header.bytes }, () => file.header);
  add(descriptor, { offset: header.bytes, size: descriptor.bytes }, () => file.descriptor);

  const sectionChunks = {} as Record<SectionName, number>;
  for (const name of SECTION_NAMES) {
    const { offset } = file.layout.sections[name];
    if (offset > file.bytes.length) break;
    const kind = { type: name, title: SECTIONS[name].title };
    const parent = add(kind, { offset, size: file.sizeOf(name) }, () => summarise(file, name));
    sectionChunks[name] = parent;
    if (!isTable(name)) continue;

    const { record } = SECTIONS[name];
    for (let id = 0; id < countListed(file, name); id++) {
      const place = { offset: file.offsetOf(name, id), size: record.bytes, parent, id };
      add(record, place, () => explain(file, name, id));
    }
  }
  return (table, index) => sectionChunks[table] + (index < MOST_RECORDS_LISTED ? 1 + index : 0);
}

function countListed(file: CogsFile, table: TableName): number {
  return Math.min(file.count(table), MOST_RECORDS_LISTED);
}

function summarise(file: CogsFile, name: SectionName): object {
  if (isTable(name)) return { count: file.count(name), listed: countListed(file, name) };
  const size = file.sizeOf(name);
  return { bytes: file.open(name, 0, size).take(size) };
}

function explain<Name extends TableName>(file: CogsFile, table: Name, index: number): object {
  const record = file.record(table, index);
  return { ...record, ...EXPLANATIONS[table](file, record, index) };
}
