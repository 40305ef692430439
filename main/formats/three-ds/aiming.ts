// A camera or spotlight has no rotation of its own. It looks at a target, and rolls.
import { quat } from 'gl-matrix';
import type { Quat, TransformTrack } from '../../../shared/model.ts';
import { sampleKeyframes, sampleTimes } from '../../geometry/keyframes.ts';
import { ALONG_MINUS_Z } from '../conventions.ts';
import { toKeyframes } from './motion.ts';
import type { Key } from './records.ts';

/** As in 3ds Max, whose files place what is linked to a camera along these axes. */
export const AIM = ALONG_MINUS_Z;

/** Keys in one space, and at least one of each. */
export type AimKeys = Record<'eye' | 'target' | 'roll', Key[]>;

export function heldAt(value: number[]): Key[] {
  return [{ frame: 0, tension: 0, continuity: 0, bias: 0, easeTo: 0, easeFrom: 0, value }];
}

export function aimAtRest({ eye, target, roll }: AimKeys): Quat {
  return lookAt(eye[0].value, target[0].value, roll[0].value[0]);
}

export function aimTrack(keys: AimKeys, node: number, start: number): TransformTrack {
  const curves = [keys.eye, keys.target, keys.roll].map((it) => toKeyframes(it, start));
  const times = Float32Array.from(new Set(curves.flatMap(sampleTimes))).sort();
  const values = new Float32Array(times.length * 4);
  const [eye, target, roll] = curves.map(() => new Float32Array(3));
  let before: Quat = [0, 0, 0, 1];
  times.forEach((time, key) => {
    [eye, target, roll].forEach((out, i) => sampleKeyframes(curves[i], time, out));
    const rotation = lookAt(eye, target, roll[0]);
    if (quat.dot(before, rotation) < 0) quat.scale(rotation, rotation, -1);
    values.set((before = rotation), key * 4);
  });
  return { node, property: 'rotation', times, values };
}

function lookAt(eye: ArrayLike<number>, target: ArrayLike<number>, rollDegrees: number): Quat {
  const [x, y, z] = [0, 1, 2].map((axis) => target[axis] - eye[axis]);
  const rotation: Quat = [0, 0, 0, 1];
  quat.rotateZ(rotation, rotation, Math.atan2(0 - x, y));
  quat.rotateX(rotation, rotation, Math.atan2(Math.hypot(x, y), -z));
  quat.rotateZ(rotation, rotation, (rollDegrees * Math.PI) / 180);
  return rotation;
}
