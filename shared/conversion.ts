// How one model is to be converted. The dialog and the command line offer the same.
import type { LengthUnit } from './units.ts';

export const CONVERSION_FORMATS = [
  'glb',
  'gltf',
  'obj',
  'stl',
  'ply',
  '3mf',
  'usdz',
  'png',
] as const;
export const EXPORT_UP_AXES = ['y', 'z'] as const;
export const PLACEMENTS = ['keep', 'centre', 'ground'] as const;
export const COMPRESSIONS = ['none', 'meshopt', 'draco'] as const;

/** Pixels along the side of a PNG render, which is then as large as any picture that can be read. */
export const LARGEST_RENDER = 8192;

export type ConversionFormat = (typeof CONVERSION_FORMATS)[number];

export interface Conversion {
  /** The unit of the numbers that are written. Null is the one that the format's users expect. */
  unit: LengthUnit | null;
  scale: number;
  /** Null is the one that the format's users expect. */
  up: (typeof EXPORT_UP_AXES)[number] | null;
  place: (typeof PLACEMENTS)[number];
  merge: boolean;
  animation: boolean;
  hidden: boolean;
  /** Pixels along a texture's longer side. */
  maxTextureSize: number | null;
  compression: (typeof COMPRESSIONS)[number];
  maxTriangles: number | null;
  /** The width and height of a PNG render. */
  size: number;
}

export const DEFAULT_CONVERSION: Conversion = {
  unit: null,
  scale: 1,
  up: null,
  place: 'keep',
  merge: false,
  animation: true,
  hidden: false,
  maxTextureSize: null,
  compression: 'none',
  maxTriangles: null,
  size: 1024,
};
