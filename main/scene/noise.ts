/** Smooth, from 0 to 1: a random value at each whole point, eased between them. */
export class Noise {
  private readonly seed: number;
  /** The cube that the last point lay in, since the next is likely to as well. */
  private readonly cube = Float64Array.of(NaN, NaN, NaN);
  private readonly corners = new Float64Array(8);

  constructor(seed: number) {
    this.seed = seed;
  }

  at(x: number, y: number, z: number): number {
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

  constructor(seed: number) {
    this.octaves = [1, 2, 4, 8].map((frequency) => new Noise(seed + frequency));
  }

  at(x: number, y: number, z: number): number {
    let sum = 0;
    for (let octave = 0, frequency = 1, share = 0.5; octave < 4; octave++) {
      sum += this.octaves[octave].at(x * frequency, y * frequency, z * frequency) * share;
      frequency *= 2;
      share /= 2;
    }
    return sum;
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
