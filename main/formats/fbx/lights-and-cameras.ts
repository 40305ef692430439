import type { Aim, Camera, Light } from '../../../shared/model.ts';
import type { ModelBuilder } from '../model-builder.ts';
import { clampColor, clampUnit, isModest } from '../ranges.ts';
import type { Properties } from './properties.ts';

const LIGHT_AIM: Aim = { forward: [0, -1, 0], up: [0, 0, -1] };
const CAMERA_AIM: Aim = { forward: [1, 0, 0], up: [0, 1, 0] };
const LIGHT_TYPES: Light['type'][] = ['point', 'directional', 'spot'];
const APERTURE = { bothAngles: 0, horizontal: 1, vertical: 2, focalLength: 3 };
const DEGREE = Math.PI / 180;
const USUAL_FOV = 40 * DEGREE;
const MILLIMETRES_PER_INCH = 25.4;
/** How many units a camera without perspective sees across, at a zoom of 1. */
const ORTHOGRAPHIC_WIDTH = 30;

export function toLight(name: string, own: Properties, builder: ModelBuilder): Light {
  const type: Light['type'] | undefined = LIGHT_TYPES[own.number('LightType') ?? 0];
  if (!type) builder.warn('approximated', `Light "${name}" is taken as a plain point light.`);
  const percent = own.number('CastLight') === 0 ? 0 : (own.number('Intensity') ?? 100);
  const light: Light = {
    type: type ?? 'point',
    color: clampColor(own.vector('Color') ?? [1, 1, 1]),
    intensity: isModest(percent) ? Math.max(0, percent / 100) : 1,
    aim: LIGHT_AIM,
  };
  if (type !== 'spot') return light;

  const halfAngle = (names: string[], usual: number): number => {
    const stated = names.find((it) => own.has(it)) ?? names[0];
    return (clampUnit((own.number(stated) ?? usual) / 180) * Math.PI) / 2;
  };
  const outer = halfAngle(['OuterAngle', 'Cone angle', 'ConeAngle'], 45);
  const inner = Math.min(outer, halfAngle(['InnerAngle', 'HotSpot'], 0));
  return { ...light, cone: { inner, outer } };
}

export function toCamera(own: Properties, usualWidth = ORTHOGRAPHIC_WIDTH): Camera {
  const positive = (name: string): number | undefined => {
    const value = own.number(name) ?? 0;
    return value > 1e-9 && isModest(value) ? value : undefined;
  };
  const filmHeight = positive('FilmHeight') ?? 0.612;
  const aspect = (positive('FilmWidth') ?? 0.816) / filmHeight;
  const tangentOf = (name: string): number => Math.tan(((positive(name) ?? NaN) * DEGREE) / 2);
  const tangents = {
    [APERTURE.bothAngles]: tangentOf('FieldOfViewY'),
    [APERTURE.horizontal]: tangentOf('FieldOfView') / aspect,
    [APERTURE.vertical]: tangentOf('FieldOfView'),
    [APERTURE.focalLength]:
      (filmHeight * MILLIMETRES_PER_INCH) / 2 / (positive('FocalLength') ?? NaN),
  };
  const fov = 2 * Math.atan(tangents[own.number('ApertureMode') ?? APERTURE.vertical]);
  const camera = { verticalFov: fov > 1e-4 && fov < 3.14 ? fov : USUAL_FOV, aim: CAMERA_AIM };
  if (own.number('CameraProjectionType') !== 1) return camera;
  const width = usualWidth * (positive('OrthoZoom') ?? 1);
  return { ...camera, orthographic: { width, height: width / aspect } };
}
