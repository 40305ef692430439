import type { Vec3 } from '../../../shared/model.ts';
import type { FileEncoding } from './write/fields.ts';
import { writeTrueSpace } from './write/file.ts';
import { material } from './write/materials.ts';
import { mesh, type Corner, type Polyhedron } from './write/objects.ts';

/** Clockwise from outside, from each side's bottom left. A vertex's bits are its z, y and x. */
const SIDES = ['0451', '1573', '3762', '2640', '4675', '2013'];

/** From the origin to `size`, each side with UVs from 0 to 1. */
export function box([x, y, z]: Vec3 = [2, 3, 4]): Polyhedron {
  return {
    vertices: Array.from({ length: 8 }, (_, i) => [i & 1 ? x : 0, i & 2 ? y : 0, i & 4 ? z : 0]),
    uvs: [
      [0, 0],
      [0, 1],
      [1, 1],
      [1, 0],
    ],
    faces: SIDES.map((side) => ({
      corners: [...side].map((vertex, uv): Corner => [Number(vertex), uv]),
    })),
  };
}

export interface BoxOptions {
  name?: string;
  size?: Vec3;
  /** sRGB, from 0 to 1. */
  color?: Vec3;
  texture?: string;
  encoding?: FileEncoding;
}

export function boxFile(options: BoxOptions = {}): Uint8Array {
  const {
    name = 'Box',
    size,
    color = [0.8, 0.8, 0.8],
    texture,
    encoding = 'little-endian',
  } = options;
  const paint = material({ color, texture: texture ? { path: texture } : undefined });
  return writeTrueSpace([mesh({ name, ...box(size), children: [paint] })], encoding);
}
