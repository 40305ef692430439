// The studio's lamps, for fragments. The preview lights its model with three's own shaders.
import { vec3 } from 'gl-matrix';
import { STUDIO } from '../../shared/studio.ts';
import { sampleX, sampleY } from './coverage.ts';
import type { Fragments } from './fragments.ts';
import type { Lens } from './projection.ts';
import { mirroredLight } from './room.ts';

const [KEY, FILL] = STUDIO.lamps;
const [KEY_X, KEY_Y, KEY_Z] = KEY.direction.map((part) => part * KEY.strength);
const [FILL_X, FILL_Y, FILL_Z] = FILL.direction.map((part) => part * FILL.strength);
/** The normal at which the key lamp is mirrored into the camera. */
const [HALF_X, HALF_Y, HALF_Z] = vec3.normalize(
  [0, 0, 0],
  vec3.add([0, 0, 0], KEY.direction, [0, 0, 1]),
);
const AROUND = (STUDIO.sky + STUDIO.ground) / 2;
const FROM_ABOVE = (STUDIO.sky - STUDIO.ground) / 2;

export interface Finish {
  metallic: number;
  roughness: number;
  frontSign: number;
  lens: Lens;
}

/**
 * Turns each fragment's linear RGBA into the light that it sends to the camera. The texels are
 * those of a map of roughness and metalness.
 */
export function light(
  { count, areas, columns, rows }: Fragments,
  colors: Float32Array,
  normals: Float32Array,
  { metallic: mostMetallic, roughness: mostRoughness, frontSign, lens }: Finish,
  texels: Float32Array | undefined,
): void {
  for (let at = 0; at < count; at++) {
    let x = normals[at * 3];
    let y = normals[at * 3 + 1];
    let z = normals[at * 3 + 2];
    const side = areas[at] * frontSign > 0 ? 1 : -1;
    const scale = side / (Math.sqrt(x * x + y * y + z * z) || 1);
    x *= scale;
    y *= scale;
    z *= scale;

    const roughness = texels ? (mostRoughness * texels[at * 4 + 1]) / 255 : mostRoughness;
    const metalness = texels ? (mostMetallic * texels[at * 4 + 2]) / 255 : mostMetallic;
    // The rougher a metal, the more it looks like paint.
    const metallic = metalness * (1 - roughness * roughness);
    const roughness4 = squared(squared(roughness > 0.2 ? roughness : 0.2));

    const key = positive(KEY_X * x + KEY_Y * y + KEY_Z * z);
    const fill = positive(FILL_X * x + FILL_Y * y + FILL_Z * z);
    // The GGX highlight, without its shadowing terms.
    const spread = squared(positive(HALF_X * x + HALF_Y * y + HALF_Z * z)) * (roughness4 - 1) + 1;
    const highlight = (key * roughness4) / (4 * spread * spread);
    let tinted = (key + fill + AROUND + FROM_ABOVE * y) * (1 - metallic);
    if (metallic > 0) {
      const across = sampleX(columns[at], rows[at]);
      const mirrored = mirroredLight(lens, across, sampleY(rows[at]), x, y, z, roughness);
      tinted += metallic * (mirrored + highlight);
    }
    const white = highlight * 0.04 * (1 - metallic);
    colors[at * 4] = colors[at * 4] * tinted + white;
    colors[at * 4 + 1] = colors[at * 4 + 1] * tinted + white;
    colors[at * 4 + 2] = colors[at * 4 + 2] * tinted + white;
  }
}

function squared(value: number): number {
  return value * value;
}

/** The value or else zero, without a branch, which would be guessed wrong half of the time. */
function positive(value: number): number {
  return (value + Math.abs(value)) / 2;
}
