import { STUDIO } from '../../shared/studio.ts';
import { byteToLinear, linearToByte } from '../images/srgb-tables.ts';
import { signedArea } from './coverage.ts';
import { MOST_FRAGMENTS, type Fragments } from './fragments.ts';
import { light, type Finish } from './lighting.ts';
import type { Batch, Lens } from './projection.ts';
import { Sampler } from './sampler.ts';

/** Of the fragments being shaded: linear RGBA, what one step leaves for the next, and the result. */
const colors = new Float32Array(MOST_FRAGMENTS * 4);
const blended = new Float32Array(MOST_FRAGMENTS * 4);
const shades = new Int32Array(MOST_FRAGMENTS);

/**
 * Colours the fragments of one batch. Batches and surfaces come in many shapes, whose fields are
 * slow to reach, so it keeps its own of those that it needs.
 */
export class Shader {
  readonly points: Float32Array;
  readonly indices: Uint32Array;
  private readonly normals: Float32Array | undefined;
  private readonly vertexColors: Float32Array | undefined;
  private readonly doubleSided: boolean;
  private readonly translucent: boolean;
  private readonly alphaCutoff: number;
  private readonly finish: Finish;
  private readonly baseColor: Float32Array;
  private readonly emissive: Float32Array | undefined;
  private readonly colorMap: Sampler | undefined;
  private readonly emissiveMap: Sampler | undefined;
  private readonly metallicRoughnessMap: Sampler | undefined;

  constructor(batch: Batch, lens: Lens) {
    const { surface, frontSign } = batch;
    const { emissive, emissiveStrength = 1, metallic, roughness } = surface;
    this.points = batch.points;
    this.indices = batch.indices;
    this.normals = surface.unlit ? undefined : batch.normals;
    this.vertexColors = batch.colors;
    this.doubleSided = surface.doubleSided;
    this.translucent = surface.translucent;
    this.alphaCutoff = surface.alphaCutoff ?? -1;
    this.finish = { metallic, roughness, frontSign, lens };
    this.baseColor = Float32Array.of(
      ...surface.color,
      Math.max(surface.opacity, STUDIO.leastOpacity),
    );
    this.emissive = emissive.some((part) => part > 0)
      ? Float32Array.from(emissive, (part) => part * emissiveStrength)
      : undefined;
    this.colorMap = Sampler.of(batch, surface.map);
    this.emissiveMap = Sampler.of(batch, surface.emissiveMap);
    this.metallicRoughnessMap = Sampler.of(batch, surface.metallicRoughnessMap);
  }

  isShown(corner: number): boolean {
    return this.doubleSided || signedArea(this, corner) * this.finish.frontSign > 0;
  }

  /**
   * Gives each one's display RGBA in one number, with red in its lowest byte, or 0 where it is cut
   * away. They last until the next call.
   */
  shade(fragments: Fragments): Int32Array {
    const { count } = fragments;
    fragments.locate(this);
    fill(count, this.baseColor);
    if (this.vertexColors) {
      fragments.blend(this.vertexColors, 4, blended);
      for (let at = 0; at < count * 4; at++) colors[at] *= blended[at];
    }
    if (this.colorMap) tint(count, this.colorMap.sample(fragments));
    if (this.normals) {
      fragments.blend(this.normals, 3, blended);
      light(fragments, colors, blended, this.finish, this.metallicRoughnessMap?.sample(fragments));
    }
    if (this.emissive) glow(count, this.emissive, this.emissiveMap?.sample(fragments));
    display(count, this.translucent, this.alphaCutoff);
    return shades;
  }
}

function fill(count: number, color: Float32Array): void {
  for (let at = 0; at < count * 4; at += 4) {
    colors[at] = color[0];
    colors[at + 1] = color[1];
    colors[at + 2] = color[2];
    colors[at + 3] = color[3];
  }
}

function tint(count: number, texels: Float32Array): void {
  for (let at = 0; at < count * 4; at += 4) {
    colors[at] *= byteToLinear(texels[at]);
    colors[at + 1] *= byteToLinear(texels[at + 1]);
    colors[at + 2] *= byteToLinear(texels[at + 2]);
    colors[at + 3] *= texels[at + 3] / 255;
  }
}

function glow(count: number, emissive: Float32Array, texels: Float32Array | undefined): void {
  for (let at = 0; at < count * 4; at += 4) {
    for (let c = 0; c < 3; c++)
      colors[at + c] += emissive[c] * (texels ? byteToLinear(texels[at + c]) : 1);
  }
}

function display(count: number, translucent: boolean, alphaCutoff: number): void {
  for (let fragment = 0, at = 0; fragment < count; fragment++, at += 4) {
    const alpha = translucent ? (colors[at + 3] * 255 + 0.5) & 255 : 255;
    const rgb =
      linearToByte(colors[at]) |
      (linearToByte(colors[at + 1]) << 8) |
      (linearToByte(colors[at + 2]) << 16);
    shades[fragment] = colors[at + 3] < alphaCutoff ? 0 : rgb | (alpha << 24);
  }
}
