import type { Material, Model } from '../../shared/model.ts';
import type { Picture } from '../images/picture.ts';
import { sampleBilinear } from '../images/pixels.ts';
import { solidPattern } from './solid-patterns.ts';

export type Pictures = (reference: number) => Picture | undefined;

/** Given x, y, z, u and v as the Model has them, writes a display colour and opacity into `out`. */
export type Paint = (point: Float32Array, out: Float32Array) => void;

/** Whether glTF has no way to say what the material looks like, short of a picture made for it. */
export function needsBaking({ solid, patches }: Material): boolean {
  return solid !== undefined || patches !== undefined;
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
