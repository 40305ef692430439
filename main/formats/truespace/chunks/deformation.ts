// Lattices, and the bones and joints that drive them.
import { either, repeat, type FieldReader } from '../field-reader.ts';
import { chunk } from './chunk.ts';
import { indexList, placedObject } from './common.ts';

const LATTICE_TYPES = { 0: 'Object', 0x08: 'Cube', 0x10: 'Pipe', 0x40: 'Plane' };
const FREEDOMS = { RotX: 0x01, RotY: 0x02, RotZ: 0x04, TransX: 0x10, TransY: 0x20, TransZ: 0x40 };

export const lattice = chunk('DefP', 'Deformation lattice', (read) => ({
  ...placedObject(read),
  type: read.choice('type', LATTICE_TYPES),
  floors: [read.short('Floors'), read.short(), read.short()],
  corner: read.vector('X0'),
  s: read.vector('S'),
  t: read.vector('T'),
  u: read.vector('U'),
  objects: either(
    read,
    () => repeat(read.short('Objects'), () => read.string()),
    () => repeat(read.long('Objects'), () => read.string()),
  ),
}));

export const standAloneLattice = chunk('SADf', 'Stand-alone deformation', placedObject);

export const dynamicDivision = chunk('DDiv', 'Dynamic division', (read) => ({
  flags: read.hexShort('Flags'),
}));

export const bone = chunk('Bone', 'Bone', placedObject);

export const joint = chunk('Join', 'Joint', (read) => {
  const head = { ...placedObject(read), ...connectors(read) };
  const freedom = read.hexShort('DoF');
  const limits = Object.entries(FREEDOMS)
    .filter(([, bit]) => freedom & bit)
    .map(([axis]) => ({
      axis,
      flags: read.hexShort(`${axis} Flags`),
      stiffness: read.float('Stiffness'),
      limits: read.floats('Limits', 2),
    }));
  return { ...head, freedom, limits, objects: [read.string('object1'), read.string('object2')] };
});

function connectors(read: FieldReader): object {
  return {
    center1: read.vector('center1'),
    center2: read.vector('center2'),
    pitchAxis: read.vector('x axis'),
    yawAxis: read.vector('y axis'),
    direction1: read.vector('z1 axis'),
    direction2: read.vector('z2 axis'),
    up: read.vector('up'),
  };
}

/** A joint's value in each of its six degrees of freedom. */
export function jointPose(read: FieldReader): Record<string, number> {
  return Object.fromEntries(Object.keys(FREEDOMS).map((axis) => [axis, read.float(axis)]));
}

export const knuckle = chunk('Knuc', 'Knuckle', (read) => {
  const head = {
    ...placedObject(read),
    muscles: [read.string('muscle1'), read.string('muscle2')],
    contractor: read.string('contractor'),
    pose: jointPose(read),
    ...connectors(read),
    flags: read.hexShort('flags'),
  };
  const pull = (): object => ({
    strength: read.vector('strength'),
    falloff: read.float('falloff'),
  });
  const pulls = (present: number): object => ({
    contraction: present & 1 ? pull() : undefined,
    flexor: present & 2 ? { orientation: read.vector('flexor'), ...pull() } : undefined,
    extensor: present & 4 ? { orientation: read.vector('extensor'), ...pull() } : undefined,
  });
  const flagged = (): object => pulls(head.flags);
  const all = (): object => pulls(7);
  return { ...head, ...either(read, flagged, all) };
});

export const nail = chunk('Nail', 'Nail', (read) => ({
  ...placedObject(read),
  freedom: read.hexShort('DoF'),
  object: read.string('object'),
}));

export const skin = chunk('Skin', 'Skin', (read) => ({
  muscle: read.string(),
  vertices: indexList(read, 'Vertices'),
}));
