import { float, group, leaf, long, readName, short, text, track, vector } from './records.ts';

export const keyframer = group(0xb000, 'Keyframer');
export const header = leaf(0xb00a, 'Keyframer header', (data) => ({
  revision: data.u16(),
  scene: readName(data),
  frames: data.i32(),
}));
export const segment = leaf(0xb008, 'Active segment', (data) => ({
  first: data.i32(),
  last: data.i32(),
}));
export const currentFrame = long(0xb009, 'Current frame');

export const ambientNode = group(0xb001, 'Ambient light node');
export const meshNode = group(0xb002, 'Object node');
export const cameraNode = group(0xb003, 'Camera node');
export const cameraTargetNode = group(0xb004, 'Camera target node');
export const lightNode = group(0xb005, 'Light node');
export const spotTargetNode = group(0xb006, 'Spotlight target node');
export const spotNode = group(0xb007, 'Spotlight node');

export const nodeId = short(0xb030, 'Node number');
export const nodeHeader = leaf(0xb010, 'Node header', (data) => ({
  name: readName(data),
  flags: [data.u16(), data.u16()],
  parent: data.u16(),
}));
export const instanceName = text(0xb011, 'Instance name');
export const pivot = vector(0xb013, 'Pivot');
export const bounds = leaf(0xb014, 'Bounds', (data) => ({ min: data.vec3(), max: data.vec3() }));
export const morphSmoothing = float(0xb015, 'Morph smoothing angle');

export const positionTrack = track(0xb020, 'Position keys', 3);
/** An angle and an axis: the turn since the key before, clockwise. */
export const rotationTrack = track(0xb021, 'Rotation keys', 4);
export const scaleTrack = track(0xb022, 'Scale keys', 3);
export const fovTrack = track(0xb023, 'Field of view keys', 1);
export const rollTrack = track(0xb024, 'Roll keys', 1);
export const colorTrack = track(0xb025, 'Colour keys', 3);
export const morphTrack = leaf(0xb026, 'Morph keys', (data) => {
  const flags = data.u16();
  data.skip(8);
  return { flags, count: data.count(7) };
});
export const hotspotTrack = track(0xb027, 'Hotspot keys', 1);
export const falloffTrack = track(0xb028, 'Falloff keys', 1);
export const hideTrack = track(0xb029, 'Hide keys', 0);
