import { mat3, mat4 } from 'gl-matrix';
import type { ModelNode, Transform, Vec3 } from '../../shared/model.ts';
import { floats } from './pooled.ts';

/** Column-major 4x4. A plain array keeps 64 bits, where gl-matrix would make 32. */
export type Matrix = number[];

export function identityMatrix(): Matrix {
  return [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
}

export function identityTransform(): Transform {
  return { translation: [0, 0, 0], rotation: [0, 0, 0, 1], scale: [1, 1, 1] };
}

export function multiply(a: Matrix, b: Matrix): Matrix {
  const product = identityMatrix();
  mat4.multiply(product, a, b);
  return product;
}

export function toMatrix({ translation, rotation, scale }: Transform): Matrix {
  const matrix = identityMatrix();
  mat4.fromRotationTranslationScale(matrix, rotation, translation, scale);
  return matrix;
}

export function isMirrored(matrix: Matrix): boolean {
  return mat4.determinant(matrix) < 0;
}

export function worldMatrices(nodes: (Transform & Pick<ModelNode, 'parent'>)[]): Matrix[] {
  const matrices: Matrix[] = [];
  for (const node of nodes) {
    const local = toMatrix(node);
    matrices.push(node.parent === null ? local : multiply(matrices[node.parent], local));
  }
  return matrices;
}

/** Whether each node is shown, given that hiding is inherited. */
export function visibilities(nodes: Pick<ModelNode, 'parent' | 'hidden'>[]): boolean[] {
  const visible: boolean[] = [];
  for (const { hidden, parent } of nodes) {
    visible.push(!hidden && (parent === null || visible[parent]));
  }
  return visible;
}

/** V8 stores a plain array in one of several ways, and would check which at every point. */
const matrixInHand = new Float64Array(16);

/** `moved` may be the points themselves. */
export function transformPoints(
  points: Float32Array,
  matrix: Matrix,
  moved = floats(points.length),
): Float32Array {
  const m = matrixInHand;
  m.set(matrix);
  for (let i = 0; i < points.length; i += 3) {
    const x = points[i];
    const y = points[i + 1];
    const z = points[i + 2];
    moved[i] = m[0] * x + m[4] * y + m[8] * z + m[12];
    moved[i + 1] = m[1] * x + m[5] * y + m[9] * z + m[13];
    moved[i + 2] = m[2] * x + m[6] * y + m[10] * z + m[14];
  }
  return moved;
}

/** Turns normals as the matrix turns surfaces, but for their length. */
export function normalMatrix(matrix: Matrix): Matrix {
  // The adjugate is the inverse but for its size, and exists even for a flattened object.
  const m = [0, 0, 0, 0, 0, 0, 0, 0, 0];
  mat3.adjoint(m, mat3.fromMat4(m, matrix));
  const scale = (isMirrored(matrix) ? -1 : 1) / (Math.hypot(...m) || 1);
  const transposed = [m[0], m[3], m[6], 0, m[1], m[4], m[7], 0, m[2], m[5], m[8], 0, 0, 0, 0, 1];
  return transposed.map((value) => value * scale);
}

export function transformDirection([x, y, z]: Vec3, m: Matrix): Vec3 {
  return [
    m[0] * x + m[4] * y + m[8] * z,
    m[1] * x + m[5] * y + m[9] * z,
    m[2] * x + m[6] * y + m[10] * z,
  ];
}
