import { quat, vec3 } from 'gl-matrix';
import type { Quat, Transform, TransformTrack, Vec3 } from '../../../shared/model.ts';
import type { Keyframes } from '../../geometry/keyframes.ts';
import type { Key } from './records.ts';
import type { Tag } from './tags.ts';

const FRAMES_PER_SECOND = 30;
/** A key may spin an object many times, and two quaternions can't say so. */
const STEP = Math.PI / 4;
const MOST_STEPS = 256;

export function restOf({ keys }: Tag): Transform {
  const [turn] = keys.rotation;
  return {
    translation: (keys.translation.at(0)?.value ?? [0, 0, 0]) as Vec3,
    rotation: turn ? turned([0, 0, 0, 1], turn, 1) : [0, 0, 0, 1],
    scale: (keys.scale.at(0)?.value ?? [1, 1, 1]) as Vec3,
  };
}

export function movingParts({ keys }: Tag): (keyof Transform)[] {
  return (['translation', 'rotation', 'scale'] as const).filter((it) => keys[it].length > 1);
}

/** `start` is the frame that is shown first. */
export function tracksOf(tag: Tag, node: number, start: number): TransformTrack[] {
  return movingParts(tag).map((property) => {
    const keys = property === 'rotation' ? orientations(tag.keys.rotation) : tag.keys[property];
    return { node, property, ...toKeyframes(keys, start) };
  });
}

/** Leaves out a key that is no later than one before it. */
export function toKeyframes(keys: Key[], start: number): Keyframes {
  const timeOf = ({ frame }: Key): number => Math.fround((frame - start) / FRAMES_PER_SECOND);
  let latest = -Infinity;
  const rising = keys.filter((key) => {
    const isLater = timeOf(key) > latest;
    if (isLater) latest = timeOf(key);
    return isLater;
  });
  return {
    times: Float32Array.from(rising, timeOf),
    values: Float32Array.from(rising.flatMap(({ value }) => value)),
    spline: Float32Array.from(rising.flatMap((key) => [key.tension, key.continuity, key.bias])),
  };
}

/** From the turn that each key adds to where it has got to, as a quaternion. */
function orientations(turns: Key[]): Key[] {
  const keys = [{ ...turns[0], value: turned([0, 0, 0, 1], turns[0], 1) }];
  for (const turn of turns.slice(1)) {
    const from = keys[keys.length - 1];
    const most = Math.min(MOST_STEPS, Math.max(1, turn.frame - from.frame) * 8);
    const steps = Math.min(most, Math.round(Math.abs(turn.value[0]) / STEP));
    for (let step = 1; step < steps; step++) {
      const frame = from.frame + ((turn.frame - from.frame) * step) / steps;
      const value = turned(from.value, turn, step / steps);
      keys.push({ ...turn, tension: 0, continuity: 0, bias: 0, frame, value });
    }
    keys.push({ ...turn, value: turned(from.value, turn, 1) });
  }
  return keys;
}

function turned(from: Quat, { value: [angle, ...axis] }: Key, share: number): Quat {
  if (vec3.length(axis) === 0) return from;
  const turn: Quat = [0, 0, 0, 1];
  quat.setAxisAngle(turn, vec3.normalize(axis, axis), -angle * share);
  quat.multiply(turn, turn, from);
  return turn;
}
