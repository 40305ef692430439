import type { Pixels, Wrap } from '../../shared/model.ts';
import { once } from '../../shared/once.ts';
import { halve, sampleBilinear } from '../images/pixels.ts';
import type { SurfaceMap } from '../scene/scene.ts';
import { MOST_FRAGMENTS, type Fragments } from './fragments.ts';
import type { Batch } from './projection.ts';

const SMALLEST_LEVEL = 12;

/** A picture at full size, then half, and so on, as far as has been needed. */
const mipmaps = new WeakMap<Pixels, Pixels[]>();
const places = new Float32Array(MOST_FRAGMENTS * 2);
const texels = new Float32Array(MOST_FRAGMENTS * 4);

/** Looks up one map of a batch, at the size that suits each triangle. */
export class Sampler {
  private readonly uvs: Float32Array;
  private readonly map: SurfaceMap;
  private readonly levels: Pixels[];
  /** Of the full picture, in a square of UVs whose side is 1. */
  private readonly texelCount: number;

  static of({ uvs, uvs2 }: Batch, map: SurfaceMap | undefined): Sampler | undefined {
    const used = map?.usesUvs2 ? uvs2 : uvs;
    return map && used && new Sampler(map, used);
  }

  private constructor(map: SurfaceMap, uvs: Float32Array) {
    const { pixels } = map.picture;
    this.map = map;
    this.uvs = uvs;
    this.levels = once(mipmaps, pixels, () => [pixels]);
    this.texelCount = map.repeat[0] * map.repeat[1] * pixels.width * pixels.height;
  }

  /** Gives each one's RGBA, from 0 to 255. They last until any sampler is next used. */
  sample(fragments: Fragments): Float32Array {
    const { count, corners } = fragments;
    const { wrap, nearest = false } = this.map;
    const [wrapAcross, wrapDown] = wrap ?? ['repeat', 'repeat'];
    fragments.blend(this.uvs, 2, places);
    move(count, this.map);
    let pixels = this.levels[0];
    for (let at = 0; at < count; at++) {
      if (at === 0 || corners[at] !== corners[at - 1]) pixels = this.levelFor(fragments, at);
      const u = place(places[at * 2], pixels.width, wrapAcross, nearest);
      const v = place(places[at * 2 + 1], pixels.height, wrapDown, nearest);
      sampleBilinear(pixels, u, v, texels, at * 4);
    }
    return texels;
  }

  private levelFor({ vertices, areas }: Fragments, fragment: number): Pixels {
    const { uvs, levels } = this;
    const a = vertices[fragment * 3] * 2;
    const b = vertices[fragment * 3 + 1] * 2;
    const c = vertices[fragment * 3 + 2] * 2;
    const uvArea =
      (uvs[b] - uvs[a]) * (uvs[c + 1] - uvs[a + 1]) - (uvs[b + 1] - uvs[a + 1]) * (uvs[c] - uvs[a]);
    let texelsPerPixel = Math.abs((uvArea * this.texelCount) / areas[fragment]);
    let level = 0;
    for (; texelsPerPixel >= 4 && level < SMALLEST_LEVEL; texelsPerPixel /= 4) level++;
    while (levels.length <= level) levels.push(halve(levels[levels.length - 1]));
    return levels[level];
  }
}

/** From UVs to places in the picture. */
function move(count: number, { repeat, offset, rotation = 0 }: SurfaceMap): void {
  const cos = Math.cos(rotation);
  const sin = Math.sin(rotation);
  for (let at = 0; at < count * 2; at += 2) {
    const u = places[at] * repeat[0];
    const v = places[at + 1] * repeat[1];
    places[at] = cos * u + sin * v + offset[0];
    places[at + 1] = cos * v - sin * u + offset[1];
  }
}

/** Where to sample a picture that repeats and blurs, to get what the map asks for. */
function place(at: number, size: number, wrap: Wrap, nearest: boolean): number {
  if (wrap !== 'repeat') {
    const folded = wrap === 'mirror' ? Math.abs(at - 2 * Math.round(at / 2)) : at;
    at = Math.min(Math.max(folded, 0.5 / size), 1 - 0.5 / size);
  }
  return nearest ? (Math.floor(at * size) + 0.5) / size : at;
}
