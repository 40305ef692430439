import { vec3 } from 'gl-matrix';
import type { Material, Model, Vec3 } from '../../shared/model.ts';
import type { Picture } from '../images/picture.ts';
import { sampleBilinear } from '../images/pixels.ts';
import { PIXELS_PER_UNIT, solidPattern } from './solid-patterns.ts';

export type Pictures = (reference: number) => Picture | undefined;

/** Given x, y, z, u and v as the Model has them, writes a display colour and opacity into `out`. */
export type Paint = (point: Float32Array, out: Float32Array) => void;

/** Whether glTF has no way to say what the material looks like, short of a picture made for it. */
export function needsBaking({ solid, patches }: Material): boolean {
  return solid !== undefined || patches !== undefined;
}

/**
 * The side of the smallest picture that shows all the detail of some triangles' paint, given the
 * point at each corner. A small part of a coarse pattern needs few pixels.
 */
export function sideToShow({ solid, patches, colorMap }: Material, points: Float32Array): number {
  if (!solid || patches || colorMap) return Infinity;
  const [a, b, c]: Vec3[] = [0, 1, 2].map(() => [0, 0, 0]);
  const place = (corner: Vec3, at: number): unknown =>
    vec3.multiply(corner, points.subarray(at, at + 3), solid.scale);
  let cellArea = 0;
  for (let at = 0; at < points.length; at += 15) {
    [a, b, c].forEach((corner, i) => place(corner, at + i * 5));
    cellArea += vec3.length(vec3.cross(b, vec3.subtract(b, b, a), vec3.subtract(c, c, a)));
  }
  return 2 ** Math.max(4, Math.ceil(Math.log2(Math.sqrt(cellArea) * PIXELS_PER_UNIT)) || 0);
}

export function paintOf(model: Model, material: Material, pictures: Pictures): Paint {
  const base = basePaint(model, material, pictures);
  const patches = (material.patches ?? []).map((patch) => ({
    ...patch,
    paint: basePaint(model, model.materials[patch.material], pictures),
  }));
  if (patches.length === 0) return base;
  const within = new Float32Array(5);
  return (point, out) => {
    for (let i = patches.length - 1; i >= 0; i--) {
      const { min, max, paint } = patches[i];
      // A patch's own picture spans the patch.
      within.set(point);
      within[3] = (point[3] - min[0]) / (max[0] - min[0]);
      within[4] = (point[4] - min[1]) / (max[1] - min[1]);
      if (within[3] >= 0 && within[3] <= 1 && within[4] >= 0 && within[4] <= 1)
        return paint(within, out);
    }
    base(point, out);
  };
}

function basePaint({ conventions }: Model, material: Material, pictures: Pictures): Paint {
  const { color, opacity, solid, colorMap } = material;
  const pattern = solid && solidPattern(solid);
  const pixels = colorMap && pictures(colorMap.reference)?.pixels;
  const down = conventions.uvOrigin === 'top' ? 1 : -1;
  const texel = new Float32Array(4);
  return (point, out) => {
    if (pattern) pattern(point, out);
    else for (let c = 0; c < 3; c++) out[c] = color[c];
    out[3] = opacity;
    if (!colorMap || !pixels) return;

    const { offset, repeat, blend } = colorMap;
    const v = point[4] * repeat[1] + offset[1];
    sampleBilinear(pixels, point[3] * repeat[0] + offset[0], v * down, texel);
    const cover = blend === 'overlay' ? texel[3] / 255 : 1;
    for (let c = 0; c < 3; c++) {
      const above = (texel[c] / 255) * (blend === 'multiply' ? out[c] : 1);
      out[c] += (above - out[c]) * cover;
    }
    if (blend !== 'overlay') out[3] *= texel[3] / 255;
  };
}
