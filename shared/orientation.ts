// How a person wants a model stood up and seen.
import type { Axis, Vec3 } from './model.ts';

export const UP_AXES = ['x', 'y', 'z', '-x', '-y', '-z'] as const;

/** One of a file's own axes, in either direction. */
export type UpAxis = (typeof UP_AXES)[number];

/** In glTF's space, once the model has been stood up. */
export interface View {
  /** From the model towards the camera. */
  from: Vec3;
  /** Without this, the whole model fills the picture. */
  closeUp?: { target: Vec3; distance: number; fovDegrees: number };
}

/** What is absent is as the file has it. */
export interface Orientation {
  up?: UpAxis;
  view?: View;
}

export function axisOf(up: UpAxis): Axis {
  return up.slice(-1) as Axis;
}

export function opposite(up: UpAxis): UpAxis {
  return up === axisOf(up) ? `-${up}` : axisOf(up);
}
