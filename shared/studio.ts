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
  /** For the same reason, bare metal would be black. */
  mostMetallic: 0.35,
} as const;
