// The chunks that stand somewhere in the world, and the marks that they can carry.
import type { Vec2, Vec3 } from '../../../../shared/model.ts';
import {
  binaryOnly,
  byte,
  fields,
  float,
  floats,
  long,
  path,
  perEncoding,
  short,
  string,
  word,
  type Field,
} from './fields.ts';
import { draft, type Draft } from './file.ts';

/** All of it is in world space, inside groups too. */
export interface Placement {
  name?: string;
  /** The pivot. */
  center?: Vec3;
  axes?: [x: Vec3, y: Vec3, z: Vec3];
  /** Three rows of four, from the vertices to the world. Without it, that is where they are. */
  transform?: number[][];
}

export interface SceneObject extends Placement {
  children?: Draft[];
}

export type Corner = [vertex: number, uv: number];

export interface Face {
  /** Clockwise, seen from outside. */
  corners: Corner[];
  holes?: Corner[][];
  material?: number;
  oneSided?: boolean;
}

export interface Polyhedron {
  vertices: Vec3[];
  uvs: Vec2[];
  faces: Face[];
}

const F_HOLE = 0x08;
const F_BACKCULL = 0x10;
const LIGHT_CODES = { Infinite: 1, Local: 2, Spot: 4, Projector: 8, Area: 16 };
const UNITS = ['mm', 'cm', 'm', 'km', 'in', 'ft', 'yd', 'mi', 'pt'] as const;

export function group(object: SceneObject): Draft {
  return draft('Grou', 1, placed(object), object.children);
}

export function mesh(object: SceneObject & Polyhedron): Draft {
  const settings = fields`\nDrawFlags ${long(0)}\nRadiosity Quality: ${short(0)}`;
  return draft('PolH', 6, [placed(object), polyhedron(object), settings], object.children);
}

export interface LightOptions extends SceneObject {
  type: keyof typeof LIGHT_CODES;
  color: Vec3;
  /** In degrees: the whole beam, and its hot spot. */
  cone?: Vec2;
  projector?: string;
}

/** It shines along its z axis. */
export function light(object: LightOptions): Draft {
  const { type, color, cone: [outer, inner] = [60, 40], projector = '' } = object;
  const data = [
    placed(object),
    fields`\n${word(type, LIGHT_CODES[type])} ${word('NoShadows', 0)}`,
    fields`\ncolor ${floats(color, ',')} cone angle ${float(outer)} inner angle ${float(inner)}`,
    fields` falloff ${short(0)}\nProject: ${path(projector)}\nSkyType: ${short(1)}`,
  ];
  return draft('Lght', 7, data, object.children);
}

/** It looks along its z axis. */
export function camera(object: SceneObject): Draft {
  return draft('Came', 2, fields`${placed(object)}\n${word('Camera', 8)}`, object.children);
}

export interface SceneOptions {
  name: string;
  background: Vec3;
  backgroundMap?: string;
  environmentMap?: string;
  fog?: { color: Vec3; near: number; far: number };
  children?: Draft[];
}

export function scene(options: SceneOptions): Draft {
  const { name, background, backgroundMap = '', environmentMap = '', fog } = options;
  const { color, near, far } = fog ?? { color: [1, 1, 1], near: 1, far: 500 };
  const data = [
    fields`${objectName(name)}\nSelected ${string('<None>')}`,
    fields`\nBackground rgba ${floats([...background, 1], ',')}`,
    fields`\nBackground name ${string(backgroundMap)}`,
    fields`\nGlobal env rgb ${floats([0, 0, 0], ',')}\nGlobal env name ${string(environmentMap)}`,
    fields`\nFog enable ${short(fog ? 1 : 0)} rgb ${floats(color, ',')}`,
    fields`\nFog near ${float(near)} far ${float(far)}\nFog max ${float(1)} MinKS ${float(0.25)}`,
  ];
  return draft('Scen', 5, data, options.children);
}

export function unit(name: (typeof UNITS)[number]): Draft {
  return draft('Unit', 1, fields`\nUnits ${short(UNITS.indexOf(name))}`);
}

export function hidden(): Draft {
  return draft('Hidn', 1, fields`\nHidden ${short(0x08)}`);
}

export function placed(object: Placement): Field {
  return [objectName(object.name ?? ''), localAxes(object), currentPosition(object)];
}

/** "Cube,2" is the third object to be called Cube. */
export function objectName(name: string): Field {
  const [, stem = name, duplicate = '0'] = /^(.*),(\d+)$/.exec(name) ?? [];
  return perEncoding(`\nName ${name}`, [short(Number(duplicate)), string(stem)]);
}

export function localAxes({ center = [0, 0, 0], axes }: Placement): Field {
  const [x, y, z] = (axes ?? identityRows(3)).map((axis) => floats(axis));
  return fields`\ncenter ${floats(center)}\nx axis ${x}\ny axis ${y}\nz axis ${z}`;
}

export function currentPosition({ transform = identityRows(4) }: Placement): Field {
  return fields`\nTransform${lines(transform)}\n0 0 0 1`;
}

export function polyhedron({ vertices, uvs, faces }: Polyhedron): Field {
  return [
    fields`\nWorld Vertices ${long(vertices.length)}${lines(vertices)}`,
    fields`\nTexture Vertices ${long(uvs.length)}${lines(uvs)}`,
    faceList(faces),
  ];
}

export function faceList(faces: Face[]): Field {
  const rings = faces.flatMap(({ corners, holes = [], material = 0, oneSided }) => {
    const flags = oneSided ? F_BACKCULL : 0;
    const size = short(corners.length);
    const head = fields`\nFace verts ${size} flags ${String(flags)} mat ${short(material)}`;
    const holeHead = (hole: Corner[]): Field => fields`\nHole verts ${short(hole.length)}`;
    return [ring(flags, head, corners), ...holes.map((it) => ring(F_HOLE, holeHead(it), it))];
  });
  return fields`\nFaces ${long(rings.length)}${rings}`;
}

function ring(flags: number, head: Field, corners: Corner[]): Field {
  const pairs = corners.map(([vertex, uv]) => fields`<${long(vertex)},${long(uv)}> `);
  return [binaryOnly(byte(flags)), head, '\n', pairs];
}

function lines(rows: number[][]): Field {
  return rows.map((row) => ['\n', floats(row)]);
}

function identityRows(columns: number): number[][] {
  return [0, 1, 2].map((row) => Array.from({ length: columns }, (_, i) => Number(i === row)));
}
