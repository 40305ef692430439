// trueSpace's matrices go straight to world space and may shear, which no scene graph can hold.
// So a node takes the object's own axes, which are rigid, and the rest goes into its vertices.
import { mat4, quat, vec3 } from 'gl-matrix';
import type { Quat, Transform } from '../../../shared/model.ts';
import { identityMatrix, toMatrix, type Matrix } from '../../geometry/transforms.ts';
import { isModest } from '../ranges.ts';
import type { LocalAxes, Position } from './chunks/common.ts';

/** Room to work in: a matrix, and its columns. */
const basis = new Float64Array(9);
const [right, up, forward] = [0, 3, 6].map((at) => basis.subarray(at, at + 3));

/** The axes as a rigid placement in the world. Axes that span no space are taken as unturned. */
export function frameOf({ center, x, y }: LocalAxes): Transform {
  vec3.normalize(right, x);
  vec3.normalize(forward, vec3.cross(forward, right, y));
  vec3.cross(up, forward, right);

  const rotation: Quat = [0, 0, 0, 1];
  if (vec3.length(up) > 0.5) {
    quat.normalize(rotation, quat.fromMat3(rotation, basis));
  }
  return { translation: center.every(isModest) ? center : [0, 0, 0], rotation, scale: [1, 1, 1] };
}

export function relativeTo(parent: Transform, frame: Transform): Transform {
  const undo: Quat = [0, 0, 0, 1];
  quat.conjugate(undo, parent.rotation);
  const local: Transform = { translation: [0, 0, 0], rotation: [0, 0, 0, 1], scale: [1, 1, 1] };
  vec3.subtract(local.translation, frame.translation, parent.translation);
  vec3.transformQuat(local.translation, local.translation, undo);
  quat.multiply(local.rotation, undo, frame.rotation);
  return local;
}

/** Takes an object's stored vertices into the space of its frame. */
export function intoFrame(frame: Transform, rows: Position): Matrix {
  const toWorld = identityMatrix();
  for (let row = 0; row < 3; row++)
    for (let column = 0; column < 4; column++) toWorld[column * 4 + row] = rows[row][column];
  const matrix = toMatrix(frame);
  mat4.multiply(matrix, mat4.invert(matrix, matrix) ?? identityMatrix(), toWorld);
  return matrix;
}
