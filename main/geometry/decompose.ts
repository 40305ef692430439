import { quat, vec3 } from 'gl-matrix';
import type { Quat, Transform, Vec3 } from '../../shared/model.ts';
import { isMirrored, type Matrix } from './transforms.ts';

type Axes = [Vec3, Vec3, Vec3];

/** The cosine between two axes that still count as square: files round their numbers. */
const SQUARE_ENOUGH = 1e-4;
const QUITE_SQUARE = 1e-12;
const MOST_SWEEPS = 8;
const PAIRS = [
  [0, 1],
  [0, 2],
  [1, 2],
];

/**
 * The transforms whose product is the matrix, the outer first. One is enough unless the matrix
 * shears. It is then a rotation within a scaled rotation, by its singular values.
 */
export function decompose(matrix: Matrix): [Transform] | [Transform, Transform] {
  const axes = axesOf(matrix);
  const translation = columnOf(matrix, 3);
  const mirrors = isMirrored(matrix);
  if (areSquare(axes, SQUARE_ENOUGH)) return [fromSquareAxes(axes, translation, mirrors)];

  const [x, y, z, w] = rotationOf(squareUp(axes));
  return [
    fromSquareAxes(axes, translation, mirrors),
    { translation: [0, 0, 0], rotation: [-x, -y, -z, w], scale: [1, 1, 1] },
  ];
}

export function axesOf(matrix: Matrix): Axes {
  return [columnOf(matrix, 0), columnOf(matrix, 1), columnOf(matrix, 2)];
}

function columnOf(matrix: Matrix, column: number): Vec3 {
  return [matrix[column * 4], matrix[column * 4 + 1], matrix[column * 4 + 2]];
}

export function areSquare(axes: Axes, mostCosine: number): boolean {
  return PAIRS.every(([a, b]) => {
    const most = mostCosine * vec3.length(axes[a]) * vec3.length(axes[b]);
    return !(Math.abs(vec3.dot(axes[a], axes[b])) > most);
  });
}

/** Jacobi's method: turns pairs of axes, in place, until all are square. Gives the whole turn. */
function squareUp(axes: Axes): Axes {
  const turn: Axes = [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ];
  for (let sweep = 0; sweep < MOST_SWEEPS && !areSquare(axes, QUITE_SQUARE); sweep++) {
    for (const [a, b] of PAIRS) {
      const excess = vec3.squaredLength(axes[a]) - vec3.squaredLength(axes[b]);
      const angle = Math.atan2(2 * vec3.dot(axes[a], axes[b]), excess) / 2;
      const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
      turnPair(axes[a], axes[b], cos, sin);
      turnPair(turn[a], turn[b], cos, sin);
    }
  }
  return turn;
}

function turnPair(first: Vec3, second: Vec3, cos: number, sin: number): void {
  for (let i = 0; i < 3; i++) {
    const before = first[i];
    first[i] = before * cos + second[i] * sin;
    second[i] = second[i] * cos - before * sin;
  }
}

function fromSquareAxes(axes: Axes, translation: Vec3, mirrors: boolean): Transform {
  const scale = axes.map((axis) => vec3.length(axis)) as Vec3;
  const least = Math.max(...scale) * 1e-12;
  if (mirrors) scale[0] = -scale[0];
  const units = axes.map((axis, i) =>
    Math.abs(scale[i]) > least ? (axis.map((value) => value / scale[i]) as Vec3) : undefined,
  );
  return { translation, rotation: rotationOf(completed(units)), scale };
}

/** A flattened object lacks some axes, and any that make a right-handed set will do. */
function completed(units: (Vec3 | undefined)[]): Axes {
  const first = Math.max(
    0,
    units.findIndex((unit) => unit !== undefined),
  );
  const [second, third] = [(first + 1) % 3, (first + 2) % 3];
  const a = (units[first] ??= [1, 0, 0]);
  const helper = units[third] ?? (Math.abs(a[2]) < 0.9 ? [0, 0, 1] : [1, 0, 0]);
  units[third] ??= unitCross(a, (units[second] ??= unitCross(helper, a)));
  units[second] ??= unitCross(helper, a);
  return units as Axes;
}

function unitCross(a: Vec3, b: Vec3): Vec3 {
  const product: Vec3 = [0, 0, 0];
  vec3.normalize(product, vec3.cross(product, a, b));
  return product;
}

function rotationOf([x, y, z]: Axes): Quat {
  const rotation: Quat = [0, 0, 0, 1];
  quat.normalize(
    rotation,
    quat.fromMat3(rotation, [x[0], x[1], x[2], y[0], y[1], y[2], z[0], z[1], z[2]]),
  );
  return rotation;
}
