// What morphs and bones do to a mesh's vertices.
import type { Influences, Skin } from '../../shared/model.ts';
import { multiply, type Matrix } from './transforms.ts';

/** The values with each list of offsets added by its weight. Not a copy, if that changes nothing. */
export function morph(
  values: Float32Array,
  offsets: (Float32Array | undefined)[],
  weights: number[] = [],
): Float32Array {
  let morphed = values;
  offsets.forEach((offset, index) => {
    const weight = weights[index];
    if (offset && weight) morphed = morphed.map((value, at) => value + offset[at] * weight);
  });
  return morphed;
}

/** Asked only for the joints that a mesh uses: thousands of pieces may share one large skin. */
export type JointMatrix = (joint: number) => Matrix;

/** From the mesh's space to the world. */
export function jointPlaces({ joints, inverseBindMatrices }: Skin, world: Matrix[]): JointMatrix {
  return (joint) =>
    multiply(world[joints[joint]], [...inverseBindMatrices.subarray(joint * 16, joint * 16 + 16)]);
}

export function skin(
  values: Float32Array,
  { joints, weights }: Influences,
  matrixOf: JointMatrix,
): Float32Array {
  const matrices: (Matrix | undefined)[] = [];
  const skinned = new Float32Array(values.length);
  for (let at = 0, first = 0; at < values.length; at += 3, first += 4) {
    const x = values[at];
    const y = values[at + 1];
    const z = values[at + 2];
    for (let influence = first; influence < first + 4; influence++) {
      const weight = weights[influence];
      if (weight === 0) continue;
      const m = (matrices[joints[influence]] ??= matrixOf(joints[influence]));
      skinned[at] += weight * (m[0] * x + m[4] * y + m[8] * z + m[12]);
      skinned[at + 1] += weight * (m[1] * x + m[5] * y + m[9] * z + m[13]);
      skinned[at + 2] += weight * (m[2] * x + m[6] * y + m[10] * z + m[14]);
    }
  }
  return skinned;
}
