// Writes CINEMA 4D 4/5 files, with numbers of its own and nothing from the reader.
import type { Vec2, Vec3 } from '../../../shared/model.ts';

function packed(width: number, write: 'writeFloatBE' | 'writeInt32BE' | 'writeUInt16BE') {
  return (...values: number[]) => {
    const bytes = Buffer.alloc(values.length * width);
    values.forEach((value, index) => bytes[write](value, index * width));
    return bytes;
  };
}

export const reals = packed(4, 'writeFloatBE');
export const longs = packed(4, 'writeInt32BE');
const words = packed(2, 'writeUInt16BE');

/** Each character is one byte, so that a test can spell out a code page. */
export function text(value: string): Buffer {
  return Buffer.concat([Buffer.of(value.length), Buffer.from(value, 'latin1')]);
}

export function chunk(type: string, data: Buffer): Buffer {
  return Buffer.concat([
    Buffer.from(type),
    longs(data.length),
    data,
    Buffer.alloc(data.length % 2),
  ]);
}

export function form(...chunks: Buffer[]): Buffer {
  return chunk('FORM', Buffer.concat([Buffer.from('MC4D'), ...chunks]));
}

export function tag(id: number, ...parts: Buffer[]): Buffer {
  const data = Buffer.concat(parts);
  return Buffer.concat([longs((id << 24) | data.length), data]);
}

/** The data of a material's subchunks, by their ids. */
export type MaterialSpec = Record<number, Buffer>;
export const ON = Buffer.of(1);
export const OFF = Buffer.of(0);

export function plainMaterial(name: string, color: Vec3, picture?: string): MaterialSpec {
  return { 64: text(name), 11: reals(...color), ...(picture && { 39: text(picture) }) };
}

interface Axes {
  position?: Vec3;
  scale?: Vec3;
  rotation?: Vec3;
}

function axes({ position = [0, 0, 0], scale = [1, 1, 1], rotation = [0, 0, 0] }: Axes): Buffer {
  return reals(...position, ...scale, ...rotation);
}

export interface ObjectSpec extends Axes {
  name?: string;
  tags?: Buffer[];
  children?: ObjectSpec[];
}

export function object(spec: ObjectSpec, flags: number): Buffer {
  const header = tag(1, axes(spec), text(spec.name ?? 'Object'), Buffer.of(flags));
  return Buffer.concat([header, ...(spec.tags ?? []), tag(0)]);
}

function objectList(specs: ObjectSpec[]): Buffer[] {
  return specs.flatMap((spec, index) => {
    const { children = [] } = spec;
    const flags = (index < specs.length - 1 ? 1 : 0) | (children.length > 0 ? 2 : 0);
    return [object(spec, flags), ...objectList(children)];
  });
}

export interface SceneSpec {
  platform?: number;
  materials?: MaterialSpec[];
  objects: ObjectSpec[];
  after?: Buffer[];
}

export function c4dFile({ platform = 1, materials = [], objects, after = [] }: SceneSpec): Buffer {
  const subchunks = materials.flatMap((material, index) => [
    ...Object.entries(material).flatMap(([id, data]) => [words(Number(id), data.length), data]),
    words(index < materials.length - 1 ? 65 : 0, 0),
  ]);
  return form(
    chunk('PLTF', longs(platform)),
    ...(materials.length > 0 ? [chunk('MAT4', Buffer.concat(subchunks))] : []),
    chunk('OBJ5', Buffer.concat(objectList(objects))),
    ...after,
  );
}

export const points = (...list: number[][]) => tag(16, reals(...list.flat()));
export const triangles = (...list: number[][]) => tag(17, words(...list.flat()));
export const quadrangles = (...list: number[][]) => tag(18, words(...list.flat()));
export const edges = (...list: number[][]) => tag(19, words(...list.flat()));
export const sphere = (radius: number, centre = [0, 0, 0]) => [
  tag(27, reals(radius)),
  points(centre),
];
export const camera = (focalLength: number) => tag(22, reals(focalLength, 0, 1000, 2000), longs(0));

/** From -1 to 1 in x and y, facing the viewer. */
export function square(): Buffer[] {
  return [points([-1, 1, 0], [1, 1, 0], [1, -1, 0], [-1, -1, 0]), quadrangles([0, 1, 2, 3])];
}

/** From -1 to 1 on each axis. */
export function cube(): Buffer[] {
  const corners = Array.from({ length: 8 }, (_, i) => [1, 2, 4].map((bit) => (i & bit ? 1 : -1)));
  const faces = ['0231', '4576', '0154', '2673', '0462', '1375'];
  return [points(...corners), quadrangles(...faces.map((face) => [...face].map(Number)))];
}

export interface SplineSpec {
  curve: 'linear' | 'cubic' | 'akima' | 'b-spline' | 'hermite';
  closed?: boolean;
  subdivision?: 'none' | 'natural' | 'uniform' | 'adaptive';
  number?: number;
  degrees?: number;
}

export function spline(spec: SplineSpec): Buffer {
  const { curve, closed = false, subdivision = 'natural', number = 1, degrees = 5 } = spec;
  const type = ['linear', 'cubic', 'akima', 'b-spline', 'hermite'].indexOf(curve);
  const mode = ['none', 'natural', 'uniform', 'adaptive'].indexOf(subdivision);
  return tag(20, longs(type, Number(closed), mode, number), reals((degrees * Math.PI) / 180));
}

export interface TextureSpec extends Axes {
  projection?: 'spherical' | 'cylindrical' | 'flat';
  offset?: Vec2;
  length?: Vec2;
  tiled?: boolean;
}

export function textureTag(material: number, spec: TextureSpec = {}): Buffer {
  const { projection = 'flat', offset = [0, 0], length = [1, 1], tiled = true } = spec;
  const code = ['spherical', 'cylindrical', 'flat'].indexOf(projection);
  return tag(23, axes(spec), reals(...offset, ...length), longs(code, Number(tiled), material));
}

/** An orange light. With 904 bytes or more its intensity is 0.5. A spot is 1 radian wide. */
export function light(bytes: 900 | 904 | 908, { spot = false, parallel = false } = {}): Buffer {
  return tag(
    21,
    reals(1, 0.5, 0, 100, 100, 100, 1000, 1, ...(bytes > 900 ? [0.5] : []), 100, 1, 1, 1, 10),
    longs(0, 0, 1, 0, 0, 1, 0, Number(spot), 0, Number(parallel), 1, 0),
    Buffer.alloc(20 * 40),
    reals(...(bytes > 904 ? [0.25] : [])),
  );
}

/** Ambient light of a quarter white, and blue fog that ends at 500. */
export function environment(foreground = '', background = ''): Buffer {
  const settings = [reals(1, 1, 1, 0, 0, 1, 0.25, 1, 500, 1, 1, 0, 0), longs(2, 2, 1, 0)];
  const sun = [reals(0.9), longs(12, 21, 9, 30, 1)];
  return tag(29, ...settings, text(foreground), text(background), ...sun);
}

/** A crate with a label, a ball on top of it, a wire, a lamp, a camera and their surroundings. */
export function sampleC4d(): Buffer {
  const label = textureTag(1, { offset: [0.25, 0.25], length: [0.5, 0.5], tiled: false });
  const ball = [...sphere(0.5), textureTag(1, { projection: 'spherical' })];
  const wire = [
    spline({ curve: 'cubic', subdivision: 'adaptive' }),
    points([1, 0, 0], [2, 1, 0], [3, 0, 0]),
  ];
  return c4dFile({
    materials: [plainMaterial('Pine', [0.8, 0.6, 0.3]), plainMaterial('Red', [0.8, 0.1, 0.1])],
    objects: [
      {
        name: 'Crate',
        tags: [...cube(), textureTag(0), label, tag(24, reals(0.5))],
        children: [
          { name: 'Ball', position: [0, 1.5, 0], tags: ball },
          { name: 'Wire', tags: wire },
        ],
      },
      { name: 'Lamp', position: [3, 5, -4], tags: [light(908, { spot: true })] },
      { name: 'Camera', position: [0, 1, -8], tags: [camera(50)] },
      { name: 'Floor', tags: [tag(25)] },
      { name: 'Air', tags: [environment()] },
    ],
    after: [chunk('UMG4', Buffer.concat([longs(3), reals(0, 0, 0, 1, 6, 3, -6, 0.7, -0.3, 0, 1)]))],
  });
}
