import { looseMesh, sequence, type LooseRun } from '../../geometry/loose-mesh.ts';
import type { PolygonMesh } from '../../geometry/polygon-mesh.ts';
import type { Rings } from '../../geometry/triangulate.ts';
import { integers } from '../growing-array.ts';

/** Each ring as an open line, or with no rings at all, each vertex as a point. */
export function wireMesh(
  positions: Float32Array,
  { starts, vertices }: Rings,
  material: number | null,
): PolygonMesh {
  const ends = integers();
  for (let ring = 0; ring < starts.length - 1; ring++) {
    for (let corner = starts[ring] + 1; corner < starts[ring + 1]; corner++) {
      ends.push(vertices[corner - 1]);
      ends.push(vertices[corner]);
    }
  }
  const isCloud = vertices.length === 0;
  const run: LooseRun = isCloud
    ? { topology: 'points', material, vertices: sequence(positions.length / 3) }
    : { topology: 'lines', material, vertices: ends.values };
  const { mesh, broken } = looseMesh(positions, [run]);
  return { mesh, brokenFaces: isCloud ? 0 : broken, thinFaces: 0 };
}
