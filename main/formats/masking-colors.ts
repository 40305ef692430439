// Modelling programs draw vertex colours only when a material asks for them, and FBX and Collada
// can't say whether one did. So a set that was never painted, or a game's mask, is saved all the same.
import type { Attribute, Mesh } from '../../shared/model.ts';
import type { ModelBuilder } from './model-builder.ts';

/** Leaves out the colours that could only blacken the model, or wipe out a channel of its texture. */
export function dropMaskingColors(builder: ModelBuilder): void {
  const { meshes, materials } = builder.model;
  const isTextured = ({ parts }: Mesh): boolean =>
    parts.every(({ material }) => material !== null && materials[material].colorMap);
  const colored = meshes.flatMap((mesh) =>
    mesh.colors ? { mesh, kind: kindOf(mesh.colors) } : [],
  );
  // Among meshes of other colours, one that is black all over is a tyre.
  const isUnpainted = colored.every(({ kind }) => kind === 'black');
  const masks = colored.filter(({ mesh, kind }) => isUnpainted || (kind && isTextured(mesh)));
  for (const { mesh } of masks) delete mesh.colors;
  if (masks.length > 0)
    builder.warn('dropped', 'Vertex colours that seem to be a mask, or unpainted, are left out.');
}

/** A mask varies, and never uses one of red, green and blue. One colour all over is a tint. */
function kindOf({ values, indices }: Attribute): 'black' | 'mask' | undefined {
  let [used, varies] = [0, false];
  for (let corner = 0; corner < indices.length && used !== 0b111; corner++) {
    const [at, first] = [indices[corner] * 4, indices[0] * 4];
    for (let channel = 0; channel < 3; channel++) {
      if (values[at + channel] > 0) used |= 1 << channel;
      varies ||= values[at + channel] !== values[first + channel];
    }
  }
  if (used === 0) return 'black';
  return used !== 0b111 && varies ? 'mask' : undefined;
}
