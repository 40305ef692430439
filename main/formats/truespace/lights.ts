import type { Aim, Camera, Light } from '../../../shared/model.ts';
import type { ModelBuilder } from '../model-builder.ts';
import { clampColor, clampUnit, isModest } from '../ranges.ts';
import type { LocalAxes } from './chunks/common.ts';
import type { light } from './chunks/lights.ts';

const ALONG_Z: Aim = { forward: [0, 0, 1], up: [0, 1, 0] };
/** A camera's zoom is its scale along z, by a rule that the spec doesn't give. */
const USUAL_FOV = (40 * Math.PI) / 180;

export function toLight(fields: ReturnType<typeof light>, builder: ModelBuilder): Light {
  const kind = fields.type.label;
  if (fields.projector) builder.addReference(fields.projector, 'projector');

  // Brightness is stored in the colour, which can exceed 1.
  const brightest = Math.max(...fields.color);
  const intensity = brightest > 1 && isModest(brightest) ? brightest : 1;
  const common = {
    color: clampColor(fields.color.map((part) => part / intensity)),
    intensity,
    aim: ALONG_Z,
  };

  if (kind === 'Infinite') return { ...common, type: 'directional' };
  if (kind === 'Local') return { ...common, type: 'point' };
  const isSpot = kind === 'Spot' || kind === 'Projector';
  const type = isSpot ? 'spot' : kind === 'Area' ? 'point' : 'directional';
  if (kind !== 'Spot') {
    const what = kind === 'unknown' ? 'Sky' : kind;
    builder.warn(
      'approximated',
      `${what} light "${fields.name}" is taken as a plain ${type} light.`,
    );
  }
  if (!isSpot) return { ...common, type };
  const halfAngle = (degrees: number): number => (clampUnit(degrees / 180) * Math.PI) / 2;
  const cone = { inner: halfAngle(fields.innerAngle), outer: halfAngle(fields.coneAngle) };
  return { ...common, type, cone };
}

/** The spec doesn't say whether y is a camera's top or its bottom; few are held upside down. */
export function toCamera(axes: LocalAxes): Camera {
  return { verticalFov: USUAL_FOV, aim: { ...ALONG_Z, up: [0, axes.y[2] < 0 ? -1 : 1, 0] } };
}
