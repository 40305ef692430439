// Direct3D's block compression, in which each 4 by 4 pixels take 8 or 16 bytes.
import { COLOR_BITS, rgba } from '../palette.ts';

export interface BlockCodec {
  blockBytes: number;
  /** Writes sixteen pixels, row by row. */
  decode(bytes: Buffer, at: number, out: Uint32Array): void;
}

const colors = new Uint32Array(4);
const [first, second] = [new Uint8Array(16), new Uint8Array(16)];

/** Also called DXT1. */
export const bc1: BlockCodec = {
  blockBytes: 8,
  decode: (bytes, at, out) => decodeColors(bytes, at, out, true),
};

/** DXT3: four bits of alpha for each pixel. */
export const bc2: BlockCodec = {
  blockBytes: 16,
  decode(bytes, at, out) {
    decodeColors(bytes, at + 8, out, false);
    for (let i = 0; i < 16; i++) {
      const alpha = ((bytes[at + (i >> 1)] >> ((i & 1) * 4)) & 15) * 17;
      out[i] = (out[i] & COLOR_BITS) | (alpha << 24);
    }
  },
};

/** DXT5: alpha from a ramp. */
export const bc3: BlockCodec = {
  blockBytes: 16,
  decode(bytes, at, out) {
    decodeColors(bytes, at + 8, out, false);
    decodeRamp(bytes, at, first, false);
    for (let i = 0; i < 16; i++) out[i] = (out[i] & COLOR_BITS) | (first[i] << 24);
  },
};

/** One channel, shown as grey. */
export const bc4 = (isSigned: boolean): BlockCodec => ({
  blockBytes: 8,
  decode(bytes, at, out) {
    decodeRamp(bytes, at, first, isSigned);
    for (let i = 0; i < 16; i++) out[i] = rgba(first[i], first[i], first[i]);
  },
});

/** Two channels, which in practice are a normal's x and y. Blue is given the z that they imply. */
export const bc5 = (isSigned: boolean): BlockCodec => ({
  blockBytes: 16,
  decode(bytes, at, out) {
    decodeRamp(bytes, at, first, isSigned);
    decodeRamp(bytes, at + 8, second, isSigned);
    for (let i = 0; i < 16; i++) {
      const squared = 127.5 ** 2 - (first[i] - 127.5) ** 2 - (second[i] - 127.5) ** 2;
      out[i] = rgba(first[i], second[i], 128 + Math.sqrt(Math.max(0, squared)));
    }
  },
});

function decodeColors(bytes: Buffer, at: number, out: Uint32Array, mayCutOut: boolean): void {
  const a = bytes.readUInt16LE(at);
  const b = bytes.readUInt16LE(at + 2);
  const cutsOut = mayCutOut && a <= b;
  colors[0] = from565(a);
  colors[1] = from565(b);
  colors[2] = mix(colors[0], colors[1], cutsOut ? 1 : 2);
  colors[3] = cutsOut ? 0 : mix(colors[1], colors[0], 2);
  const choices = bytes.readInt32LE(at + 4);
  for (let i = 0; i < 16; i++) out[i] = colors[(choices >> (i * 2)) & 3];
}

function from565(word: number): number {
  const red = word >> 11;
  const green = (word >> 5) & 63;
  const blue = word & 31;
  return rgba((red << 3) | (red >> 2), (green << 2) | (green >> 4), (blue << 3) | (blue >> 2));
}

/** So many parts of `a` to one of `b`. */
function mix(a: number, b: number, parts: number): number {
  let mixed = rgba(0, 0, 0);
  for (let shift = 0; shift < 24; shift += 8) {
    mixed |= ((((a >> shift) & 255) * parts + ((b >> shift) & 255)) / (parts + 1)) << shift;
  }
  return mixed;
}

function decodeRamp(bytes: Buffer, at: number, out: Uint8Array, isSigned: boolean): void {
  const a = bytes[at] ^ (isSigned ? 128 : 0);
  const b = bytes[at + 1] ^ (isSigned ? 128 : 0);
  const steps = a > b ? 7 : 5;
  for (let i = 0; i < 16; i++) {
    const choice = (bytes.readUIntLE(at + 2 + (i >> 3) * 3, 3) >> ((i & 7) * 3)) & 7;
    if (choice < 2) out[i] = choice === 0 ? a : b;
    else if (choice > steps) out[i] = choice === 6 ? 0 : 255;
    else out[i] = (a * (steps + 1 - choice) + b * (choice - 1)) / steps;
  }
}
