// What every reader returns, and all that the rest of Vitrine knows about a file's contents.
import type { Warning } from './problem.ts';
import type { LengthUnit } from './units.ts';

export type Vec2 = [number, number];
export type Vec3 = [number, number, number];
/** A quaternion, with w last. */
export type Quat = [number, number, number, number];

export type FormatName = 'cob' | 'c4d' | 'cogs' | 'quick3d';

export interface Model {
  format: FormatName;
  /** The kind of file in words, such as "trueSpace scene, ASCII". */
  description: string;
  conventions: Conventions;
  /** The unit that the author saw on screen. */
  displayUnit?: LengthUnit;
  /** A parent comes before its children. */
  nodes: ModelNode[];
  meshes: Mesh[];
  materials: Material[];
  references: Reference[];
  images: EmbeddedImage[];
  animations: Animation[];
  environment: Environment;
  /** Scripts, addresses and the like: to be shown as text, and never run or opened. */
  notes: Note[];
  chunks: Chunk[];
  /** Decodes a chunk of the table. Throws when it is damaged, and gives nothing when unknown. */
  readFields(chunk: number): Fields | undefined;
  warnings: Warning[];
}

/** How to interpret the Model's numbers, which stay as the file has them. */
export interface Conventions {
  up: 'y' | 'z';
  /** The direction in which the format's models usually face. They are first seen from there. */
  front: Vec3;
  handedness: 'right' | 'left';
  /** The sense, by the right-hand rule, in which a face's corners run when seen from outside. */
  winding: 'counter-clockwise' | 'clockwise';
  uvOrigin: 'top' | 'bottom';
  colorSpace: 'srgb' | 'linear';
  /** Null where the format has no unit. */
  metresPerUnit: number | null;
}

/** A placement relative to the parent: scale first, then rotation, then translation. */
export interface Transform {
  translation: Vec3;
  rotation: Quat;
  scale: Vec3;
}

export type NodeKind =
  'group' | 'mesh' | 'curve' | 'light' | 'camera' | 'bone' | 'joint' | 'ground' | 'sky' | 'helper';

export interface ModelNode extends Transform {
  name: string;
  kind: NodeKind;
  parent: number | null;
  /** A hidden node hides all below it. */
  hidden: boolean;
  mesh?: number;
  light?: Light;
  camera?: Camera;
  /** The nodes that a joint connects. */
  links?: number[];
  /** The chunk that it was read from. */
  chunk?: number;
}

/** Which way a light or camera faces, in its node's space. */
export interface Aim {
  forward: Vec3;
  up: Vec3;
}

export interface Light {
  type: 'directional' | 'point' | 'spot';
  color: Vec3;
  intensity: number;
  aim: Aim;
  /** Radians from the axis to where a spot starts to fade, and to where it ends. */
  cone?: { inner: number; outer: number };
}

export interface Camera {
  /** In radians. */
  verticalFov: number;
  aim: Aim;
}

export type Topology = 'triangles' | 'lines' | 'points';

export interface Mesh {
  /** x, y, z of each vertex. */
  positions: Float32Array;
  /** The vertex at each corner: three corners to a triangle, two to a line. */
  indices: Uint32Array;
  parts: Part[];
  /** Without these, normals follow from each part's crease angle. */
  normals?: Attribute;
  uvs?: Attribute;
  /** RGBA. As `paint`, they cover the material by their alpha instead of tinting it. */
  colors?: Attribute & { paint: boolean };
  /** For each triangle, the polygon that it was cut from, so that a facet is shaded as one. */
  polygons?: Uint32Array;
  /** Where each vertex lies in a solid texture, when that differs from its position. */
  solidPositions?: Float32Array;
}

export interface Attribute {
  values: Float32Array;
  /** The value at each corner. The same array as the mesh's when there is one per vertex. */
  indices: Uint32Array;
}

export interface PartStyle {
  material: number | null;
  doubleSided: boolean;
  /** Faces that meet at less than this many radians are shaded as one smooth surface. */
  creaseAngle: number;
}

/** A run of corners that is drawn alike. */
export interface Part extends PartStyle {
  topology: Topology;
  start: number;
  count: number;
}

export interface Material {
  name: string;
  color: Vec3;
  opacity: number;
  metallic: number;
  roughness: number;
  emissive?: Vec3;
  colorMap?: TextureMap & {
    /** `replace` ignores the colour, `overlay` shows it through the picture's alpha. */
    blend: 'replace' | 'overlay' | 'multiply';
  };
  bumpMap?: TextureMap & { strength: number };
  environmentMap?: TextureMap;
  solid?: SolidTexture;
  /** Rectangles of UV space that are painted with other materials, the last on top. */
  patches?: Patch[];
}

/** A picture, sampled at `uv * repeat + offset`. */
export interface TextureMap {
  reference: number;
  offset: Vec2;
  repeat: Vec2;
}

/** A pattern that runs through the object, as if it were carved from a block. */
export interface SolidTexture {
  pattern: 'granite' | 'marble' | 'wood';
  /** The minerals; stone then vein; or spring then summer wood. The amounts weigh them. */
  layers: { color: Vec3; amount: number }[];
  scale: Vec3;
  /** The axis that the grain follows. */
  grain: 0 | 1 | 2;
  /** From 0 to 1. */
  sharpness: number;
  turbulence: number;
  seed: number;
}

export interface Patch {
  material: number;
  min: Vec2;
  max: Vec2;
}

export type ReferenceRole =
  'color' | 'bump' | 'environment' | 'background' | 'projector' | 'sound' | 'other';

/** A file that the model names. */
export interface Reference {
  /** Exactly as stored. */
  path: string;
  role: ReferenceRole;
  /** The embedded image that holds it, if the file carries its own copy. */
  image?: number;
}

/** 8-bit RGBA, top row first, not premultiplied. */
export interface Pixels {
  width: number;
  height: number;
  data: Uint8Array;
}

export interface EmbeddedImage {
  source: 'CImg' | 'BitM' | 'texture' | 'background';
  name: string;
  width: number;
  height: number;
  decode(): Pixels;
}

export interface Animation {
  name: string;
  channels: number;
  /** Channels that turn out to be damaged are left out, and reported through `warn`. */
  decode(warn: (warning: Warning) => void): Track[];
}

interface Keys {
  node: number;
  /** Seconds, rising. */
  times: Float32Array;
  values: Float32Array;
  /** Tension, continuity and bias of each key. Without them, motion is linear. */
  spline?: Float32Array;
}

/** Its values replace those of the node's transform. */
export interface TransformTrack extends Keys {
  property: keyof Transform;
}

/** Its values are added to one vertex of the node's mesh. */
export interface VertexTrack extends Keys {
  property: 'vertex';
  vertex: number;
}

export type Track = TransformTrack | VertexTrack;

export interface Environment {
  background?: Vec3;
  ambient?: Vec3;
  fog?: { color: Vec3; near: number; far: number };
}

export interface Note {
  kind: 'script' | 'url' | 'property';
  title: string;
  text: string;
}

export interface Chunk {
  type: string;
  /** What the type is, in words. Absent for a type that Vitrine doesn't know. */
  title?: string;
  version?: string;
  id?: number;
  /** An index into the table, always lower than the chunk's own. */
  parent: number | null;
  /** Where the chunk's header starts. Its data follows the header. */
  offset: number;
  headerSize: number;
  size: number;
}

export type FieldValue = string | number | boolean | null | FieldValue[] | Fields;

export interface Fields {
  [name: string]: FieldValue;
}

export interface Bounds {
  min: Vec3;
  max: Vec3;
}
