// The records of a quick3D file. They have no sizes, so each must be read to find the next.
import type { Vec3 } from '../../../shared/model.ts';
import { Malformed, type ByteReader } from '../byte-reader.ts';
import { decodeText, latin1 } from '../text.ts';

/** Real scenes end with it, whichever signature they start with. */
export const SCENE_SIGNATURE = 'quick3Ds';

export interface Header {
  signature: string;
  version: string;
  meshes: number;
  materials: number;
  textures: number;
}

export interface MeshRecord {
  vertices: Float32Array;
  faceShapes: Uint16Array;
  vertexIndices: Int32Array;
  materialIndices: Int32Array;
  normals: Float32Array;
  uvs: Float32Array;
  uvIndices: Int32Array;
  centerOfMass: Vec3;
  /** xmin, xmax, ymin, ymax, zmin, zmax. */
  boundingBox: number[];
}

export interface MaterialRecord {
  name: string;
  ambient: Vec3;
  diffuse: Vec3;
  specular: Vec3;
  transparency: number;
  texture?: number;
}

export interface PictureRecord {
  name: string;
  width: number;
  height: number;
  pixels: Uint8Array;
}

export interface SceneRecord {
  position: Vec3;
  transformation: number[];
  axis: Vec3;
  angle: number;
  eyePosition: Vec3;
  eyeRotation: Vec3;
  foregroundColor: Vec3;
  backgroundColor: Vec3;
  usingEyeFilter: number;
  eyeFilterColor: Vec3;
  eyeFilterAmount: number;
  lightColor: Vec3;
  background: PictureRecord;
  depthCuing: number;
  depthCueColor: Vec3;
  gamma: number;
}

export function header(read: ByteReader): Header {
  return {
    signature: decodeText(read.take(8)),
    version: decodeText(read.take(2)),
    meshes: read.u32(),
    materials: read.u32(),
    textures: read.u32(),
  };
}

/** How a mesh says that it has no UVs: real files always store a count, the spec may not. */
export interface MeshLayout {
  hasTextures: boolean;
  hasUvCount: boolean;
  /** To the letter of the spec, each mesh of a file with textures has them, with UVs or not. */
  alwaysIndexesUvs?: boolean;
}

export function mesh(read: ByteReader, layout: MeshLayout): MeshRecord {
  const { hasTextures, hasUvCount, alwaysIndexesUvs } = layout;
  const vertices = read.floats(read.count(12) * 3);
  const faceShapes = read.ushorts(read.count(6));
  let corners = 0;
  for (let face = 0; face < faceShapes.length; face++) corners += faceShapes[face];
  const vertexIndices = read.ints(corners);
  const materialIndices = read.ints(faceShapes.length);
  const normals = read.floats(read.count(12) * 3);
  const uvCount = hasUvCount ? read.u32() : 0;
  const hasUvs = hasTextures && uvCount > 0;
  return {
    vertices,
    faceShapes,
    vertexIndices,
    materialIndices,
    normals,
    uvs: read.floats(hasUvs ? uvCount * 2 : 0),
    uvIndices: read.ints(hasUvs || (hasTextures && alwaysIndexesUvs) ? corners : 0),
    centerOfMass: read.vec3(),
    boundingBox: [...read.floats(6)],
  };
}

/** Real files end each material with the index of its texture, which the spec leaves out. */
export function material(read: ByteReader, hasTextureIndex: boolean): MaterialRecord {
  return {
    name: terminatedString(read),
    ambient: read.vec3(),
    diffuse: read.vec3(),
    specular: read.vec3(),
    transparency: read.f32(),
    texture: hasTextureIndex ? read.i32() : undefined,
  };
}

export function texture(read: ByteReader): PictureRecord {
  const name = terminatedString(read);
  const [width, height] = [read.u32(), read.u32()];
  return { name, width, height, pixels: read.take(width * height * 3) };
}

export function scene(read: ByteReader): SceneRecord {
  return {
    position: read.vec3(),
    transformation: [...read.floats(16)],
    axis: read.vec3(),
    angle: read.f32(),
    eyePosition: read.vec3(),
    eyeRotation: read.vec3(),
    foregroundColor: read.vec3(),
    backgroundColor: read.vec3(),
    usingEyeFilter: read.u8(),
    eyeFilterColor: read.vec3(),
    eyeFilterAmount: read.f32(),
    lightColor: read.vec3(),
    background: background(read),
    depthCuing: read.f32(),
    depthCueColor: read.vec3(),
    gamma: read.f32(),
  };
}

function background(read: ByteReader): PictureRecord {
  const [width, height] = [read.u32(), read.u32()];
  // Without a picture, real files have no name at all, where the spec has an empty one.
  const TAIL_BYTES = 20;
  const endsWithoutName =
    read.remaining !== TAIL_BYTES + 1 && isEndAt(read.bytes, read.offset + TAIL_BYTES);
  const name = width * height === 0 && endsWithoutName ? '' : terminatedString(read);
  return { name, width, height, pixels: read.take(width * height * 3) };
}

/** Only a scene's closing signature may follow, or the padding that old transfer programs added. */
export function isEndAt(bytes: Uint8Array, offset: number): boolean {
  if (latin1(bytes, offset, offset + 7) === 'quick3D') return true;
  return bytes.subarray(offset).every((byte) => byte === 0 || byte === 0x1a);
}

function terminatedString(read: ByteReader): string {
  const length = read.bytes.indexOf(0, read.offset) - read.offset;
  if (length < 0) throw new Malformed('a name has no end', read.offset);
  return decodeText(read.take(length + 1).subarray(0, length));
}
