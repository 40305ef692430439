import { mat3, mat4, vec3 } from 'gl-matrix';
import type { Topology, Vec3 } from '../../shared/model.ts';
import { STUDIO } from '../../shared/studio.ts';
import { isEmpty } from '../geometry/measure.ts';
import {
  identityMatrix,
  isMirrored,
  multiply,
  transformPoints,
  worldMatrices,
  type Matrix,
} from '../geometry/transforms.ts';
import type { Scene, Surface } from '../scene/scene.ts';
import { boundsOf, worthFraming } from './framing.ts';

/** One instance of a primitive, as the camera sees it. */
export interface Batch {
  topology: Topology;
  indices: Uint32Array;
  /** Pixels across, pixels down, and nearness, which is the reciprocal of depth. */
  points: Float32Array;
  /** In the camera's space, and of any length. */
  normals?: Float32Array;
  uvs?: Float32Array;
  uvs2?: Float32Array;
  colors?: Float32Array;
  surface: Surface;
  /** The sign of a triangle's area in the picture when its front is to the camera. */
  frontSign: 1 | -1;
}

/** How much of the picture's side the model fills. */
const FILL = 0.9;

/** Looks at the scene from its viewpoint, and fits what it sees into the picture. */
export function project(scene: Scene, size: number): Batch[] {
  const turn = identityMatrix();
  mat4.lookAt(turn, scene.viewpoint, [0, 0, 0], [0, 1, 0]);
  turn.fill(0, 12, 15);

  const world = worldMatrices(scene.nodes);
  const batches = scene.nodes.flatMap(({ primitives = [] }, node) => {
    const toCamera = multiply(turn, world[node]);
    return primitives.map((primitive): Batch => ({
      ...primitive,
      points: transformPoints(primitive.positions, toCamera),
      normals: primitive.normals && transformPoints(primitive.normals, normalMatrix(toCamera)),
      // The picture's y runs down, which mirrors everything once more.
      frontSign: isMirrored(toCamera) ? 1 : -1,
    }));
  });
  const framed = worthFraming(batches);
  return applyPerspective(batches, framed) && fitInto(batches, framed, size) ? batches : [];
}

function normalMatrix(matrix: Matrix): Matrix {
  // The adjugate is the inverse but for its size, and exists even for a flattened object.
  const m = [0, 0, 0, 0, 0, 0, 0, 0, 0];
  mat3.adjoint(m, mat3.fromMat4(m, matrix));
  const scale = (isMirrored(matrix) ? -1 : 1) / Math.hypot(...m);
  return [m[0], m[3], m[6], 0, m[1], m[4], m[7], 0, m[2], m[5], m[8], 0, 0, 0, 0, 1].map(
    (value) => value * scale,
  );
}

function applyPerspective(batches: Batch[], framed: Batch[]): boolean {
  const bounds = boundsOf(framed);
  const radius = vec3.distance(bounds.min, bounds.max) / 2 || 1;
  if (isEmpty(bounds) || !Number.isFinite(radius)) return false;
  const centre: Vec3 = [0, 0, 0];
  vec3.lerp(centre, bounds.min, bounds.max, 0.5);
  const distance = 1 / Math.sin((STUDIO.verticalFovDegrees * Math.PI) / 360);

  for (const { points } of batches) {
    for (let at = 0; at < points.length; at += 3) {
      const nearness = 1 / Math.max(0.05, distance - (points[at + 2] - centre[2]) / radius);
      points[at] = ((points[at] - centre[0]) / radius) * nearness;
      points[at + 1] = ((centre[1] - points[at + 1]) / radius) * nearness;
      points[at + 2] = nearness;
    }
  }
  return true;
}

function fitInto(batches: Batch[], framed: Batch[], size: number): boolean {
  const { min, max } = boundsOf(framed);
  const scale = (size * FILL) / (Math.max(max[0] - min[0], max[1] - min[1]) || 1);
  const [centreX, centreY] = [(min[0] + max[0]) / 2, (min[1] + max[1]) / 2];
  for (const { points } of batches) {
    for (let at = 0; at < points.length; at += 3) {
      points[at] = (points[at] - centreX) * scale + size / 2;
      points[at + 1] = (points[at + 1] - centreY) * scale + size / 2;
    }
  }
  return Number.isFinite(scale);
}

/** Lines and points as thin rectangles, so that there are only triangles to draw. */
export function asTriangles(batch: Batch, size: number): Batch {
  if (batch.topology === 'triangles') return batch;
  const step = batch.topology === 'lines' ? 2 : 1;
  const reach = Math.max(0.5, size / (step === 2 ? 340 : 220));
  const count = Math.floor(batch.indices.length / step);
  const points = new Float32Array(count * 12);
  const colors = batch.colors && new Float32Array(count * 16);
  const indices = new Uint32Array(count * 6);

  for (let item = 0; item < count; item++) {
    const ends = [batch.indices[item * step], batch.indices[item * step + step - 1]];
    const [dx, dy] = [0, 1].map(
      (i) => batch.points[ends[1] * 3 + i] - batch.points[ends[0] * 3 + i],
    );
    const length = Math.hypot(dx, dy);
    const [alongX, alongY] =
      length > 0 ? [(dx * reach) / length, (dy * reach) / length] : [reach, 0];
    for (let corner = 0; corner < 4; corner++) {
      const from = ends[corner >> 1];
      const ahead = corner < 2 ? -1 : 1;
      const aside = corner % 2 === 0 ? -1 : 1;
      const to = item * 4 + corner;
      points[to * 3] = batch.points[from * 3] + alongX * ahead - alongY * aside;
      points[to * 3 + 1] = batch.points[from * 3 + 1] + alongY * ahead + alongX * aside;
      // A little nearer, so that a line wins over the surface that it lies on.
      points[to * 3 + 2] = batch.points[from * 3 + 2] * 1.002;
      colors?.set(batch.colors?.subarray(from * 4, from * 4 + 4) ?? [], to * 4);
    }
    indices.set(
      [0, 1, 2, 2, 1, 3].map((corner) => item * 4 + corner),
      item * 6,
    );
  }
  const surface = { ...batch.surface, doubleSided: true, map: undefined };
  return { topology: 'triangles', indices, points, colors, surface, frontSign: 1 };
}
