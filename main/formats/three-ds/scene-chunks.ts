// The file as a whole, its surroundings, and its objects.
import type { Vec3 } from '../../../shared/model.ts';
import type { ByteReader } from '../byte-reader.ts';
import {
  flag,
  float,
  group,
  holder,
  leaf,
  long,
  readName,
  short,
  text,
  vector,
} from './records.ts';

const byteColor = (data: ByteReader): { value: Vec3 } => ({
  value: [data.u8() / 255, data.u8() / 255, data.u8() / 255],
});

export const main = group(0x4d4d, '3D Studio file');
export const project = group(0xc23d, '3D Studio project');
export const version = long(0x0002, 'File version');
export const floatColor = vector(0x0010, 'Colour');
export const color = leaf(0x0011, 'Colour', byteColor);
export const linearColor = leaf(0x0012, 'Colour before gamma', byteColor);
export const linearFloatColor = vector(0x0013, 'Colour before gamma');
export const percentage = leaf(0x0030, 'Percentage', (data) => ({ value: data.i16() }));
export const floatPercentage = float(0x0031, 'Percentage');

export const editor = group(0x3d3d, 'Editor');
export const meshVersion = long(0x3d3e, 'Mesh version');
export const masterScale = float(0x0100, 'Master scale');
export const backgroundPicture = text(0x1100, 'Background picture');
export const usesBackgroundPicture = flag(0x1101, 'Use background picture');
export const backgroundColor = group(0x1200, 'Background colour');
export const usesBackgroundColor = flag(0x1201, 'Use background colour');
export const gradient = holder(0x1300, 'Background gradient', (data) => ({ middle: data.f32() }));
export const usesGradient = flag(0x1301, 'Use background gradient');
export const shadowBias = float(0x1400, 'Shadow bias');
export const highShadowBias = float(0x1410, 'High shadow bias');
export const shadowMapSize = short(0x1420, 'Shadow map size');
export const shadowSamples = short(0x1430, 'Shadow samples');
export const shadowRange = long(0x1440, 'Shadow range');
export const shadowFilter = float(0x1450, 'Shadow filter');
export const rayBias = float(0x1460, 'Ray bias');
export const constructionPlanes = vector(0x1500, 'Construction planes');
export const ambientLight = group(0x2100, 'Ambient light');
const fade = (data: ByteReader): Record<'near' | 'nearAmount' | 'far' | 'farAmount', number> => ({
  near: data.f32(),
  nearAmount: data.f32(),
  far: data.f32(),
  farAmount: data.f32(),
});
export const fog = holder(0x2200, 'Fog', fade);
export const usesFog = flag(0x2201, 'Use fog');
export const fogsBackground = flag(0x2210, 'Fog the background');
export const distanceCue = holder(0x2300, 'Distance cue', fade);
export const usesDistanceCue = flag(0x2301, 'Use distance cue');
export const layeredFog = holder(0x2302, 'Layered fog', (data) => ({
  bottom: data.f32(),
  top: data.f32(),
  density: data.f32(),
  flags: data.u32(),
}));
export const usesLayeredFog = flag(0x2303, 'Use layered fog');
export const dimsBackground = flag(0x2310, 'Dim the background');
export const defaultView = flag(0x3000, 'Default view');
export const viewports = flag(0x7001, 'Viewport layout');
export const applicationData = flag(0x8000, 'Application data');

export const object = holder(0x4000, 'Object', (data) => ({ name: readName(data) }));
export const hidden = flag(0x4010, 'Hidden');
export const inLofter = flag(0x4011, 'Shown in the lofter');
export const castsNoShadow = flag(0x4012, 'Casts no shadow');
export const matte = flag(0x4013, 'Matte');
export const drawnAsBox = flag(0x4014, 'Drawn as a box');
export const procedural = flag(0x4015, 'Procedural');
export const frozen = flag(0x4016, 'Frozen');
export const takesNoShadow = flag(0x4017, 'Takes no shadow');

export const mesh = group(0x4100, 'Triangle mesh');
export const vertices = leaf(0x4110, 'Vertices', (data) => ({
  positions: data.floats(data.u16() * 3),
}));
export const vertexFlags = leaf(0x4111, 'Vertex flags', (data) => ({
  flags: data.ushorts(data.u16()),
}));
/** Three vertices and a word of flags each. A file that is cut off gives the faces that it has. */
export const faces = holder(0x4120, 'Faces', (data) => {
  const count = data.u16();
  const whole = data.ushorts(Math.min(count, data.remaining >> 3) * 4);
  if (whole.length < count * 4) data.skip(data.remaining);
  return { count, faces: whole };
});
export const faceMaterial = leaf(0x4130, 'Faces of a material', (data) => ({
  material: readName(data),
  faces: data.ushorts(data.u16()),
}));
export const uvs = leaf(0x4140, 'Texture coordinates', (data) => ({
  uvs: data.floats(data.u16() * 2),
}));
export const smoothingGroups = leaf(0x4150, 'Smoothing groups', (data) => ({
  masks: data.ints(data.remaining >> 2),
}));
export const meshMatrix = leaf(0x4160, 'Local axes', (data) => ({
  x: data.vec3(),
  y: data.vec3(),
  z: data.vec3(),
  origin: data.vec3(),
}));
export const meshColor = leaf(0x4165, 'Editor colour', (data) => ({ index: data.u8() }));
export const mapping = leaf(0x4170, 'Mapping icon', (data) => ({
  projection: data.u16(),
  tiling: [data.f32(), data.f32()],
  position: data.vec3(),
  scale: data.f32(),
}));
export const procedureName = text(0x4181, 'Procedure');
export const procedureData = flag(0x4182, 'Procedure data');
export const boxMapping = leaf(0x4190, 'Box mapping', (data) => ({
  materials: Array.from({ length: 6 }, () => readName(data)),
}));

export const light = holder(0x4600, 'Light', (data) => ({ position: data.vec3() }));
/** Its angles are in degrees, across the whole cone. */
export const spot = holder(0x4610, 'Spotlight', (data) => ({
  target: data.vec3(),
  hotspot: data.f32(),
  falloff: data.f32(),
}));
export const lightOff = flag(0x4620, 'Switched off');
export const attenuated = flag(0x4625, 'Fades with distance');
export const rayShadows = flag(0x4627, 'Ray-traced shadows');
export const shadowed = flag(0x4630, 'Casts shadows');
export const localShadow = leaf(0x4641, 'Shadow settings', (data) => ({
  bias: data.f32(),
  filter: data.f32(),
  mapSize: data.u16(),
}));
export const showsCone = flag(0x4650, 'Show cone');
export const rectangular = flag(0x4651, 'Rectangular');
export const overshoots = flag(0x4652, 'Overshoot');
export const projector = text(0x4653, 'Projected picture');
export const excluded = text(0x4654, 'Excluded object');
export const spotRoll = float(0x4656, 'Roll');
export const spotAspect = float(0x4657, 'Aspect');
export const spotRayBias = float(0x4658, 'Ray bias');
export const innerRange = float(0x4659, 'Inner range');
export const outerRange = float(0x465a, 'Outer range');
export const multiplier = float(0x465b, 'Multiplier');

export const camera = holder(0x4700, 'Camera', (data) => ({
  position: data.vec3(),
  target: data.vec3(),
  roll: data.f32(),
  lens: data.f32(),
}));
export const showsView = flag(0x4710, 'Show cone');
export const cameraRanges = leaf(0x4720, 'Ranges', (data) => ({
  near: data.f32(),
  far: data.f32(),
}));
