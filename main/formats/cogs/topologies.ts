import type { Listing } from '../../geometry/assemble.ts';

export interface PrimitiveType extends Listing {
  name: string;
}

const PRIMITIVE_TYPES: PrimitiveType[] = [
  { name: 'point list', topology: 'points', span: 1, step: 1, corners: [0] },
  { name: 'line list', topology: 'lines', span: 2, step: 2, corners: [0, 1] },
  { name: 'line strip', topology: 'lines', span: 2, step: 1, corners: [0, 1] },
  { name: 'triangle list', topology: 'triangles', span: 3, step: 3, corners: [0, 1, 2] },
  { name: 'triangle strip', topology: 'triangles', span: 3, step: 1, corners: [0, 1, 2] },
  { name: 'line list, adjacency', topology: 'lines', span: 4, step: 4, corners: [1, 2] },
  { name: 'line strip, adjacency', topology: 'lines', span: 4, step: 1, corners: [1, 2] },
  { name: 'triangle list, adjacency', topology: 'triangles', span: 6, step: 6, corners: [0, 2, 4] },
  {
    name: 'triangle strip, adjacency',
    topology: 'triangles',
    span: 6,
    step: 2,
    corners: [0, 2, 4],
  },
];

/** Only a shader, which the file doesn't hold, knows what surface a patch stands for. */
export const PATCH_LIST: PrimitiveType = { ...PRIMITIVE_TYPES[0], name: 'patch list' };
const MOST_CONTROL_POINTS = 32;

export function primitiveTypeOf(code: number): PrimitiveType | undefined {
  if (code > PRIMITIVE_TYPES.length + MOST_CONTROL_POINTS) return undefined;
  return PRIMITIVE_TYPES[code] ?? PATCH_LIST;
}
