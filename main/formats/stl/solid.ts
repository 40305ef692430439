import type { Mesh, Vec3 } from '../../../shared/model.ts';
import type { PolygonMesh } from '../../geometry/polygon-mesh.ts';

/** One body of an STL file. */
export interface Solid extends PolygonMesh {
  name: string;
  /** Where all of it has one. */
  color?: Vec3;
}

/** Keeps a chamfer sharp, and a cylinder of more than twelve sides round. */
export const STYLE = { material: null, doubleSided: true, creaseAngle: (29 * Math.PI) / 180 };

export function triangleMesh(positions: Float32Array, indices: Uint32Array): Mesh {
  const part = { ...STYLE, topology: 'triangles', start: 0, count: indices.length } as const;
  return { positions, indices, parts: indices.length > 0 ? [part] : [] };
}
