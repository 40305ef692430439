// The subchunks of OBJ5. An object is a T_OBJECT, then its tags, then a T_END.
import type { Vec2, Vec3 } from '../../../shared/model.ts';
import { Malformed, type ByteReader } from '../byte-reader.ts';
import { choice, interpolation, kind, marker, text, type ChunkKind } from './records.ts';

const bool = (read: ByteReader): boolean => read.i32() !== 0;
const vec2 = (read: ByteReader): Vec2 => [read.f32(), read.f32()];

/** The rotation is heading, pitch and bank, in radians. */
export type Axes = Record<'position' | 'scale' | 'rotation', Vec3>;

function axes(read: ByteReader): Axes {
  return { position: read.vec3(), scale: read.vec3(), rotation: read.vec3() };
}

/** A list has no count: it fills its subchunk. */
function countItems(read: ByteReader, itemBytes: number): number {
  if (read.remaining % itemBytes !== 0) throw new Malformed('its last item is partial', read.end);
  return read.remaining / itemBytes;
}

function indexList(type: string, title: string, corners: number): ChunkKind<IndexList> {
  return kind(type, title, (read) => {
    const count = countItems(read, corners * 2);
    return { count, indices: read.ushorts(count * corners) };
  });
}

interface IndexList {
  count: number;
  indices: Uint16Array;
}

export const objectStart = kind('T_OBJECT', 'Object', (read, codePage) => {
  const placed = { ...axes(read), name: text(read, codePage) };
  const flags = read.u8();
  return {
    ...placed,
    flags,
    hasSibling: (flags & 1) !== 0,
    hasChildren: (flags & 2) !== 0,
    selected: (flags & 4) !== 0,
    childrenSelected: (flags & 8) !== 0,
    activeCamera: (flags & 16) !== 0,
  };
});

export const objectEnd = marker('T_END', 'End of the object');

export const points = kind('T_POINTS', 'Points', (read) => {
  const count = countItems(read, 12);
  return { count, positions: read.floats(count * 3) };
});

export const edges = indexList('T_EDGES', 'Edges', 2);
export const triangles = indexList('T_TRIANGLES', 'Triangles', 3);
export const quadrangles = indexList('T_QUADRANGLES', 'Quadrangles', 4);

/** The format's "polygon" is what later versions call a spline. */
export const spline = kind('T_POLYGON', 'Spline', (read) => ({
  curve: choice(read.i32(), ['linear', 'cubic', 'Akima', 'B-spline', 'Hermite']),
  closed: bool(read),
  subdivision: choice(read.i32(), ['none', 'natural', 'uniform', 'adaptive']),
  intermediatePoints: read.i32(),
  adaptiveAngle: read.f32(),
}));

export const hermite = kind('T_HERMITE', 'Spline tangents', (read) => {
  const count = countItems(read, 24);
  return { count, leftAndRight: read.floats(count * 6) };
});

export const sphere = kind('T_SPHERE', 'Sphere', (read) => ({ radius: read.f32() }));

/** The spec's table has no intensity, but its sample code reads one. The size tells which. */
const LIGHT_BYTES_WITH_INTENSITY = 904;
const LENS_ELEMENTS = 20;

export const light = kind('T_LIGHT', 'Light', (read) => {
  const hasIntensity = read.remaining >= LIGHT_BYTES_WITH_INTENSITY;
  return {
    color: read.vec3(),
    visibleDecay: read.vec3(),
    falloffDistance: read.f32(),
    spotAngle: read.f32(),
    intensity: hasIntensity ? read.f32() : undefined,
    cylinderRadius: read.f32(),
    glowIntensity: read.f32(),
    reflectionsIntensity: read.f32(),
    visibleIntensity: read.f32(),
    visibleDecrease: read.f32(),
    visibleLight: choice(read.i32(), ['none', 'XYZ', 'XY', 'Z', 'constant']),
    shadow: choice(read.i32(), ['none', 'soft', 'hard']),
    shadowMap: choice(read.i32(), ['128 x 128', '256 x 256', '512 x 512', '768 x 768']),
    lensGlow: bool(read),
    lensReflections: bool(read),
    fadesOffScreen: bool(read),
    randomStreaks: bool(read),
    spot: bool(read),
    falloff: bool(read),
    parallel: bool(read),
    softCone: bool(read),
    castsNoLight: bool(read),
    lens: Array.from({ length: LENS_ELEMENTS }, () => ({
      active: bool(read),
      streaks: read.i32(),
      profile: choice(read.i32(), ['exp 1', 'exp 2', 'exp 3', 'linear', 'inverse exp']),
      position: read.f32(),
      scale: vec2(read),
      rotation: read.f32(),
      color: read.vec3(),
    })),
    bias: read.remaining >= 4 ? read.f32() : undefined,
  };
});

export const camera = kind('T_CAMERA', 'Camera', (read) => ({
  focalLength: read.f32(),
  front: read.f32(),
  middle: read.f32(),
  back: read.f32(),
  depthOfField: choice(read.i32(), ['none', 'front and back', 'front', 'back']),
}));

export const texture = kind('T_TEXTURE', 'Texture tag', (read) => ({
  ...axes(read),
  offset: vec2(read),
  length: vec2(read),
  projection: choice(read.i32(), ['spherical', 'cylindrical', 'flat']),
  tiled: bool(read),
  material: read.i32(),
}));

export const phong = kind('T_PHONG', 'Smoothing', (read) => ({
  angle: read.remaining > 0 ? read.f32() : 0,
}));

export const display = kind('T_DISPLAY', 'Display mode', (read) => ({
  mode: choice(read.i32(), ['Gouraud', 'flat', 'wireframe', 'bounding box', 'invisible']),
}));

export const ground = marker('T_GROUND', 'Ground');
export const sky = marker('T_SKY', 'Sky');

export const environment = kind('T_ENVIRONMENT', 'Environment', (read, codePage) => ({
  ambientColor: read.vec3(),
  fogColor: read.vec3(),
  ambientIntensity: read.f32(),
  fogIntensity: read.f32(),
  fogDistance: read.f32(),
  foregroundIntensity: read.f32(),
  backgroundIntensity: read.f32(),
  unused: vec2(read),
  foregroundInterpolation: interpolation(read.i32()),
  backgroundInterpolation: interpolation(read.i32()),
  fog: bool(read),
  sun: bool(read),
  foreground: text(read, codePage),
  background: text(read, codePage),
  latitude: read.f32(),
  hour: read.i32(),
  day: read.i32(),
  month: read.i32(),
  minute: read.i32(),
  sunShadows: bool(read),
}));

const kinematic = kind('T_KINEMATIC', 'Joint limits', (read) => ({
  limitsHeading: bool(read),
  limitsPitch: bool(read),
  limitsBank: bool(read),
  min: read.vec3(),
  max: read.vec3(),
  damping: read.f32(),
}));

export const OBJECT_CHUNKS = new Map<number, ChunkKind>([
  [0, objectEnd],
  [1, objectStart],
  [16, points],
  [17, triangles],
  [18, quadrangles],
  [19, edges],
  [20, spline],
  [21, light],
  [22, camera],
  [23, texture],
  [24, phong],
  [25, ground],
  [26, sky],
  [27, sphere],
  [28, display],
  [29, environment],
  [30, hermite],
  [31, kinematic],
  [32, marker('T_ROOT', 'Root of a kinematic chain')],
]);
