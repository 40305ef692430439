import { sequence } from '../../geometry/loose-mesh.ts';
import type { CornerValues } from '../../geometry/polygon-mesh.ts';
import { smoothingGroupNormals } from '../../geometry/smoothing-groups.ts';
import type { Rings } from '../../geometry/triangulate.ts';
import { mappingOf, readPolygonNumbers } from './layers.ts';
import type { FbxRecord } from './records.ts';

/** Normals for a mesh that has none, from 3ds Max's smoothing groups or Maya's soft edges. */
export function smoothedNormals(
  geometry: FbxRecord,
  positions: Float32Array,
  rings: Rings,
): CornerValues | undefined {
  const layer = geometry.child('LayerElementSmoothing');
  if (!layer) return undefined;
  const polygons = rings.starts.length - 1;
  if (mappingOf(layer) !== 'ByEdge') {
    const groups = readPolygonNumbers(layer, 'Smoothing', polygons);
    return smoothingGroupNormals({ positions, rings }, groups);
  }

  // Once the mesh is cut along its hard edges, all of it is smooth.
  const edges = geometry.array('Edges', Int32Array);
  const vertices = joinCorners(rings, edges, layer.array('Smoothing', Int32Array));
  const cut = new Float32Array(vertices.length * 3);
  for (let at = 0; at < cut.length; at++) {
    cut[at] = positions[rings.vertices[Math.floor(at / 3)] * 3 + (at % 3)];
  }
  const groups = new Uint8Array(polygons).fill(1);
  return smoothingGroupNormals({ positions: cut, rings: { ...rings, vertices } }, groups);
}

/** For each corner, the one that stands for all that soft edges join it to. */
function joinCorners({ starts, vertices }: Rings, edges: Int32Array, soft: Int32Array): Int32Array {
  const next = sequence(vertices.length + 1).subarray(1);
  for (let ring = 1; ring < starts.length; ring++) next[starts[ring] - 1] = starts[ring - 1];
  const keyOf = (corner: number): number => {
    const [from, to] = [vertices[corner], vertices[next[corner]]];
    return Math.min(from, to) * 2 ** 26 + Math.max(from, to);
  };
  // An edge is named by the corner that it starts from in one of its polygons.
  const softEdges = new Map<number, number>();
  edges.forEach((corner, edge) => {
    if (soft[edge] && corner >= 0 && corner < next.length) softEdges.set(keyOf(corner), corner);
  });

  const leaders = sequence(vertices.length);
  const leaderOf = (corner: number): number => {
    let at = corner;
    while (leaders[at] !== at) at = leaders[at] = leaders[leaders[at]];
    return at;
  };
  for (let corner = 0; corner < vertices.length; corner++) {
    const other = softEdges.get(keyOf(corner));
    if (other === undefined) continue;
    const runsAlike = vertices[corner] === vertices[other];
    leaders[leaderOf(corner)] = leaderOf(runsAlike ? other : next[other]);
    leaders[leaderOf(next[corner])] = leaderOf(runsAlike ? next[other] : other);
  }
  return leaders.map((_, corner) => leaderOf(corner));
}
