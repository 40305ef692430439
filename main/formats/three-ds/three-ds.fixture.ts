// Writes 3DS files by the numbers of the format's documents, with nothing from the reader.

type Bytes = Uint8Array;

export const floats = (...values: number[]) => Buffer.from(Float32Array.from(values).buffer);
export const words = (...values: number[]) => Buffer.from(Uint16Array.from(values).buffer);
export const longs = (...values: number[]) => Buffer.from(Uint32Array.from(values).buffer);
export const name = (text: string) => Buffer.from(`${text}\0`, 'latin1');

export function chunk(id: number, ...parts: Bytes[]): Buffer {
  const data = Buffer.concat(parts);
  return Buffer.concat([words(id), longs(data.length + 6), data]);
}

export const rgb = (...levels: number[]) => chunk(0x0011, Buffer.from(levels));
export const percent = (id: number, value: number, ...rest: Bytes[]) =>
  chunk(id, chunk(0x0030, words(value)), ...rest);

export function studioFile(editor: Bytes[], keyframer?: Bytes[]): Buffer {
  const motion = keyframer ? [chunk(0xb000, ...keyframer)] : [];
  return chunk(0x4d4d, chunk(0x0002, longs(3)), chunk(0x3d3d, ...editor), ...motion);
}

/** A corner of a box, with a volume of 1. */
export const WEDGE = {
  points: [
    [0, 0, 0],
    [1, 0, 0],
    [0, 2, 0],
    [0, 0, 3],
  ],
  faces: [
    [0, 2, 1],
    [0, 1, 3],
    [0, 3, 2],
    [1, 2, 3],
  ],
};

interface MeshSpec {
  points?: number[][];
  faces?: number[][];
  /** Three axes and an origin. */
  axes?: number[];
  uvs?: number[];
  groups?: number[];
  materials?: Record<string, number[]>;
  hidden?: boolean;
}

export function meshObject(title: string, spec: MeshSpec = {}): Buffer {
  const { points, faces, axes, uvs, groups, materials = {}, hidden } = { ...WEDGE, ...spec };
  const faceParts = [
    words(faces.length, ...faces.flatMap((face) => [...face, 7])),
    ...Object.entries(materials).map(([it, list]) =>
      chunk(0x4130, name(it), words(list.length, ...list)),
    ),
    groups && chunk(0x4150, longs(...groups)),
  ];
  const parts = [
    chunk(0x4110, words(points.length), floats(...points.flat())),
    uvs && chunk(0x4140, words(uvs.length / 2), floats(...uvs)),
    axes && chunk(0x4160, floats(...axes)),
    chunk(0x4120, ...faceParts.filter(Boolean)),
  ];
  return chunk(
    0x4000,
    name(title),
    ...(hidden ? [chunk(0x4010)] : []),
    chunk(0x4100, ...parts.filter(Boolean)),
  );
}

/** Each key is its frame and its numbers. `tension` is given to them all. */
export function keys(id: number, list: number[][], tension?: number): Buffer {
  const spline = tension === undefined ? [words(0)] : [words(1), floats(tension)];
  const each = list.flatMap(([frame, ...value]) => [longs(frame), ...spline, floats(...value)]);
  return chunk(id, words(0), longs(0, 0, list.length), ...each);
}

interface TagSpec {
  kind?: number;
  parent?: number;
  flags?: number;
  instance?: string;
  pivot?: number[];
  at?: number[];
  /** Clockwise radians, and the axis. */
  turn?: number[];
  scale?: number[];
  /** These come first, and so take the place of the still ones. */
  tracks?: Bytes[];
}

export function tag(id: number, object: string, spec: TagSpec = {}): Buffer {
  const { kind = 0xb002, parent = -1, instance, pivot = [0, 0, 0], tracks = [] } = spec;
  const { at = [0, 0, 0], turn = [0, 0, 0, 0], scale = [1, 1, 1] } = spec;
  return chunk(
    kind,
    chunk(0xb030, words(id)),
    chunk(0xb010, name(object), words(spec.flags ?? 0, 0, parent)),
    ...(instance ? [chunk(0xb011, name(instance))] : []),
    chunk(0xb013, floats(...pivot)),
    ...tracks,
    ...[at, turn, scale].map((value, i) => keys(0xb020 + i, [[0, ...value]])),
  );
}

export const FROM_MAX = chunk(0xb00a, words(5), name('MAXSCENE'), longs(100));
