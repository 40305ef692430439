// From a diffuse colour, a specular colour and a glossiness to the metal and roughness that look
// most like them. All colours here are linear.
import type { Vec3 } from '../../shared/model.ts';
import type { Picture } from '../images/picture.ts';
import { byteToLinear, linearToByte } from '../images/srgb-tables.ts';
import { largestOf, renamed, stretched } from './derived-pictures.ts';

export interface SpecularLook {
  diffuse: Vec3;
  specular: Vec3;
  glossiness: number;
}

/** How much light everything but metal reflects head-on. */
const PLAIN_REFLECTANCE = 0.04;

/** Writes the base colour into `color`, and gives the metalness. */
export function toMetallic(diffuse: Vec3, specular: Vec3, color: Vec3): number {
  const unreflected = 1 - Math.max(specular[0], specular[1], specular[2]);
  const shine = lightness(specular);
  // The metalness at which both models reflect the same share of light is a quadratic's root.
  const a = PLAIN_REFLECTANCE;
  const b = (lightness(diffuse) * unreflected) / (1 - a) + shine - 2 * a;
  const root = shine <= a ? 0 : (Math.sqrt(b * b - 4 * a * (a - shine)) - b) / (2 * a);
  const metallic = Math.min(1, root);
  for (let c = 0; c < 3; c++) {
    const asPlain = (diffuse[c] * unreflected) / (1 - a) / Math.max(1 - metallic, 1e-6);
    const asMetal = (specular[c] - a * (1 - metallic)) / Math.max(metallic, 1e-6);
    color[c] = Math.min(1, Math.max(0, asPlain + (asMetal - asPlain) * metallic ** 2));
  }
  return metallic;
}

export function mayBeMetal({ specular }: SpecularLook): boolean {
  return lightness(specular) > PLAIN_REFLECTANCE;
}

/** The same, for each pixel. The look's numbers are part of the pictures that it gives. */
export function toMetallicPictures(
  look: SpecularLook,
  diffuseMap: Picture | undefined,
  specularMap: Picture | undefined,
): { colors: Picture; metallicRoughness: Picture } {
  const size = largestOf([diffuseMap, specularMap]);
  const colors = new Uint8Array(stretched(diffuseMap, size));
  const shines = stretched(specularMap, size);
  const packed = stretched(undefined, size);
  const [diffuse, specular, color] = [0, 1, 2].map((): Vec3 => [0, 0, 0]);
  for (let at = 0; at < colors.length; at += 4) {
    for (let c = 0; c < 3; c++) {
      diffuse[c] = look.diffuse[c] * byteToLinear(colors[at + c]);
      specular[c] = look.specular[c] * byteToLinear(shines[at + c]);
    }
    packed[at + 1] = 255.5 - look.glossiness * shines[at + 3];
    packed[at + 2] = toMetallic(diffuse, specular, color) * 255 + 0.5;
    for (let c = 0; c < 3; c++) colors[at + c] = linearToByte(color[c]);
  }
  const source = diffuseMap ?? specularMap;
  return {
    colors: { name: renamed(source, 'colour'), pixels: { ...size, data: colors } },
    metallicRoughness: { name: renamed(source, 'metal-rough'), pixels: { ...size, data: packed } },
  };
}

function lightness(color: Vec3): number {
  return Math.sqrt(0.299 * color[0] ** 2 + 0.587 * color[1] ** 2 + 0.114 * color[2] ** 2);
}
