import type { Camera, Light, Vec3 } from '../../../shared/model.ts';
import { ALONG_MINUS_Z } from '../conventions.ts';
import { clampColor, isModest } from '../ranges.ts';
import type { XmlElement } from '../xml/element.ts';
import { numbersOf } from '../xml/numbers.ts';
import { numberIn } from './document.ts';

const radians = (degrees: number): number => (degrees * Math.PI) / 180;

/** Gives nothing for an ambient light, which is no object in the Model. */
export function readLight(light: XmlElement): Light | undefined {
  const common = light.child('technique_common');
  const type = (['directional', 'point', 'spot'] as const).find((it) => common?.child(it));
  if (!type) return undefined;
  const kind = common?.child(type);
  const read: Light = { type, color: colorOf(kind), intensity: 1, aim: ALONG_MINUS_Z };
  if (type !== 'spot') return read;
  const cone = Math.min(180, Math.max(1, numberIn(kind?.child('falloff_angle')) ?? 180));
  const outer = radians(cone / 2);
  const isSoft = (numberIn(kind?.child('falloff_exponent')) ?? 0) > 0;
  return { ...read, cone: { inner: outer * (isSoft ? 0.5 : 0.95), outer } };
}

export function readAmbient(light: XmlElement): Vec3 | undefined {
  const ambient = light.child('technique_common', 'ambient');
  return ambient && colorOf(ambient);
}

/** Exporters multiply the colour by an energy in their own units, which is taken out again. */
function colorOf(kind: XmlElement | undefined): Vec3 {
  const [red = 1, green = 1, blue = 1] = numbersOf(kind?.child('color')?.text);
  return clampColor([red, green, blue].map((it) => it / Math.max(1, red, green, blue)));
}

export function readCamera(camera: XmlElement): Camera {
  const lens = camera.child('optics', 'technique_common')?.children[0];
  const positive = (name: string): number | undefined => {
    const value = numberIn(lens?.child(name)) ?? 0;
    return value > 1e-9 && isModest(value) ? value : undefined;
  };
  const aspect = positive('aspect_ratio') ?? 1;
  const [xfov, yfov] = ['xfov', 'yfov'].map((name) => {
    const degrees = positive(name);
    return degrees && radians(Math.min(179, degrees));
  });
  const verticalFov = yfov ?? (xfov ? 2 * Math.atan(Math.tan(xfov / 2) / aspect) : radians(45));
  if (lens?.name !== 'orthographic') return { verticalFov, aim: ALONG_MINUS_Z };
  const halfHeight = positive('ymag') ?? (positive('xmag') ?? 1) / aspect;
  const halfWidth = positive('xmag') ?? halfHeight * aspect;
  return {
    verticalFov,
    orthographic: { width: 2 * halfWidth, height: 2 * halfHeight },
    aim: ALONG_MINUS_Z,
  };
}
