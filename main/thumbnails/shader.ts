import { vec3 } from 'gl-matrix';
import type { Vec3 } from '../../shared/model.ts';
import { STUDIO } from '../../shared/studio.ts';
import { linearToSrgb, srgbToLinear } from '../images/srgb.ts';
import { sampleX, sampleY, signedArea } from './coverage.ts';
import type { Batch, Lens } from './projection.ts';
import { mirroredLight } from './room.ts';
import { Sampler } from './sampler.ts';

const LINEAR_STEPS = 4095;
const TO_LINEAR = new Float32Array(256).map((_, byte) => srgbToLinear(byte / 255));
const TO_DISPLAY = new Uint8Array(LINEAR_STEPS + 1).map(
  (_, step) => linearToSrgb(step / LINEAR_STEPS) * 255 + 0.5,
);

/** Of the sample being shaded. */
const color = new Float32Array(4);
const texel = new Float32Array(4);

const [KEY, FILL] = STUDIO.lamps;
/** The normal at which the key lamp is mirrored into the camera. */
const HALFWAY: Vec3 = [KEY.direction[0], KEY.direction[1], KEY.direction[2] + 1];
vec3.normalize(HALFWAY, HALFWAY);

/**
 * Colours the samples of one batch under the studio's lamps. Batches and surfaces come in many
 * shapes, whose fields are slow to reach, so it keeps its own of those that each sample needs.
 */
export class Shader {
  readonly points: Float32Array;
  readonly indices: Uint32Array;
  private readonly normals: Float32Array | undefined;
  private readonly colors: Float32Array | undefined;
  private readonly frontSign: number;
  private readonly doubleSided: boolean;
  private readonly translucent: boolean;
  private readonly alphaCutoff: number;
  private readonly metallic: number;
  private readonly roughness: number;
  private readonly baseColor: Float32Array;
  private readonly emissive: Float32Array | undefined;
  private readonly lens: Lens;
  private readonly colorMap: Sampler | undefined;
  private readonly emissiveMap: Sampler | undefined;
  private readonly metallicRoughnessMap: Sampler | undefined;
  /** The triangle that was last shaded, with what is the same all over it. */
  private corner = -1;
  private area = 0;
  /** The point being shaded: its triangle's vertices, and the weight of each. */
  private a = 0;
  private b = 0;
  private c = 0;
  private weightA = 0;
  private weightB = 0;
  private weightC = 0;

  constructor(batch: Batch, lens: Lens) {
    const { surface } = batch;
    const { emissive, emissiveStrength = 1 } = surface;
    this.points = batch.points;
    this.indices = batch.indices;
    this.normals = surface.unlit ? undefined : batch.normals;
    this.colors = batch.colors;
    this.frontSign = batch.frontSign;
    this.doubleSided = surface.doubleSided;
    this.translucent = surface.translucent;
    this.alphaCutoff = surface.alphaCutoff ?? -1;
    this.metallic = surface.metallic;
    this.roughness = surface.roughness;
    this.baseColor = Float32Array.of(
      ...surface.color,
      Math.max(surface.opacity, STUDIO.leastOpacity),
    );
    this.emissive = emissive.some((part) => part > 0)
      ? Float32Array.from(emissive, (part) => part * emissiveStrength)
      : undefined;
    this.lens = lens;
    this.colorMap = Sampler.of(batch, surface.map);
    this.emissiveMap = Sampler.of(batch, surface.emissiveMap);
    this.metallicRoughnessMap = Sampler.of(batch, surface.metallicRoughnessMap);
  }

  isShown(corner: number): boolean {
    return this.doubleSided || signedArea(this, corner) * this.frontSign > 0;
  }

  /** Gives display RGBA in one number, with red in its lowest byte, or 0 where it is cut away. */
  shade(corner: number, column: number, row: number): number {
    if (corner !== this.corner) this.enterTriangle(corner);
    this.weigh(column, row);
    this.findColor();
    if (color[3] < this.alphaCutoff) return 0;
    if (this.normals) this.light(this.normals, column, row);
    if (this.emissive) this.glow(this.emissive);

    const alpha = this.translucent ? (color[3] * 255 + 0.5) & 255 : 255;
    return displayed(0) | (displayed(1) << 8) | (displayed(2) << 16) | (alpha << 24);
  }

  private enterTriangle(corner: number): void {
    const { indices } = this;
    this.corner = corner;
    const area = (this.area = signedArea(this, corner));
    const a = (this.a = indices[corner]);
    const b = (this.b = indices[corner + 1]);
    const c = (this.c = indices[corner + 2]);
    this.colorMap?.enterTriangle(a, b, c, area);
    this.emissiveMap?.enterTriangle(a, b, c, area);
    this.metallicRoughnessMap?.enterTriangle(a, b, c, area);
  }

  /** Weights by area in the picture, corrected for perspective. */
  private weigh(column: number, row: number): void {
    const { points } = this;
    const x = sampleX(column, row);
    const y = sampleY(row);
    const a = this.a * 3;
    const b = this.b * 3;
    const c = this.c * 3;
    const ax = points[a] - x;
    const ay = points[a + 1] - y;
    const bx = points[b] - x;
    const by = points[b + 1] - y;
    const cx = points[c] - x;
    const cy = points[c + 1] - y;
    const weightA = (bx * cy - by * cx) * points[a + 2];
    const weightB = (cx * ay - cy * ax) * points[b + 2];
    const weightC = (ax * by - ay * bx) * points[c + 2];
    const scale = 1 / (weightA + weightB + weightC);
    this.weightA = weightA * scale;
    this.weightB = weightB * scale;
    this.weightC = weightC * scale;
  }

  private blend(values: Float32Array, width: number, component: number): number {
    return (
      values[this.a * width + component] * this.weightA +
      values[this.b * width + component] * this.weightB +
      values[this.c * width + component] * this.weightC
    );
  }

  private sample(sampler: Sampler): void {
    sampler.sample(this.blend(sampler.uvs, 2, 0), this.blend(sampler.uvs, 2, 1), texel);
  }

  private findColor(): void {
    const { baseColor, colors } = this;
    for (let c = 0; c < 4; c++) color[c] = baseColor[c];
    if (colors) for (let c = 0; c < 4; c++) color[c] *= this.blend(colors, 4, c);
    if (!this.colorMap) return;

    this.sample(this.colorMap);
    for (let c = 0; c < 3; c++) color[c] *= TO_LINEAR[(texel[c] + 0.5) | 0];
    color[3] *= texel[3] / 255;
  }

  private glow(emissive: Float32Array): void {
    const { emissiveMap } = this;
    if (emissiveMap) this.sample(emissiveMap);
    for (let c = 0; c < 3; c++) {
      color[c] += emissive[c] * (emissiveMap ? TO_LINEAR[(texel[c] + 0.5) | 0] : 1);
    }
  }

  private light(normals: Float32Array, column: number, row: number): void {
    let x = this.blend(normals, 3, 0);
    let y = this.blend(normals, 3, 1);
    let z = this.blend(normals, 3, 2);
    const side = this.area * this.frontSign > 0 ? 1 : -1;
    const scale = side / (Math.sqrt(x * x + y * y + z * z) || 1);
    x *= scale;
    y *= scale;
    z *= scale;

    const map = this.metallicRoughnessMap;
    if (map) this.sample(map);
    const roughness = this.roughness * (map ? texel[1] / 255 : 1);
    // The rougher a metal, the more it looks like paint.
    const metallic = this.metallic * (map ? texel[2] / 255 : 1) * (1 - roughness * roughness);
    const roughness4 = squared(squared(Math.max(roughness, 0.2)));

    const key = facing(KEY.direction, x, y, z) * KEY.strength;
    const around = STUDIO.ground + ((STUDIO.sky - STUDIO.ground) * (y + 1)) / 2;
    const diffuse =
      (key + facing(FILL.direction, x, y, z) * FILL.strength + around) * (1 - metallic);
    // The GGX highlight, without its shadowing terms.
    const spread = squared(facing(HALFWAY, x, y, z)) * (roughness4 - 1) + 1;
    const highlight = (key * roughness4) / (4 * spread * spread);
    const mirrored =
      metallic &&
      metallic * mirroredLight(this.lens, sampleX(column, row), sampleY(row), x, y, z, roughness);
    for (let c = 0; c < 3; c++) {
      color[c] =
        color[c] * (diffuse + mirrored) + highlight * (0.04 + (color[c] - 0.04) * metallic);
    }
  }
}

function displayed(component: number): number {
  const value = color[component];
  return TO_DISPLAY[value >= 1 ? LINEAR_STEPS : value > 0 ? (value * LINEAR_STEPS) | 0 : 0];
}

function squared(value: number): number {
  return value * value;
}

function facing(direction: Vec3, x: number, y: number, z: number): number {
  const cosine = direction[0] * x + direction[1] * y + direction[2] * z;
  return cosine > 0 ? cosine : 0;
}
