// Facts about a model's visible surface that school geometry can check.
import { vec3 } from 'gl-matrix';
import type { Mesh, Model, Vec3 } from '../../shared/model.ts';
import type { Polygons } from './polygon-mesh.ts';
import { transformPoints, visibilities, worldMatrices } from './transforms.ts';

export type Triangle = [Vec3, Vec3, Vec3];

export function trianglesOf({ indices, positions }: Mesh, points = positions): Triangle[] {
  const at = (corner: number) =>
    [...points.subarray(indices[corner] * 3, indices[corner] * 3 + 3)] as Vec3;
  return Array.from({ length: indices.length / 3 }, (_, i) => [
    at(i * 3),
    at(i * 3 + 1),
    at(i * 3 + 2),
  ]);
}

export function worldTriangles({ nodes, meshes }: Model): Triangle[] {
  const world = worldMatrices(nodes);
  const visible = visibilities(nodes);
  return nodes.flatMap(({ mesh }, i) =>
    mesh === undefined || !visible[i]
      ? []
      : trianglesOf(meshes[mesh], transformPoints(meshes[mesh].positions, world[i])),
  );
}

/** By the right-hand rule, and as long as the triangle is large. */
export function areaVector([a, b, c]: Triangle): Vec3 {
  const normal = vec3.cross([], vec3.subtract([], b, a), vec3.subtract([], c, a));
  return vec3.scale([], normal, 0.5) as Vec3;
}

export function area(triangles: Triangle[]): number {
  return triangles.reduce((sum, it) => sum + vec3.length(areaVector(it)), 0);
}

/** Positive for a closed surface whose faces run counter-clockwise, seen from outside. */
export function signedVolume(triangles: Triangle[]): number {
  return triangles.reduce((sum, it) => sum + vec3.dot(it[0], areaVector(it)) / 3, 0);
}

/** Rounds every number within, so that 32-bit results can be compared with plain ones. */
export function rounded(value: unknown, digits = 4): unknown {
  const tidy = (_: string, it: unknown) => {
    if (ArrayBuffer.isView(it)) return [...(it as Float32Array)];
    return typeof it === 'number' ? Number(it.toFixed(digits)) : it;
  };
  return JSON.parse(JSON.stringify(value, tidy));
}

/** `holes` lists the rings that are holes. */
export function polygonsOf(points: number[][], rings: number[][], holes: number[] = []): Polygons {
  let corners = 0;
  return {
    positions: Float32Array.from(points.flat()),
    rings: {
      starts: Uint32Array.of(0, ...rings.map((ring) => (corners += ring.length))),
      vertices: Int32Array.from(rings.flat()),
      holes: Uint8Array.from(rings, (_, ring) => Number(holes.includes(ring))),
    },
    styles: [{ material: null, doubleSided: true, creaseAngle: 0 }],
    styleOfRing: rings.map(() => 0),
  };
}

/** From -1 to 1, counter-clockwise. */
export function cube(): Polygons {
  const points = Array.from({ length: 8 }, (_, i) => [1, 2, 4].map((bit) => (i & bit ? 1 : -1)));
  const sides = ['0154', '1375', '3267', '2046', '4576', '2310'];
  return polygonsOf(
    points,
    sides.map((side) => [...side].map(Number)),
  );
}
