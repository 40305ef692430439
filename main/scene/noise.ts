import type { Vec3 } from '../../shared/model.ts';
import { LONGEST_RUN, type Run } from './run.ts';

/** Over this share of a cube, noise strays from a straight line by under 0.3%. */
const STRAIGHT_FOR = 0.06;

/** Smooth, from 0 to 1: a random value at each whole point, eased between them. */
export class Noise {
  private readonly seed: number;
  private readonly frequency: Float64Array;
  private readonly straightFor: number;
  private readonly values = new Float64Array(LONGEST_RUN);
  /** The cube that the last point lay in, since the next is likely to as well. */
  private readonly cube = Float64Array.of(NaN, NaN, NaN);
  private readonly corners = new Float64Array(8);

  /** The frequency is how many cubes a unit has along each axis. A faint noise may stray more. */
  constructor(seed: number, frequency: Vec3, faintness = 1) {
    this.straightFor = STRAIGHT_FOR * Math.sqrt(faintness);
    this.seed = seed;
    this.frequency = Float64Array.from(frequency);
  }

  /** Works out only as many points as the detail needs. The values last until the next call. */
  along({ first, step, count }: Run): Float64Array {
    const { values, frequency } = this;
    const x = first[0] * frequency[0];
    const y = first[1] * frequency[1];
    const z = first[2] * frequency[2];
    const dx = step[0] * frequency[0];
    const dy = step[1] * frequency[1];
    const dz = step[2] * frequency[2];
    const straight = this.straightFor / Math.sqrt(dx * dx + dy * dy + dz * dz);
    const stride = straight > 1 ? Math.min(straight, count) | 0 : 1;
    for (let from = 0, to = 0; ; from = to, to = Math.min(to + stride, count - 1)) {
      values[to] = this.at(x + dx * to, y + dy * to, z + dz * to);
      const slope = (values[to] - values[from]) / (to - from);
      for (let at = from + 1; at < to; at++) values[at] = values[from] + slope * (at - from);
      if (to === count - 1) return values;
    }
  }

  private at(x: number, y: number, z: number): number {
    const { cube, corners } = this;
    const i = Math.floor(x);
    const j = Math.floor(y);
    const k = Math.floor(z);
    if (i !== cube[0] || j !== cube[1] || k !== cube[2]) {
      cube[0] = i;
      cube[1] = j;
      cube[2] = k;
      this.enterCube();
    }
    const u = smooth(x - i);
    const v = smooth(y - j);
    const front = lerp(lerp(corners[0], corners[1], u), lerp(corners[2], corners[3], u), v);
    const back = lerp(lerp(corners[4], corners[5], u), lerp(corners[6], corners[7], u), v);
    return lerp(front, back, smooth(z - k));
  }

  private enterCube(): void {
    const { cube, corners, seed } = this;
    const i = cube[0] | 0;
    const j = cube[1] | 0;
    const k = cube[2] | 0;
    for (let at = 0; at < 8; at++) {
      corners[at] = hash(i + (at & 1), j + ((at >> 1) & 1), k + (at >> 2), seed);
    }
  }
}

/** Four octaves of noise. */
export class FractalNoise {
  private readonly octaves: Noise[];
  private readonly sums = new Float64Array(LONGEST_RUN);

  constructor(seed: number, [x, y, z]: Vec3) {
    this.octaves = [1, 2, 4, 8].map((by) => new Noise(seed + by, [x * by, y * by, z * by], by));
  }

  along(run: Run): Float64Array {
    const { octaves, sums } = this;
    const first = octaves[0].along(run);
    const second = octaves[1].along(run);
    const third = octaves[2].along(run);
    const fourth = octaves[3].along(run);
    for (let at = 0; at < run.count; at++)
      sums[at] = first[at] / 2 + second[at] / 4 + third[at] / 8 + fourth[at] / 16;
    return sums;
  }
}

export function smooth(share: number): number {
  return share * share * (3 - 2 * share);
}

function lerp(from: number, to: number, share: number): number {
  return from + (to - from) * share;
}

function hash(i: number, j: number, k: number, seed: number): number {
  let bits = Math.imul(i, 0x2c1b3c6d) ^ Math.imul(j, 0x297a2d39) ^ Math.imul(k, 0x5bd1e995) ^ seed;
  bits = Math.imul(bits ^ (bits >>> 15), 0x45d9f3b);
  bits = Math.imul(bits ^ (bits >>> 13), 0x119de1f3);
  return (bits >>> 8) / 2 ** 24;
}
