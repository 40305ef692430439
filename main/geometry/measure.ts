import type { Bounds, Mesh, Model, Topology } from '../../shared/model.ts';
import { jointPlaces, morph, skin } from './deform.ts';
import { floats } from './pooled.ts';
import { isFar } from './remoteness.ts';
import { transformPoints, visibilities, worldMatrices } from './transforms.ts';

export function emptyBounds(): Bounds {
  return { min: [Infinity, Infinity, Infinity], max: [-Infinity, -Infinity, -Infinity] };
}

export function isEmpty(bounds: Bounds): boolean {
  return !(bounds.min[0] <= bounds.max[0]);
}

/** Grows the bounds around the points that the indices name. */
export function enclose(
  { min, max }: Bounds,
  points: Float32Array,
  indices: Uint32Array,
  shift = [0, 0, 0],
): void {
  const extremes = floats(6).fill(Infinity).fill(-Infinity, 3);
  widen(extremes, points, indices);
  for (let axis = 0; axis < 3; axis++) {
    min[axis] = Math.min(min[axis], extremes[axis] + shift[axis]);
    max[axis] = Math.max(max[axis], extremes[3 + axis] + shift[axis]);
  }
}

function widen(extremes: Float32Array, points: Float32Array, indices: Uint32Array): void {
  for (let i = 0; i < indices.length; i++) {
    const at = indices[i] * 3;
    if (points[at] < extremes[0]) extremes[0] = points[at];
    if (points[at] > extremes[3]) extremes[3] = points[at];
    if (points[at + 1] < extremes[1]) extremes[1] = points[at + 1];
    if (points[at + 1] > extremes[4]) extremes[4] = points[at + 1];
    if (points[at + 2] < extremes[2]) extremes[2] = points[at + 2];
    if (points[at + 2] > extremes[5]) extremes[5] = points[at + 2];
  }
}

/** The triangles that are shown, with each instance counted. */
export function countTriangles(model: Pick<Model, 'nodes' | 'meshes'>): number {
  return countShown(model, model.meshes.map(trianglesIn));
}

/** The same for the points of clouds. */
export function countPoints(model: Model): number {
  const counts = model.meshes.map((mesh) => cornersIn(mesh, 'points'));
  return countShown(model, counts);
}

function countShown({ nodes }: Pick<Model, 'nodes'>, counts: number[]): number {
  const visible = visibilities(nodes);
  return nodes.reduce(
    (sum, { mesh }, index) => sum + (mesh !== undefined && visible[index] ? counts[mesh] : 0),
    0,
  );
}

export function trianglesIn(mesh: Mesh): number {
  return cornersIn(mesh, 'triangles') / 3;
}

function cornersIn({ parts }: Mesh, topology: Topology): number {
  return parts.reduce((sum, part) => sum + (part.topology === topology ? part.count : 0), 0);
}

/** The world bounds of the visible surfaces, or of the lines and points if there are none. */
export function measureBounds(model: Model): Bounds | null {
  return boundsOf(model, ['triangles']) ?? boundsOf(model, ['lines', 'points']);
}

function boundsOf({ nodes, meshes, skins }: Model, topologies: Topology[]): Bounds | null {
  const visible = visibilities(nodes);
  const world = worldMatrices(nodes);
  const bounds = emptyBounds();
  nodes.forEach(({ mesh, skin: bones, weights }, index) => {
    if (mesh === undefined || !visible[index]) return;
    const { positions, indices, parts, influences, morphs = [] } = meshes[mesh];
    const local = morph(
      positions,
      morphs.map((it) => it.positions),
      weights,
    );
    const isSkinned = bones !== undefined && influences;
    const place = world[index].slice(12, 15);
    // A far place is added afterwards, in 64 bits.
    const shift = !isSkinned && isFar(place) ? place : undefined;
    const points = isSkinned
      ? skin(local, influences, jointPlaces(skins[bones], world))
      : transformPoints(local, shift ? world[index].toSpliced(12, 3, 0, 0, 0) : world[index]);
    for (const { topology, start, count } of parts) {
      if (!topologies.includes(topology)) continue;
      enclose(bounds, points, indices.subarray(start, start + count), shift);
    }
  });
  return isEmpty(bounds) ? null : bounds;
}
