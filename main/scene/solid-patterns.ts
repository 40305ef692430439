// Granite, marble and wood. The formats don't publish their noise, so these only resemble them.
import type { SolidTexture, Vec3 } from '../../shared/model.ts';
import { FractalNoise, Noise, smooth } from './noise.ts';

/** Enough for the finest detail, which is wood's 40 fibres to a unit. */
export const PIXELS_PER_UNIT = 128;

/** Writes the colour at a point's x, y and z into the first three numbers of `out`. */
export type SolidPattern = (point: Float32Array, out: Float32Array) => void;

export function solidPattern(solid: SolidTexture): SolidPattern {
  const pattern = PATTERNS[solid.pattern](solid);
  const scale = Float64Array.from(solid.scale);
  // Each pattern's grain runs along its z.
  const [x, y, z] = [1, 2, 0].map((turn) => (solid.grain + turn) % 3);
  const turned = new Float32Array(3);
  return (point, out) => {
    turned[0] = point[x] * scale[x];
    turned[1] = point[y] * scale[y];
    turned[2] = point[z] * scale[z];
    pattern(turned, out);
  };
}

const PATTERNS: Record<SolidTexture['pattern'], (solid: SolidTexture) => SolidPattern> = {
  /** Each mineral has its own noise, and shows where that is the strongest. */
  granite({ layers, sharpness, seed }) {
    const GRAINS_PER_UNIT = 7;
    const contrast = 4 + Math.round(sharpness * 12);
    const minerals = layers.map(({ color, amount }, i) => ({
      color: Float64Array.from(color),
      amount: amount + 1e-3,
      frequency: GRAINS_PER_UNIT * (1 + i * 0.23),
      noise: new Noise(seed + i),
    }));
    return (point, out) => {
      let total = 1e-30;
      out[0] = out[1] = out[2] = 0;
      for (let i = 0; i < minerals.length; i++) {
        const { color, amount, frequency, noise } = minerals[i];
        const strength = noise.at(point[0] * frequency, point[1] * frequency, point[2] * frequency);
        const weight = amount * wholePower(strength + 0.1, contrast);
        for (let c = 0; c < 3; c++) out[c] += color[c] * weight;
        total += weight;
      }
      for (let c = 0; c < 3; c++) out[c] /= total;
    };
  },

  /** Parallel veins, bent by turbulence. */
  marble({ layers: [stone, vein], sharpness, turbulence, seed }) {
    const bends = new FractalNoise(seed);
    return (point, out) => {
      const x = point[0];
      const y = point[1];
      const z = point[2];
      const bend = (2 + turbulence * 10) * bends.at(x * 1.5, y * 1.5, z * 1.5);
      const nearness = 1 - Math.abs(Math.sin(z * 3 + x + bend * 2));
      mix(stone.color, vein.color, nearness ** (1 + sharpness * 5), out);
    };
  },

  /** Rings about the grain: each year pales at once, then darkens slowly. */
  wood({ layers: [spring, summer], turbulence, seed }) {
    const RINGS_PER_UNIT = 4;
    const springShare = 0.15 + (0.6 * spring.amount) / (spring.amount + summer.amount || 1);
    const wobbles = new FractalNoise(seed);
    const fibres = new Noise(seed);
    return (point, out) => {
      const x = point[0];
      const y = point[1];
      const z = point[2];
      const wobble = (0.4 + turbulence * 2) * wobbles.at(x * 1.2, y * 1.2, z * 0.25);
      const age = Math.sqrt((x + 0.3) ** 2 + (y + 0.2) ** 2) * RINGS_PER_UNIT + wobble;
      const season = age - Math.floor(age);
      const darkness = ease((season - springShare) / (0.9 - springShare)) * ease((1 - season) * 10);
      const fibre = fibres.at(x * 40, y * 40, z * 2) - 0.5;
      mix(spring.color, summer.color, Math.min(1, Math.max(0, darkness + fibre * 0.3)), out);
    };
  },
};

function mix(from: Vec3, to: Vec3, share: number, out: Float32Array): void {
  for (let c = 0; c < 3; c++) out[c] = from[c] + (to[c] - from[c]) * share;
}

function ease(value: number): number {
  return value <= 0 ? 0 : value >= 1 ? 1 : smooth(value);
}

/** Several times as fast as `**`. */
function wholePower(base: number, exponent: number): number {
  let power = 1;
  for (; exponent > 0; exponent >>= 1, base *= base) if (exponent & 1) power *= base;
  return power;
}
