// Modelling programs draw vertex colours only when a material asks for them, and FBX and Collada
// can't say whether one did. So a set that was never painted, or a game's mask, is saved all the same.
import type { Attribute, Mesh } from '../../shared/model.ts';
import type { ModelBuilder } from './model-builder.ts';

/** Leaves out the colours that would only blacken the model, and marks the masks. */
export function sortOutMasks(builder: ModelBuilder): void {
  const { meshes, materials } = builder.model;
  const isTextured = ({ uvs, parts }: Mesh): boolean =>
    uvs !== undefined && parts.every(({ material }) => materials[material ?? -1]?.colorMap);
  const kinds = meshes.map(({ colors }) => (colors ? kindOf(colors) : 'none'));
  // Among meshes of other colours, one that is black all over is a tyre.
  const isUnpainted = kinds.every((kind) => kind === 'black' || kind === 'none');
  let hasDropped = false;
  for (const [index, mesh] of meshes.entries()) {
    if (kinds[index] === 'black' && (isUnpainted || isTextured(mesh))) {
      delete mesh.colors;
      hasDropped = true;
    } else if (kinds[index] === 'mask' && mesh.colors && isTextured(mesh)) {
      mesh.colors.isMask = true;
    }
  }
  if (hasDropped) builder.warn('dropped', 'Vertex colours that are black all over are left out.');
}

/** A mask varies, and never uses one of red, green and blue. One colour all over is a tint. */
function kindOf({ values, indices }: Attribute): 'black' | 'mask' | 'paint' {
  const first = indices[0] * 4;
  let [used, varies, fades] = [0, false, false];
  for (let corner = 0; corner < indices.length && used !== 0b111; corner++) {
    const at = indices[corner] * 4;
    for (let channel = 0; channel < 3; channel++) {
      if (values[at + channel] > 0) used |= 1 << channel;
      varies ||= values[at + channel] !== values[first + channel];
    }
    fades ||= values[at + 3] !== values[first + 3];
  }
  if (used === 0) return fades ? 'paint' : 'black';
  return varies && used !== 0b111 ? 'mask' : 'paint';
}
