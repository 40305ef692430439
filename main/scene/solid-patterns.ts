// Granite, marble and wood. The formats don't publish their noise, so these only resemble them.
import type { SolidTexture, Vec3 } from '../../shared/model.ts';

/** Writes the colour at a point into the first three numbers of `out`. */
export type SolidPattern = (x: number, y: number, z: number, out: Float32Array) => void;

export function solidPattern(solid: SolidTexture): SolidPattern {
  const pattern = PATTERNS[solid.pattern](solid);
  const { scale, grain } = solid;
  const point: Vec3 = [0, 0, 0];
  return (x, y, z, out) => {
    point[0] = x * scale[0];
    point[1] = y * scale[1];
    point[2] = z * scale[2];
    // Each pattern's grain runs along its z.
    pattern(point[(grain + 1) % 3], point[(grain + 2) % 3], point[grain], out);
  };
}

const PATTERNS: Record<SolidTexture['pattern'], (solid: SolidTexture) => SolidPattern> = {
  /** Each mineral has its own noise, and shows where that is the strongest. */
  granite({ layers, sharpness, seed }) {
    const GRAINS_PER_UNIT = 7;
    const contrast = 4 + Math.round(sharpness * 12);
    return (x, y, z, out) => {
      let total = 1e-30;
      out.fill(0, 0, 3);
      layers.forEach(({ color, amount }, i) => {
        const frequency = GRAINS_PER_UNIT * (1 + i * 0.23);
        const strength = noise(x * frequency, y * frequency, z * frequency, seed + i);
        const weight = (amount + 1e-3) * (strength + 0.1) ** contrast;
        for (let c = 0; c < 3; c++) out[c] += color[c] * weight;
        total += weight;
      });
      for (let c = 0; c < 3; c++) out[c] /= total;
    };
  },

  /** Parallel veins, bent by turbulence. */
  marble({ layers: [stone, vein], sharpness, turbulence, seed }) {
    return (x, y, z, out) => {
      const bend = (2 + turbulence * 10) * fractalNoise(x * 1.5, y * 1.5, z * 1.5, seed);
      const nearness = 1 - Math.abs(Math.sin(z * 3 + x + bend * 2));
      mix(stone.color, vein.color, nearness ** (1 + sharpness * 5), out);
    };
  },

  /** Rings about the grain: each year pales at once, then darkens slowly. */
  wood({ layers: [spring, summer], turbulence, seed }) {
    const RINGS_PER_UNIT = 4;
    const springShare = 0.15 + (0.6 * spring.amount) / (spring.amount + summer.amount || 1);
    return (x, y, z, out) => {
      const wobble = (0.4 + turbulence * 2) * fractalNoise(x * 1.2, y * 1.2, z * 0.25, seed);
      const age = Math.sqrt((x + 0.3) ** 2 + (y + 0.2) ** 2) * RINGS_PER_UNIT + wobble;
      const season = age - Math.floor(age);
      const darkness = ease((season - springShare) / (0.9 - springShare)) * ease((1 - season) * 10);
      const fibre = noise(x * 40, y * 40, z * 2, seed) - 0.5;
      mix(spring.color, summer.color, Math.min(1, Math.max(0, darkness + fibre * 0.3)), out);
    };
  },
};

function mix(from: Vec3, to: Vec3, share: number, out: Float32Array): void {
  for (let c = 0; c < 3; c++) out[c] = from[c] + (to[c] - from[c]) * share;
}

function ease(value: number): number {
  return value <= 0 ? 0 : value >= 1 ? 1 : value * value * (3 - 2 * value);
}

function fractalNoise(x: number, y: number, z: number, seed: number): number {
  let sum = 0;
  for (let frequency = 1; frequency <= 8; frequency *= 2) {
    sum += noise(x * frequency, y * frequency, z * frequency, seed + frequency) / (2 * frequency);
  }
  return sum;
}

/** Smooth, from 0 to 1: a random value at each whole point, eased between them. */
function noise(x: number, y: number, z: number, seed: number): number {
  const i = Math.floor(x);
  const j = Math.floor(y);
  const k = Math.floor(z);
  const u = ease(x - i);
  const v = ease(y - j);
  const w = ease(z - k);
  let sum = 0;
  for (let corner = 0; corner < 8; corner++) {
    const di = corner & 1;
    const dj = (corner >> 1) & 1;
    const dk = corner >> 2;
    const weight = (di ? u : 1 - u) * (dj ? v : 1 - v) * (dk ? w : 1 - w);
    sum += weight * hash(i + di, j + dj, k + dk, seed);
  }
  return sum;
}

function hash(i: number, j: number, k: number, seed: number): number {
  let bits = Math.imul(i, 0x2c1b3c6d) ^ Math.imul(j, 0x297a2d39) ^ Math.imul(k, 0x5bd1e995) ^ seed;
  bits = Math.imul(bits ^ (bits >>> 15), 0x45d9f3b);
  bits = Math.imul(bits ^ (bits >>> 13), 0x119de1f3);
  return (bits >>> 8) / 2 ** 24;
}
