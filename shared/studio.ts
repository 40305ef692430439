// The one viewpoint and lighting that thumbnails and the preview share, so that they look alike.
import type { Vec3 } from './model.ts';

export const STUDIO = {
  /** From a model that faces +z to the camera, in glTF's space. */
  viewpoint: [0.52, 0.4, 0.755] as Vec3,
  verticalFovDegrees: 30,
  /** A line or a set of points may make the frame this many times the size that surfaces need. */
  mostFrameGrowth: 12,
  /** Lamps move with the camera: x is right, y is up, and z is towards the viewer. */
  lamps: [
    { direction: [-0.48, 0.66, 0.58] as Vec3, strength: 0.72 },
    { direction: [0.8, 0.05, 0.6] as Vec3, strength: 0.2 },
  ],
  /** Light from all around, on surfaces that face up and that face down. */
  sky: 0.3,
  ground: 0.14,
  /** Clear glass would vanish, since there is nothing around for it to reflect. */
  leastOpacity: 0.3,
  /** Glass that bends light is drawn as glass that doesn't, and lets this much through. */
  clearness: 0.6,
  /** What metal mirrors: a floor and a sky, brighter on the left, and a soft box round the key lamp. */
  room: {
    up: [0, 0.92, 0.4] as Vec3,
    floor: 0.22,
    sky: 0.58,
    leftward: 0.45,
    softBox: 0.45,
    /** The cosine of the angle from the lamp to the box's edge. */
    softBoxEdge: 0.85,
    /** How blurred the edges are even in a mirror. */
    leastBlur: 0.06,
  },
} as const;

/** A point's side as a share of the picture's. The fewer there are, the larger each is drawn. */
export function pointSize(points: number): number {
  return Math.min(1 / 26, Math.max(1 / 200, 0.6 / Math.sqrt(points)));
}
