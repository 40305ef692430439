import type { Pixels, Wrap } from '../../shared/model.ts';
import { halve, sampleBilinear } from '../images/pixels.ts';
import type { SurfaceMap } from '../scene/scene.ts';
import type { Batch } from './projection.ts';

const SMALLEST_LEVEL = 12;

/** A picture at full size, then half, and so on, as far as has been needed. */
const mipmaps = new WeakMap<Pixels, Pixels[]>();

function mipmap(pixels: Pixels, level: number): Pixels {
  const levels = mipmaps.get(pixels) ?? [pixels];
  mipmaps.set(pixels, levels);
  while (levels.length <= level) levels.push(halve(levels[levels.length - 1]));
  return levels[level];
}

/** Looks up one map of a batch, at the size that suits each triangle. */
export class Sampler {
  readonly uvs: Float32Array;
  private readonly map: SurfaceMap;
  private readonly cos: number;
  private readonly sin: number;
  private pixels: Pixels;

  static of({ uvs, uvs2 }: Batch, map: SurfaceMap | undefined): Sampler | undefined {
    const used = map?.usesUvs2 ? uvs2 : uvs;
    return map && used && new Sampler(map, used);
  }

  private constructor(map: SurfaceMap, uvs: Float32Array) {
    this.map = map;
    this.uvs = uvs;
    this.cos = Math.cos(map.rotation ?? 0);
    this.sin = Math.sin(map.rotation ?? 0);
    this.pixels = map.picture.pixels;
  }

  /** Given a triangle's vertices, and twice its area in the picture. */
  enterTriangle(a: number, b: number, c: number, area: number): void {
    const { uvs } = this;
    const { picture, repeat } = this.map;
    const { width, height } = picture.pixels;
    const uvArea =
      (uvs[b * 2] - uvs[a * 2]) * (uvs[c * 2 + 1] - uvs[a * 2 + 1]) -
      (uvs[b * 2 + 1] - uvs[a * 2 + 1]) * (uvs[c * 2] - uvs[a * 2]);
    const texelsPerPixel = Math.abs((uvArea * repeat[0] * repeat[1] * width * height) / area);
    const level = Math.floor(Math.log2(texelsPerPixel) / 2);
    this.pixels = mipmap(picture.pixels, level > 0 ? Math.min(level, SMALLEST_LEVEL) : 0);
  }

  /** Writes RGBA, from 0 to 255. */
  sample(u: number, v: number, out: Float32Array): void {
    const { pixels, cos, sin } = this;
    const { repeat, offset, wrap, nearest } = this.map;
    const across = cos * u * repeat[0] + sin * v * repeat[1] + offset[0];
    const down = cos * v * repeat[1] - sin * u * repeat[0] + offset[1];
    sampleBilinear(
      pixels,
      place(across, pixels.width, wrap?.[0], nearest),
      place(down, pixels.height, wrap?.[1], nearest),
      out,
    );
  }
}

/** Where to sample a picture that repeats and blurs, to get what the map asks for. */
function place(at: number, size: number, wrap: Wrap = 'repeat', nearest = false): number {
  if (wrap !== 'repeat') {
    const folded = wrap === 'mirror' ? Math.abs(at - 2 * Math.round(at / 2)) : at;
    at = Math.min(Math.max(folded, 0.5 / size), 1 - 0.5 / size);
  }
  return nearest ? (Math.floor(at * size) + 0.5) / size : at;
}
