import type { Mesh, Topology } from '../../../shared/model.ts';
import { isSoundVertex, polygonMesh, type PolygonMesh } from '../../geometry/polygon-mesh.ts';
import type { Rings } from '../../geometry/triangulate.ts';

export interface PolygonObject {
  positions: Float32Array;
  triangles: Uint16Array;
  quadrangles: Uint16Array;
  edges: Uint16Array;
  creaseAngle: number;
}

/** Faces, with the edges that border none as lines. An object with neither shows its points. */
export function polygonObjectMesh(object: PolygonObject): PolygonMesh {
  const { positions, edges, creaseAngle } = object;
  const rings = toRings(object);
  const result = polygonMesh({
    positions,
    rings,
    styles: [{ material: null, doubleSided: true, creaseAngle }],
    styleOfRing: new Uint8Array(rings.starts.length - 1),
  });

  const isSound = (vertex: number): boolean => isSoundVertex(positions, vertex);
  const isBare = rings.vertices.length === 0 && edges.length === 0;
  const loose = isBare
    ? Array.from({ length: positions.length / 3 }, (_, vertex) => [vertex])
    : loneEdges(edges, rings);
  const sound = loose.filter((vertices) => vertices.every(isSound));
  result.brokenFaces += loose.length - sound.length;
  appendPart(result.mesh, isBare ? 'points' : 'lines', sound.flat());
  return result;
}

function toRings({ triangles, quadrangles }: PolygonObject): Rings {
  const vertices = new Int32Array(triangles.length + quadrangles.length);
  const starts = new Uint32Array(triangles.length / 3 + quadrangles.length / 4 + 1);
  vertices.set(triangles);
  let face = 0;
  let corner = 0;
  while (corner < triangles.length) starts[++face] = corner += 3;
  for (let at = 0; at < quadrangles.length; at += 4) {
    // A quadrangle whose last two corners are the same is a triangle.
    const corners = quadrangles[at + 2] === quadrangles[at + 3] ? 3 : 4;
    for (let i = 0; i < corners; i++) vertices[corner++] = quadrangles[at + i];
    starts[++face] = corner;
  }
  return { starts, vertices: vertices.subarray(0, corner) };
}

function loneEdges(edges: Uint16Array, { starts, vertices }: Rings): number[][] {
  const key = (a: number, b: number): number => (Math.min(a, b) << 16) | Math.max(a, b);
  const lone = new Set<number>();
  for (let at = 0; at < edges.length; at += 2) {
    if (edges[at] !== edges[at + 1]) lone.add(key(edges[at], edges[at + 1]));
  }
  // Every pair of a face's corners, because a writer may list a quadrangle's diagonal.
  for (let face = 0; face < starts.length - 1; face++) {
    for (let a = starts[face]; a < starts[face + 1]; a++) {
      for (let b = starts[face]; b < a; b++) lone.delete(key(vertices[a], vertices[b]));
    }
  }
  return Array.from(lone, (edge) => [edge >>> 16, edge & 0xffff]);
}

function appendPart(mesh: Mesh, topology: Topology, corners: number[]): void {
  if (corners.length === 0) return;
  const start = mesh.indices.length;
  const indices = new Uint32Array(start + corners.length);
  indices.set(mesh.indices);
  indices.set(corners, start);
  mesh.indices = indices;
  const style = { material: null, doubleSided: true, creaseAngle: 0 };
  mesh.parts.push({ ...style, topology, start, count: corners.length });
}
