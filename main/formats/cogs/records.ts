// The structures of a Cogs file, version 1.0.
import type { Bounds, Quat, Vec3 } from '../../../shared/model.ts';
import type { ByteReader } from '../byte-reader.ts';

export interface RecordKind<Fields extends object = object> {
  type: string;
  title: string;
  bytes: number;
  decode(read: ByteReader): Fields;
}

export type FieldsOf<Kind extends RecordKind> = ReturnType<Kind['decode']>;

function record<Fields extends object>(
  type: string,
  title: string,
  bytes: number,
  decode: (read: ByteReader) => Fields,
): RecordKind<Fields> {
  return { type, title, bytes, decode };
}

/** An index that points at nothing. */
export const NONE = 0xffff_ffff;
export const NO_MATERIAL = 0xffff;
export const CLOCKWISE_WINDING = 1;

export const STREAM_FORMATS = [
  { name: 'positions', width: 3 },
  { name: 'normals', width: 3 },
  { name: 'tangents', width: 3 },
  { name: 'texture coordinates', width: 2 },
  { name: 'colours', width: 4 },
  { name: '16-bit indices', width: 1 },
  { name: '32-bit indices', width: 1 },
] as const;

export const header = record('header', 'Header', 16, (read) => ({
  magic: read.u32(),
  version: read.u32(),
  length: read.u32(),
  flags: read.u32(),
}));

export const descriptor = record('descriptor', 'Descriptor', 48, (read) => ({
  firstMetadataProperty: read.u32(),
  numMetadataProperties: read.u32(),
  numStringBytes: read.u32(),
  numStrings: read.u32(),
  numPropertyBytes: read.u32(),
  numProperties: read.u32(),
  numStreams: read.u32(),
  numMeshes: read.u32(),
  numMaterials: read.u32(),
  numNodes: read.u32(),
  dataSize: read.u32(),
  reserved: read.u32(),
}));

const string = record('string', 'String', 8, (read) => ({
  start: read.u32(),
  length: read.u32(),
}));

const property = record('property', 'Property', 12, (read) => ({
  keyType: read.u16(),
  valueType: read.u16(),
  key: read.u32(),
  value: read.u32(),
}));

const stream = record('stream', 'Stream', 12, (read) => ({
  format: read.u32(),
  offset: read.u32(),
  size: read.u32(),
}));

const box = (read: ByteReader): Bounds => ({ min: read.vec3(), max: read.vec3() });

const mesh = record('mesh', 'Mesh', 40, (read) => ({
  nameIndex: read.u32(),
  primitiveTopology: read.u16(),
  flags: read.u16(),
  firstStream: read.u32(),
  lastStream: read.u32(),
  bounds: box(read),
}));

const material = record('material', 'Material', 16, (read) => ({
  type: read.u32(),
  flags: read.u32(),
  firstProperty: read.u32(),
  lastProperty: read.u32(),
}));

const bounds = record('bounds', 'Bounds', 24, box);

function paddedVec3(read: ByteReader): Vec3 {
  const vector = read.vec3();
  read.skip(4);
  return vector;
}

const node = record('node', 'Node', 80, (read) => ({
  parent: read.u32(),
  nameIndex: read.u32(),
  meshIndex: read.u32(),
  materialIndex: read.u16(),
  flags: read.u16(),
  startIndex: read.u32(),
  vertexCount: read.u32(),
  boundsIndex: read.u32(),
  reserved: read.u32(),
  translation: paddedVec3(read),
  rotation: [...read.vec3(), read.f32()] as Quat,
  scale: paddedVec3(read),
}));

interface SectionKind {
  title: string;
  countedBy: keyof FieldsOf<typeof descriptor>;
  /** Without one, the section is a pool of bytes that records point into. */
  record?: RecordKind;
}

/** In the file's order. */
export const SECTIONS = {
  stringBytes: { title: 'Text of the strings', countedBy: 'numStringBytes' },
  strings: { title: 'Strings', countedBy: 'numStrings', record: string },
  propertyBytes: { title: 'Values of the properties', countedBy: 'numPropertyBytes' },
  properties: { title: 'Properties', countedBy: 'numProperties', record: property },
  streams: { title: 'Streams', countedBy: 'numStreams', record: stream },
  meshes: { title: 'Meshes', countedBy: 'numMeshes', record: mesh },
  materials: { title: 'Materials', countedBy: 'numMaterials', record: material },
  nodeBounds: { title: 'Bounds of the nodes', countedBy: 'numNodes', record: bounds },
  nodes: { title: 'Nodes', countedBy: 'numNodes', record: node },
  data: { title: 'Vertex and index data', countedBy: 'dataSize' },
} as const satisfies Record<string, SectionKind>;

export type SectionName = keyof typeof SECTIONS;
export type PoolName = 'stringBytes' | 'propertyBytes' | 'data';
export type TableName = Exclude<SectionName, PoolName>;
export type RecordOf<Name extends TableName> = FieldsOf<(typeof SECTIONS)[Name]['record']>;

export const SECTION_NAMES = Object.keys(SECTIONS) as SectionName[];

export function isTable(name: SectionName): name is TableName {
  return 'record' in SECTIONS[name];
}
