// Granite, marble and wood. The formats don't publish their noise, so these only resemble them.
import type { SolidTexture } from '../../shared/model.ts';
import { FractalNoise, Noise, smooth } from './noise.ts';
import { newRun, type Paint } from './run.ts';

/** Enough for the finest detail, which is wood's 40 fibres to a unit. */
export const PIXELS_PER_UNIT = 128;

/** It leaves the opacities as they are. */
export function solidPattern(solid: SolidTexture): Paint {
  const pattern = PATTERNS[solid.pattern](solid);
  const scale = Float64Array.from(solid.scale);
  const turned = newRun();
  return ({ first, step, count }, colors) => {
    // Each pattern's grain runs along its z.
    for (let axis = 0; axis < 3; axis++) {
      const from = (solid.grain + axis + 1) % 3;
      turned.first[axis] = first[from] * scale[from];
      turned.step[axis] = step[from] * scale[from];
    }
    turned.count = count;
    pattern(turned, colors);
  };
}

const PATTERNS: Record<SolidTexture['pattern'], (solid: SolidTexture) => Paint> = {
  /** Each mineral has its own noise, and shows where that is the strongest. */
  granite({ layers, sharpness, seed }) {
    const GRAINS_PER_UNIT = 7;
    const contrast = 4 + Math.round(sharpness * 12);
    const minerals = layers.map(({ color, amount }, i) => {
      const frequency = GRAINS_PER_UNIT * (1 + i * 0.23);
      const noise = new Noise(seed + i, [frequency, frequency, frequency]);
      return { color: Float64Array.from(color), amount: amount + 1e-3, noise };
    });
    return (run, colors) => {
      const strengths = minerals.map(({ noise }) => noise.along(run));
      for (let at = 0, to = 0; at < run.count; at++, to += 4) {
        let total = 1e-30;
        colors[to] = colors[to + 1] = colors[to + 2] = 0;
        for (let i = 0; i < minerals.length; i++) {
          const { color, amount } = minerals[i];
          const weight = amount * wholePower(strengths[i][at] + 0.1, contrast);
          for (let c = 0; c < 3; c++) colors[to + c] += color[c] * weight;
          total += weight;
        }
        for (let c = 0; c < 3; c++) colors[to + c] /= total;
      }
    };
  },

  /** Parallel veins, bent by turbulence. */
  marble({ layers: [stone, vein], sharpness, turbulence, seed }) {
    const bending = new FractalNoise(seed, [1.5, 1.5, 1.5]);
    const ends = Float64Array.of(...stone.color, ...vein.color);
    return (run, colors) => {
      const { first, step, count } = run;
      const bends = bending.along(run);
      for (let at = 0; at < count; at++) {
        const x = first[0] + step[0] * at;
        const z = first[2] + step[2] * at;
        const bend = (2 + turbulence * 10) * bends[at];
        const nearness = 1 - Math.abs(Math.sin(z * 3 + x + bend * 2));
        mix(ends, nearness ** (1 + sharpness * 5), colors, at * 4);
      }
    };
  },

  /** Rings about the grain: each year pales at once, then darkens slowly. */
  wood({ layers: [spring, summer], turbulence, seed }) {
    const RINGS_PER_UNIT = 4;
    const springShare = 0.15 + (0.6 * spring.amount) / (spring.amount + summer.amount || 1);
    const wobbling = new FractalNoise(seed, [1.2, 1.2, 0.25]);
    const grain = new Noise(seed, [40, 40, 2]);
    const ends = Float64Array.of(...spring.color, ...summer.color);
    return (run, colors) => {
      const { first, step, count } = run;
      const wobbles = wobbling.along(run);
      const fibres = grain.along(run);
      for (let at = 0; at < count; at++) {
        const x = first[0] + step[0] * at + 0.3;
        const y = first[1] + step[1] * at + 0.2;
        const age =
          Math.sqrt(x * x + y * y) * RINGS_PER_UNIT + (0.4 + turbulence * 2) * wobbles[at];
        const season = age - Math.floor(age);
        const darkness =
          ease((season - springShare) / (0.9 - springShare)) * ease((1 - season) * 10);
        mix(ends, withinUnit(darkness + (fibres[at] - 0.5) * 0.3), colors, at * 4);
      }
    };
  },
};

/** `ends` holds one colour and then the other. */
function mix(ends: Float64Array, share: number, colors: Float32Array, to: number): void {
  colors[to] = ends[0] + (ends[3] - ends[0]) * share;
  colors[to + 1] = ends[1] + (ends[4] - ends[1]) * share;
  colors[to + 2] = ends[2] + (ends[5] - ends[2]) * share;
}

function ease(value: number): number {
  return smooth(withinUnit(value));
}

/** Kept from 0 to 1, without a branch that would often be guessed wrong. */
function withinUnit(value: number): number {
  return (Math.abs(value) - Math.abs(value - 1) + 1) / 2;
}

/** Several times as fast as `**`. */
function wholePower(base: number, exponent: number): number {
  let power = 1;
  for (; exponent > 0; exponent >>= 1, base *= base) if (exponent & 1) power *= base;
  return power;
}
