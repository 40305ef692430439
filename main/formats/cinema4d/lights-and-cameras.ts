import type { Aim, Camera, Light } from '../../../shared/model.ts';
import type { ModelBuilder } from '../model-builder.ts';
import { clampColor, clampUnit, isModest } from '../ranges.ts';
import type { camera, light } from './object-chunks.ts';
import type { FieldsOf } from './records.ts';

const ALONG_Z: Aim = { forward: [0, 0, 1], up: [0, 1, 0] };

/** Millimetres: film that is 36 wide, in the 4:3 frame of the time. */
const FILM_HEIGHT = 27;
const USUAL_FOCAL_LENGTH = 50;

export function toLight(
  fields: FieldsOf<typeof light>,
  name: string,
  builder: ModelBuilder,
): Light {
  const { intensity = 1, spot, parallel } = fields;
  const losses = [
    spot && parallel && 'beam radius',
    fields.falloff && 'falloff distance',
    fields.visibleLight.label !== 'none' && 'visible glow',
    (fields.lensGlow || fields.lensReflections) && 'lens flare',
  ].filter(Boolean);
  if (losses.length > 0) {
    builder.warn('approximated', `Light "${name}" lacks its ${losses.join(', ')}.`);
  }

  const shines = !fields.castsNoLight && intensity > 0 && isModest(intensity);
  const common = {
    color: clampColor(fields.color),
    intensity: shines ? intensity : 0,
    aim: ALONG_Z,
  };
  if (parallel) return { ...common, type: 'directional' };
  if (!spot) return { ...common, type: 'point' };
  const outer = (clampUnit(fields.spotAngle / Math.PI) * Math.PI) / 2;
  return { ...common, type: 'spot', cone: { inner: fields.softCone ? 0 : outer, outer } };
}

export function toCamera(
  { focalLength, depthOfField }: FieldsOf<typeof camera>,
  name: string,
  builder: ModelBuilder,
): Camera {
  if (depthOfField.label !== 'none') {
    builder.warn('approximated', `Camera "${name}" lacks its depth of field.`);
  }
  const isSound = focalLength > 0.01 && isModest(focalLength);
  if (!isSound) builder.warn('damaged', `The focal length of "${name}" is corrupt, and was reset.`);
  const lens = isSound ? focalLength : USUAL_FOCAL_LENGTH;
  return { verticalFov: 2 * Math.atan(FILM_HEIGHT / 2 / lens), aim: ALONG_Z };
}
