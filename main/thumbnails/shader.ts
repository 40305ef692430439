import { vec3 } from 'gl-matrix';
import type { Vec3 } from '../../shared/model.ts';
import { STUDIO } from '../../shared/studio.ts';
import { linearToSrgb, srgbToLinear } from '../images/srgb.ts';
import { signedArea } from './coverage.ts';
import type { Batch, Lens } from './projection.ts';
import { mirroredLight } from './room.ts';
import { Sampler } from './sampler.ts';

const LINEAR_STEPS = 4095;
const TO_LINEAR = new Float32Array(256).map((_, byte) => srgbToLinear(byte / 255));
const TO_DISPLAY = new Uint8Array(LINEAR_STEPS + 1).map(
  (_, step) => linearToSrgb(step / LINEAR_STEPS) * 255 + 0.5,
);

const [KEY, FILL] = STUDIO.lamps;
/** The normal at which the key lamp is mirrored into the camera. */
const HALFWAY: Vec3 = [KEY.direction[0], KEY.direction[1], KEY.direction[2] + 1];
vec3.normalize(HALFWAY, HALFWAY);

/** Colours the samples of one batch under the studio's lamps. */
export class Shader {
  readonly batch: Batch;
  private readonly lens: Lens;
  private readonly opacity: number;
  private readonly colorMap: Sampler | undefined;
  private readonly emissiveMap: Sampler | undefined;
  private readonly metallicRoughnessMap: Sampler | undefined;
  private readonly color = new Float32Array(4);
  private readonly texel = new Float32Array(4);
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
    this.batch = batch;
    this.lens = lens;
    this.opacity = Math.max(surface.opacity, STUDIO.leastOpacity);
    this.colorMap = Sampler.of(batch, surface.map);
    this.emissiveMap = Sampler.of(batch, surface.emissiveMap);
    this.metallicRoughnessMap = Sampler.of(batch, surface.metallicRoughnessMap);
  }

  /** Gives display RGBA in one number, with red in its lowest byte, or 0 where it is cut away. */
  shade(corner: number, x: number, y: number): number {
    if (corner !== this.corner) this.enterTriangle(corner);
    this.weigh(x, y);
    this.findColor();
    const { color } = this;
    const { normals, surface } = this.batch;
    if (color[3] < (surface.alphaCutoff ?? -1)) return 0;
    if (normals && !surface.unlit) this.light(normals, x, y);
    this.glow();

    let packed = surface.translucent ? (color[3] * 255 + 0.5) & 255 : 255;
    for (let c = 2; c >= 0; c--) {
      packed = (packed << 8) | TO_DISPLAY[(Math.min(1, color[c]) * LINEAR_STEPS) | 0];
    }
    return packed;
  }

  private enterTriangle(corner: number): void {
    const { indices } = this.batch;
    this.corner = corner;
    const area = (this.area = signedArea(this.batch, corner));
    const a = (this.a = indices[corner]);
    const b = (this.b = indices[corner + 1]);
    const c = (this.c = indices[corner + 2]);
    this.colorMap?.enterTriangle(a, b, c, area);
    this.emissiveMap?.enterTriangle(a, b, c, area);
    this.metallicRoughnessMap?.enterTriangle(a, b, c, area);
  }

  /** Weights by area in the picture, corrected for perspective. */
  private weigh(x: number, y: number): void {
    const { points } = this.batch;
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

  private sample(sampler: Sampler): Float32Array {
    sampler.sample(this.blend(sampler.uvs, 2, 0), this.blend(sampler.uvs, 2, 1), this.texel);
    return this.texel;
  }

  private findColor(): void {
    const { color } = this;
    const { surface, colors } = this.batch;
    for (let c = 0; c < 3; c++) color[c] = surface.color[c];
    color[3] = this.opacity;
    if (colors) for (let c = 0; c < 4; c++) color[c] *= this.blend(colors, 4, c);
    if (!this.colorMap) return;

    const texel = this.sample(this.colorMap);
    for (let c = 0; c < 3; c++) color[c] *= TO_LINEAR[(texel[c] + 0.5) | 0];
    color[3] *= texel[3] / 255;
  }

  private glow(): void {
    const { emissive, emissiveStrength = 1 } = this.batch.surface;
    const texel = this.emissiveMap && this.sample(this.emissiveMap);
    for (let c = 0; c < 3; c++) {
      const share = texel ? TO_LINEAR[(texel[c] + 0.5) | 0] : 1;
      this.color[c] += emissive[c] * emissiveStrength * share;
    }
  }

  private light(normals: Float32Array, across: number, down: number): void {
    let x = this.blend(normals, 3, 0);
    let y = this.blend(normals, 3, 1);
    let z = this.blend(normals, 3, 2);
    const side = this.area * this.batch.frontSign > 0 ? 1 : -1;
    const scale = side / (Math.sqrt(x * x + y * y + z * z) || 1);
    x *= scale;
    y *= scale;
    z *= scale;

    const { surface } = this.batch;
    const texel = this.metallicRoughnessMap && this.sample(this.metallicRoughnessMap);
    const roughness = surface.roughness * (texel ? texel[1] / 255 : 1);
    // The rougher a metal, the more it looks like paint.
    const metallic = surface.metallic * (texel ? texel[2] / 255 : 1) * (1 - roughness * roughness);
    const roughness4 = Math.max(roughness, 0.2) ** 4;

    const key = facing(KEY.direction, x, y, z) * KEY.strength;
    const around = STUDIO.ground + ((STUDIO.sky - STUDIO.ground) * (y + 1)) / 2;
    const diffuse =
      (key + facing(FILL.direction, x, y, z) * FILL.strength + around) * (1 - metallic);
    // The GGX highlight, without its shadowing terms.
    const spread = facing(HALFWAY, x, y, z) ** 2 * (roughness4 - 1) + 1;
    const highlight = (key * roughness4) / (4 * spread * spread);
    const mirrored =
      metallic && metallic * mirroredLight(this.lens, across, down, x, y, z, roughness);
    const { color } = this;
    for (let c = 0; c < 3; c++) {
      color[c] =
        color[c] * (diffuse + mirrored) + highlight * (0.04 + (color[c] - 0.04) * metallic);
    }
  }
}

function facing(direction: Vec3, x: number, y: number, z: number): number {
  return Math.max(0, direction[0] * x + direction[1] * y + direction[2] * z);
}
