import type { Mesh, Topology } from '../../../shared/model.ts';
import { isSoundVertex, type PolygonMesh } from '../../geometry/polygon-mesh.ts';
import type { Rings } from '../../geometry/triangulate.ts';

/** Each ring as an open line, or with no rings at all, each vertex as a point. */
export function wireMesh(
  positions: Float32Array,
  { starts, vertices }: Rings,
  material: number | null,
): PolygonMesh {
  const topology: Topology = vertices.length > 0 ? 'lines' : 'points';
  const indices = new Uint32Array(vertices.length * 2 || positions.length / 3);
  let count = 0;
  let brokenFaces = 0;
  for (let ring = 0; ring < starts.length - 1; ring++) {
    for (let corner = starts[ring] + 1; corner < starts[ring + 1]; corner++) {
      indices[count] = vertices[corner - 1];
      indices[count + 1] = vertices[corner];
      const isSound =
        isSoundVertex(positions, indices[count]) && isSoundVertex(positions, indices[count + 1]);
      if (isSound) count += 2;
      else brokenFaces++;
    }
  }
  for (let vertex = 0; topology === 'points' && vertex < indices.length; vertex++) {
    if (isSoundVertex(positions, vertex)) indices[count++] = vertex;
  }

  const part = { material, doubleSided: true, creaseAngle: 0, topology, start: 0, count };
  const parts = count > 0 ? [part] : [];
  const mesh: Mesh = { positions, indices: indices.subarray(0, count), parts };
  return { mesh, brokenFaces, thinFaces: 0 };
}
