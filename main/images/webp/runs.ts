// Pixels are written one by one, or as a copy of the one before for some length.
import type { BitWriter } from './bit-writer.ts';
import { PrefixCode } from './prefix-code.ts';

const SHORTEST_COPY = 3;
const LONGEST_COPY = 4096;
/** Green shares its alphabet with the lengths of copies. */
const FIRST_COPY_SYMBOL = 256;
const ALPHABETS = [FIRST_COPY_SYMBOL + 24, 256, 256, 256, 40];
/** Of the distances, this stands for the pixel before. */
const PREVIOUS_PIXEL = 1;

interface Runs {
  /** RGBA, with red in the lowest byte. */
  colors: Int32Array;
  /** How many more times each comes. */
  copies: Uint16Array;
}

/** Uses the pixels up. */
export function writeRuns(bits: BitWriter, pixels: Int32Array): void {
  const runs = runsOf(pixels);
  const codes = countSymbols(runs).map((counts) => new PrefixCode(counts));
  for (const code of codes) code.describe(bits);
  writeSymbols(bits, runs, codes);
}

function runsOf(pixels: Int32Array): Runs {
  const copies = new Uint16Array(pixels.length);
  let count = 0;
  for (let at = 0; at < pixels.length; count++) {
    const color = (pixels[count] = pixels[at++]);
    const latest = Math.min(pixels.length, at + LONGEST_COPY);
    let end = at;
    while (end < latest && pixels[end] === color) end++;
    if (end - at < SHORTEST_COPY) continue;
    copies[count] = end - at;
    at = end;
  }
  return { colors: pixels.subarray(0, count), copies };
}

function countSymbols({ colors, copies }: Runs): Int32Array[] {
  const counts = ALPHABETS.map((size) => new Int32Array(size));
  const [green, red, blue, alpha, distance] = counts;
  distance[PREVIOUS_PIXEL] = 1;
  for (let run = 0; run < colors.length; run++) {
    const color = colors[run];
    green[(color >> 8) & 255]++;
    red[color & 255]++;
    blue[(color >> 16) & 255]++;
    alpha[color >>> 24]++;
    if (copies[run] > 0) green[copySymbol(copies[run] - 1)]++;
  }
  return counts;
}

/** There is only one distance, so it takes no bits. */
function writeSymbols(bits: BitWriter, { colors, copies }: Runs, codes: PrefixCode[]): void {
  const [green, red, blue, alpha] = codes;
  for (let run = 0; run < colors.length; run++) {
    const color = colors[run];
    green.write(bits, (color >> 8) & 255);
    red.write(bits, color & 255);
    blue.write(bits, (color >> 16) & 255);
    alpha.write(bits, color >>> 24);
    if (copies[run] === 0) continue;
    const length = copies[run] - 1;
    green.write(bits, copySymbol(length));
    bits.write(length & ((1 << extraBits(length)) - 1), extraBits(length));
  }
}

/** A symbol gives the two highest bits of a length, counted from 0. The others follow it. */
function copySymbol(length: number): number {
  return FIRST_COPY_SYMBOL + 2 * extraBits(length) + (length >> extraBits(length));
}

function extraBits(length: number): number {
  return 30 - Math.clz32(length);
}
