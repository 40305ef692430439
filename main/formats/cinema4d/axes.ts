import { quat } from 'gl-matrix';
import type { Quat, Transform } from '../../../shared/model.ts';
import type { Axes } from './object-chunks.ts';

/** Banks, then pitches, then heads. A positive heading turns z towards -x, and pitch lifts it. */
export function toTransform({
  position,
  scale,
  rotation: [heading, pitch, bank],
}: Axes): Transform {
  const rotation: Quat = [0, 0, 0, 1];
  quat.rotateY(rotation, rotation, -heading);
  quat.rotateX(rotation, rotation, -pitch);
  quat.rotateZ(rotation, rotation, -bank);
  return { translation: position, rotation, scale };
}
