import type { Pixels, Vec2, Vec3 } from '../../../shared/model.ts';

export interface Quick3dMesh {
  vertices: Vec3[];
  normals?: Vec3[];
  uvs?: Vec2[];
  /** Counter-clockwise, seen from outside. */
  faces: { vertices: number[]; uvs?: number[]; material?: number }[];
}

export interface Quick3dMaterial {
  name: string;
  color: Vec3;
  specular?: number;
  transparency?: number;
  texture?: number;
}

export interface Quick3dPicture {
  name: string;
  pixels: Pixels;
}

export interface Quick3dScene {
  eyePosition: Vec3;
  /** In degrees. */
  eyeRotation?: Vec3;
  foregroundColor?: Vec3;
  backgroundColor: Vec3;
  lightColor?: Vec3;
  background?: Quick3dPicture;
}

export interface Quick3dFile {
  meshes?: Quick3dMesh[];
  materials?: Quick3dMaterial[];
  textures?: Quick3dPicture[];
  scene?: Quick3dScene;
}

/** quick3D's own files differ from its spec in a few fields. */
export type Dialect = 'program' | 'spec';

const NONE = -1;
const WHITE: Vec3 = [1, 1, 1];
const IDENTITY = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

export function writeQuick3d(file: Quick3dFile, dialect: Dialect = 'program'): Uint8Array {
  const { meshes = [], materials = [], textures = [], scene } = file;
  const section = <T>(tag: string, items: T[], record: (item: T) => Uint8Array[]): Uint8Array[] =>
    items.length > 0 ? [Buffer.from(tag), ...items.flatMap(record)] : [];
  return Buffer.concat([
    Buffer.from(scene ? 'quick3Ds30' : 'quick3Do30'),
    ints([meshes.length, materials.length, textures.length]),
    ...section('m', meshes, (mesh) => meshRecord(mesh, textures.length > 0)),
    ...section('c', materials, (material) => materialRecord(material, dialect)),
    ...section('t', textures, ({ name, pixels }) => [string(name), size(pixels), rows(pixels)]),
    ...section('s', scene ? [scene] : [], (it) => sceneRecord(it, dialect)),
  ]);
}

function meshRecord(mesh: Quick3dMesh, hasTextures: boolean): Uint8Array[] {
  const { vertices, faces, normals = [] } = mesh;
  const uvs = (hasTextures && mesh.uvs) || [];
  const axes = [0, 1, 2].map((axis) => vertices.map((vertex) => vertex[axis]));
  return [
    ...list(vertices),
    ints([faces.length]),
    new Uint8Array(Uint16Array.from(faces, (face) => face.vertices.length).buffer),
    ints(faces.flatMap((face) => face.vertices)),
    ints(faces.map((face) => face.material ?? NONE)),
    ...list(normals),
    ...list(uvs),
    ints(uvs.length > 0 ? faces.flatMap((face) => face.uvs ?? face.vertices) : []),
    floats(axes.map((values) => values.reduce((sum, value) => sum + value / values.length, 0))),
    floats(axes.flatMap((values) => [Math.min(...values), Math.max(...values)])),
  ];
}

function materialRecord(material: Quick3dMaterial, dialect: Dialect): Uint8Array[] {
  const { name, color, specular = 0, transparency = 0, texture = NONE } = material;
  const ambient = color.map((part) => part / 4);
  return [
    string(name),
    floats([...ambient, ...color, specular, specular, specular, transparency]),
    ints(dialect === 'program' ? [texture] : []),
  ];
}

function sceneRecord(scene: Quick3dScene, dialect: Dialect): Uint8Array[] {
  const { eyePosition, eyeRotation = [0, 0, 0], backgroundColor, background } = scene;
  const { foregroundColor = WHITE, lightColor = WHITE } = scene;
  const unmoved = floats([0, 0, 0, ...IDENTITY, 0, 1, 0, 0]);
  const noEyeFilter = new Uint8Array(17);
  const noPicture = dialect === 'spec' ? [ints([0, 0]), string('')] : [ints([0, 0])];
  const noDepthCue = new Uint8Array(16);
  const gamma = floats([1]);
  return [
    unmoved,
    floats([...eyePosition, ...eyeRotation, ...foregroundColor, ...backgroundColor]),
    noEyeFilter,
    floats(lightColor),
    ...(background
      ? [size(background.pixels), string(background.name), rows(background.pixels)]
      : noPicture),
    noDepthCue,
    gamma,
    Buffer.from(dialect === 'program' ? 'quick3Ds' : ''),
  ];
}

/** RGB, the bottom row first. */
function rows({ width, height, data }: Pixels): Uint8Array {
  const rgb = new Uint8Array(width * height * 3);
  for (let y = height - 1, to = 0; y >= 0; y--) {
    for (let from = y * width * 4; from < (y + 1) * width * 4; from++) {
      if (from % 4 < 3) rgb[to++] = data[from];
    }
  }
  return rgb;
}

const size = ({ width, height }: Pixels): Uint8Array => ints([width, height]);
const list = (items: number[][]): Uint8Array[] => [ints([items.length]), floats(items.flat())];
const string = (text: string): Uint8Array => Buffer.from(`${text}\0`);
const ints = (values: number[]): Uint8Array => new Uint8Array(Int32Array.from(values).buffer);
const floats = (values: number[]): Uint8Array => new Uint8Array(Float32Array.from(values).buffer);
