// Writes Cogs 1.0 files, with numbers of its own and nothing from the reader.
import type { Quat, Vec3 } from '../../../shared/model.ts';

const NONE = 0xffff_ffff;

const u16 = (...values: number[]) => Buffer.from(new Uint16Array(values).buffer);
const u32 = (...values: number[]) => Buffer.from(new Uint32Array(values).buffer);
const f32 = (...values: number[]) => Buffer.from(new Float32Array(values).buffer);

/** A key, the number of a value type, and the value. */
export type PropertySpec = [string | number, number, string | number[]];
export const [INT, UINT, FLOAT, FLOAT3, FLOAT4, STRING] = [0, 4, 8, 10, 11, 12];

const STREAMS = [
  'positions',
  'normals',
  'tangents',
  'uvs',
  'colors',
  'indices16',
  'indices32',
] as const;

export interface MeshSpec extends Partial<Record<(typeof STREAMS)[number], number[]>> {
  name?: string;
  /** A triangle list unless given. */
  topology?: number;
  clockwise?: boolean;
}

export interface NodeSpec {
  name?: string;
  parent?: number;
  mesh?: number;
  material?: number;
  start?: number;
  count?: number;
  translation?: Vec3;
  rotation?: Quat;
  scale?: Vec3;
}

export interface CogsSpec {
  meshes?: MeshSpec[];
  nodes?: NodeSpec[];
  materials?: PropertySpec[][];
  metadata?: PropertySpec[];
  /** Puts 16 bytes before a section that is aligned already. */
  alwaysPads?: boolean;
}

class Section {
  readonly items: Buffer[] = [];
  size = 0;

  /** Gives the offset of what was added. */
  add(...parts: Buffer[]): number {
    const offset = this.size;
    const item = Buffer.concat(parts);
    this.items.push(item);
    this.size += item.length;
    return offset;
  }
}

export function cogsFile(spec: CogsSpec): Buffer {
  const sections = Array.from({ length: 10 }, () => new Section());
  const [text, strings, values, properties, streams, meshes, materials, bounds, nodes, data] =
    sections;

  const addString = (value?: string) => {
    if (value === undefined) return NONE;
    return strings.add(u32(text.add(Buffer.from(`${value}\0`)), Buffer.byteLength(value))) / 8;
  };
  const addProperty = ([key, type, value]: PropertySpec) => {
    const named = typeof key === 'string';
    const stored =
      typeof value === 'string'
        ? addString(value)
        : values.add((type < FLOAT ? u32 : f32)(...value));
    properties.add(u16(Number(named), type), u32(named ? addString(key) : key, stored));
  };

  spec.metadata?.forEach(addProperty);
  for (const material of spec.materials ?? []) {
    const first = properties.items.length;
    material.forEach(addProperty);
    materials.add(u32(addString('Standard'), 0, first, properties.items.length - 1));
  }
  for (const mesh of spec.meshes ?? []) {
    const first = streams.items.length;
    STREAMS.forEach((name, format) => {
      const bytes =
        mesh[name] &&
        { indices16: u16, indices32: u32, other: f32 }[format < 5 ? 'other' : name](...mesh[name]);
      if (bytes) streams.add(u32(format, data.add(bytes), bytes.length));
    });
    const kind = u16(mesh.topology ?? 3, Number(mesh.clockwise ?? false));
    meshes.add(
      u32(addString(mesh.name)),
      kind,
      u32(first, streams.items.length - 1),
      Buffer.alloc(24),
    );
  }
  for (const node of spec.nodes ?? []) {
    const { translation = [0, 0, 0], rotation = [0, 0, 0, 1], scale = [1, 1, 1] } = node;
    nodes.add(
      u32(node.parent ?? NONE, addString(node.name), node.mesh ?? NONE),
      u16(node.material ?? 0xffff, 0),
      u32(node.start ?? 0, node.count ?? 0, bounds.add(Buffer.alloc(24)) / 24, 0),
      f32(...translation, 0, ...rotation, ...scale, 0),
    );
  }

  const body = new Section();
  body.add(
    u32(0, spec.metadata?.length ?? 0, text.size, strings.items.length, values.size),
    u32(...[properties, streams, meshes, materials, nodes].map(({ items }) => items.length)),
    u32(data.size, 0),
  );
  for (const { items } of sections) {
    const gap = 16 - (body.size % 16);
    body.add(Buffer.alloc(spec.alwaysPads ? gap : gap % 16), Buffer.concat(items));
  }
  return Buffer.concat([u32(0xc065c065, 1, 16 + body.size, 0), ...body.items]);
}

/** From the origin to 1 on each axis. */
export const TETRAHEDRON = {
  positions: [0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1],
  indices16: [0, 2, 1, 0, 1, 3, 0, 3, 2, 1, 2, 3],
};

/** Two tetrahedra from one mesh, on a square plate that has every kind of stream. */
export function sampleCogs(alwaysPads = false): Buffer {
  const each = (...value: number[]) => [...value, ...value, ...value, ...value];
  const plate: MeshSpec = {
    topology: 4,
    positions: [-2, 0, -2, -2, 0, 2, 2, 0, -2, 2, 0, 2],
    normals: each(0, 1, 0),
    tangents: each(1, 0, 0),
    uvs: [0, 0, 0, 1, 1, 0, 1, 1],
    colors: each(0.5, 0.5, 1, 1),
    indices32: [0, 1, 2, 3],
  };
  return cogsFile({
    alwaysPads,
    metadata: [['generator', STRING, 'Vitrine']],
    materials: [[['diffuseColor', FLOAT4, [0.9, 0.5, 0.1, 1]]]],
    meshes: [TETRAHEDRON, plate],
    nodes: [
      { name: 'Plate', mesh: 1, count: 4 },
      { name: 'Right', parent: 0, mesh: 0, material: 0, count: 12 },
      { name: 'Left', parent: 0, mesh: 0, material: 0, count: 12, translation: [-1.5, 0, 0] },
    ],
  });
}
