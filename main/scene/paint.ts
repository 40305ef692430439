import { vec3 } from 'gl-matrix';
import type { Material, Model, Patch, Pixels, Vec3 } from '../../shared/model.ts';
import type { Picture } from '../images/picture.ts';
import { sampleBilinear } from '../images/pixels.ts';
import { alphaUseOf } from './derived-pictures.ts';
import { newRun, type Paint } from './run.ts';
import { PIXELS_PER_UNIT, solidPattern } from './solid-patterns.ts';

type ColorMap = NonNullable<Material['colorMap']>;

export type Pictures = (reference: number) => Picture | undefined;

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
  const patches = (material.patches ?? []).map((patch) =>
    onlyWithin(patch, basePaint(model, model.materials[patch.material], pictures)),
  );
  if (patches.length === 0) return base;
  const layers = [base, ...patches];
  return (run, colors) => layers.forEach((paint) => paint(run, colors));
}

function onlyWithin({ min, max }: Patch, paint: Paint): Paint {
  const within = newRun();
  const { first, step } = within;
  const isInside = (at: number): boolean => {
    const u = first[3] + step[3] * at;
    const v = first[4] + step[4] * at;
    return u >= 0 && u <= 1 && v >= 0 && v <= 1;
  };
  return (run, colors) => {
    first.set(run.first);
    step.set(run.step);
    // A patch's own picture spans the patch.
    for (let i = 0; i < 2; i++) {
      first[3 + i] = (first[3 + i] - min[i]) / (max[i] - min[i]);
      step[3 + i] /= max[i] - min[i];
    }
    let [from, to] = [0, run.count];
    while (from < to && !isInside(from)) from++;
    while (from < to && !isInside(to - 1)) to--;
    if (from === to) return;
    for (let i = 0; i < 5; i++) first[i] += step[i] * from;
    within.count = to - from;
    paint(within, colors.subarray(from * 4));
  };
}

function basePaint({ conventions }: Model, material: Material, pictures: Pictures): Paint {
  const { color, opacity, solid, colorMap } = material;
  const pattern = solid && solidPattern(solid);
  const pixels = colorMap && pictures(colorMap.reference)?.pixels;
  const picture = pixels && picturePaint(pixels, colorMap, conventions.uvOrigin === 'top' ? 1 : -1);
  return (run, colors) => {
    for (let at = 0; at < run.count * 4; at += 4) {
      if (!pattern) for (let c = 0; c < 3; c++) colors[at + c] = color[c];
      colors[at + 3] = opacity;
    }
    pattern?.(run, colors);
    picture?.(run, colors);
  };
}

/** Blends with the colours that are there. */
function picturePaint(pixels: Pixels, map: ColorMap, down: number): Paint {
  const { offset, repeat, blend, amount = 1 } = map;
  const alphaUse = alphaUseOf(map);
  const texel = new Float32Array(4);
  return ({ first, step, count }, colors) => {
    for (let at = 0, to = 0; at < count; at++, to += 4) {
      const u = (first[3] + step[3] * at) * repeat[0] + offset[0];
      const v = (first[4] + step[4] * at) * repeat[1] + offset[1];
      sampleBilinear(pixels, u, v * down, texel);
      const cover = alphaUse === 'cover' ? (amount * texel[3]) / 255 : amount;
      for (let c = 0; c < 3; c++) {
        const above = (texel[c] / 255) * (blend === 'multiply' ? colors[to + c] : 1);
        colors[to + c] += (above - colors[to + c]) * cover;
      }
      if (alphaUse === 'opacity') colors[to + 3] *= texel[3] / 255;
    }
  };
}
