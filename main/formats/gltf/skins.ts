import type { Skin } from '../../../shared/model.ts';
import { identityMatrix } from '../../geometry/transforms.ts';
import { salvage, titled, type GltfReading } from './reading.ts';

/** One that is damaged has no matrices, and is then not applied. */
export function readSkins(
  { gltf, accessors, builder }: GltfReading,
  placed: (number | undefined)[],
): Skin[] {
  return gltf.skins.map(({ name, joints, inverseBindMatrices: accessor }, index) => {
    const matrices = salvage(builder, titled('Skin', name, index), () =>
      accessor === undefined
        ? Float32Array.from(joints.flatMap(identityMatrix))
        : accessors.floats(accessor, 16).subarray(0, joints.length * 16),
    );
    return {
      name,
      joints: joints.map((joint) => placed[joint] ?? -1),
      inverseBindMatrices: matrices ?? new Float32Array(),
    };
  });
}
