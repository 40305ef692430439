import { mat4, vec3 } from 'gl-matrix';
import type { Vec3 } from '../../../shared/model.ts';
import { identityMatrix, multiply, type Matrix } from '../../geometry/transforms.ts';
import type { XmlElement } from '../xml/element.ts';
import { numbersOf } from '../xml/numbers.ts';

/** One of the elements whose product places a node. */
export interface Step {
  element: XmlElement;
  values: number[];
}

const RADIANS_PER_DEGREE = Math.PI / 180;
const vectorAt = (values: number[], at: number): Vec3 => [
  values[at],
  values[at + 1],
  values[at + 2],
];

/** Each writes into an identity matrix. */
const STEPS = new Map<string, (out: Matrix, values: number[]) => unknown>([
  ['matrix', (out, values) => mat4.copy(out, fromRows(values))],
  ['translate', (out, values) => mat4.fromTranslation(out, vectorAt(values, 0))],
  ['scale', (out, values) => mat4.fromScaling(out, vectorAt(values, 0))],
  ['rotate', (out, it) => mat4.fromRotation(out, it[3] * RADIANS_PER_DEGREE, vectorAt(it, 0))],
  ['lookat', (out, it) => mat4.targetTo(out, vectorAt(it, 0), vectorAt(it, 3), vectorAt(it, 6))],
  ['skew', (out, it) => skew(out, it[0] * RADIANS_PER_DEGREE, vectorAt(it, 1), vectorAt(it, 4))],
]);

export function isStep({ name }: XmlElement): boolean {
  return STEPS.has(name);
}

export function stepsOf(node: XmlElement): Step[] {
  return node.children
    .filter(isStep)
    .map((element) => ({ element, values: numbersOf(element.text) }))
    .filter(({ values }) => values.length > 0);
}

export function matrixOf({ element, values }: Step): Matrix {
  const matrix = identityMatrix();
  STEPS.get(element.name)?.(matrix, values);
  return matrix;
}

export function productOf(steps: Step[]): Matrix {
  return steps.map(matrixOf).reduce(multiply, identityMatrix());
}

/** Collada writes a matrix row by row. Its last row is taken as 0 0 0 1, whatever was rounded. */
export function fromRows(values: ArrayLike<number>, at = 0): Matrix {
  return identityMatrix().map((unit, i) =>
    i % 4 === 3 ? unit : values[at + (i % 4) * 4 + (i >> 2)],
  );
}

/** RenderMan's skew: points slide along one axis until the other has turned by the angle. */
function skew(out: Matrix, angle: number, turned: Vec3, along: Vec3): void {
  vec3.normalize(along, along);
  const rise = vec3.dot(turned, along);
  const across = vec3.scaleAndAdd([0, 0, 0], turned, along, -rise);
  const run = vec3.length(across);
  if (!(run > 0)) return;
  const slide = (Math.tan(Math.atan2(rise, run) + angle) - rise / run) / run;
  for (let column = 0; column < 3; column++) {
    for (let row = 0; row < 3; row++) out[column * 4 + row] += slide * along[row] * across[column];
  }
}
