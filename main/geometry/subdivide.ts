import type { Polygons } from './polygon-mesh.ts';

interface Edge {
  index: number;
  ends: [number, number];
  faces: number[];
}

/** One Catmull-Clark step. The polygons must have sound vertices and no holes. */
export function subdivide(input: Polygons): Polygons {
  const { starts, vertices } = input.rings;
  const vertexCount = input.positions.length / 3;
  const faceCount = starts.length - 1;
  const { edges, edgeAfterCorner } = findEdges(input);
  const firstEdgePoint = vertexCount + faceCount;

  const quadVertices = new Int32Array(vertices.length * 4);
  const styleOfRing = new Uint32Array(vertices.length);
  forEachCorner(starts, (face, corner, _next, previous) => {
    const after = firstEdgePoint + edgeAfterCorner[corner];
    const before = firstEdgePoint + edgeAfterCorner[previous];
    quadVertices.set([vertices[corner], after, vertexCount + face, before], corner * 4);
    styleOfRing[corner] = input.styleOfRing[face];
  });
  return {
    positions: smoothPoints(input, edges),
    rings: {
      starts: Uint32Array.from({ length: vertices.length + 1 }, (_, quad) => quad * 4),
      vertices: quadVertices,
    },
    styles: input.styles,
    styleOfRing,
    uvs: splitUvs(input),
  };
}

function forEachCorner(
  starts: Uint32Array,
  visit: (face: number, corner: number, next: number, previous: number) => void,
): void {
  for (let face = 0; face < starts.length - 1; face++) {
    const first = starts[face];
    const last = starts[face + 1] - 1;
    for (let corner = first; corner <= last; corner++) {
      visit(face, corner, corner < last ? corner + 1 : first, corner > first ? corner - 1 : last);
    }
  }
}

function findEdges({ positions, rings }: Polygons): { edges: Edge[]; edgeAfterCorner: number[] } {
  const byEnds = new Map<number, Edge>();
  const edgeAfterCorner: number[] = [];
  forEachCorner(rings.starts, (face, corner, next) => {
    const ends: Edge['ends'] = [rings.vertices[corner], rings.vertices[next]];
    const key = Math.min(...ends) * positions.length + Math.max(...ends);
    const edge = byEnds.get(key) ?? { index: byEnds.size, ends, faces: [] };
    byEnds.set(key, edge);
    edge.faces.push(face);
    edgeAfterCorner.push(edge.index);
  });
  return { edges: [...byEnds.values()], edgeAfterCorner };
}

/** The moved vertices, then a point for each face, then one for each edge. */
function smoothPoints({ positions, rings }: Polygons, edges: Edge[]): Float32Array {
  const { starts, vertices } = rings;
  const vertexCount = positions.length / 3;
  const firstEdgePoint = vertexCount + starts.length - 1;
  const points = new Float32Array((firstEdgePoint + edges.length) * 3);
  const add = (to: number, source: Float32Array, from: number, weight: number): void => {
    for (let axis = 0; axis < 3; axis++) points[to * 3 + axis] += source[from * 3 + axis] * weight;
  };

  forEachCorner(starts, (face, corner) => {
    add(vertexCount + face, positions, vertices[corner], 1 / (starts[face + 1] - starts[face]));
  });

  const edgesAt = Array.from({ length: vertexCount }, (): Edge[] => []);
  for (const edge of edges) {
    const isInner = edge.faces.length === 2;
    for (const end of edge.ends) {
      add(firstEdgePoint + edge.index, positions, end, isInner ? 1 / 4 : 1 / 2);
      edgesAt[end].push(edge);
    }
    for (const face of isInner ? edge.faces : []) {
      add(firstEdgePoint + edge.index, points, vertexCount + face, 1 / 4);
    }
  }

  edgesAt.forEach((around, vertex) => {
    const farEnd = ({ ends }: Edge): number => (ends[0] === vertex ? ends[1] : ends[0]);
    const border = around.filter((edge) => edge.faces.length !== 2);
    const valence = around.length;
    if (border.length === 2) {
      add(vertex, positions, vertex, 3 / 4);
      for (const edge of border) add(vertex, positions, farEnd(edge), 1 / 8);
    } else if (border.length > 0 || valence === 0) {
      add(vertex, positions, vertex, 1);
    } else {
      add(vertex, positions, vertex, (valence - 2) / valence);
      for (const edge of around) {
        add(vertex, positions, farEnd(edge), 1 / valence ** 2);
        for (const face of edge.faces) add(vertex, points, vertexCount + face, 0.5 / valence ** 2);
      }
    }
  });
  return points;
}

/** UVs are split evenly within each face, which keeps their seams. */
function splitUvs({ rings: { starts, vertices }, uvs }: Polygons): Polygons['uvs'] {
  if (!uvs?.values.length) return undefined;
  const uvAt = (corner: number, axis: number): number =>
    uvs.values[uvs.indices[corner] * 2 + axis] ?? 0;

  const centres = new Float32Array((starts.length - 1) * 2);
  forEachCorner(starts, (face, corner) => {
    const size = starts[face + 1] - starts[face];
    for (const axis of [0, 1]) centres[face * 2 + axis] += uvAt(corner, axis) / size;
  });
  const values = new Float32Array(vertices.length * 8);
  forEachCorner(starts, (face, corner, next, previous) => {
    for (const axis of [0, 1]) {
      const own = uvAt(corner, axis);
      values[corner * 8 + axis] = own;
      values[corner * 8 + 2 + axis] = (own + uvAt(next, axis)) / 2;
      values[corner * 8 + 4 + axis] = centres[face * 2 + axis];
      values[corner * 8 + 6 + axis] = (own + uvAt(previous, axis)) / 2;
    }
  });
  return { values, indices: Int32Array.from({ length: vertices.length * 4 }, (_, i) => i) };
}
