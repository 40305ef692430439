// Pixels are written one by one, or as a copy of the one before for some length.
import { writeBits } from './bit-writer';
import { PrefixCode } from './prefix-code';
import { comesFourTimes } from './repeats';

const SHORTEST_COPY = 3;
const LONGEST_COPY = 4096;
/** Green shares its alphabet with the lengths of copies. */
const FIRST_COPY_SYMBOL = 256;
const COPY_SYMBOLS = 24;
const DISTANCE_SYMBOLS = 40;
/** Of the distances, this stands for the pixel before. */
const PREVIOUS_PIXEL = 1;

/** Uses the pixels up: each run's colour takes the place of an earlier one. */
export function writeRuns(pixels: StaticArray<i32>): void {
  /** How many more times each colour comes. */
  const copies = new StaticArray<u16>(pixels.length);
  const runs = findRuns(pixels, copies);

  const green = new PrefixCode(FIRST_COPY_SYMBOL + COPY_SYMBOLS);
  const red = new PrefixCode(256);
  const blue = new PrefixCode(256);
  const alpha = new PrefixCode(256);
  const distance = new PrefixCode(DISTANCE_SYMBOLS);
  for (let run = 0; run < runs; run++) {
    const color = pixels[run];
    green.count((color >> 8) & 255);
    red.count(color & 255);
    blue.count((color >> 16) & 255);
    alpha.count(color >>> 24);
    if (copies[run] > 0) green.count(copySymbol(copies[run] - 1));
  }
  // There is only one distance, so it takes no bits.
  distance.count(PREVIOUS_PIXEL);
  [green, red, blue, alpha, distance].forEach((code) => code.describe());

  for (let run = 0; run < runs; run++) {
    const color = pixels[run];
    green.write((color >> 8) & 255);
    red.write(color & 255);
    blue.write((color >> 16) & 255);
    alpha.write(color >>> 24);
    if (copies[run] === 0) continue;
    const length: i32 = copies[run] - 1;
    green.write(copySymbol(length));
    writeBits(length & ((1 << extraBits(length)) - 1), extraBits(length));
  }
}

/** Gives their number. */
function findRuns(pixels: StaticArray<i32>, copies: StaticArray<u16>): i32 {
  const length = pixels.length;
  let runs = 0;
  for (let at = 0; at < length; runs++) {
    const color = pixels[at++];
    pixels[runs] = color;
    const latest = min(length, at + LONGEST_COPY);
    let end = at;
    while (end + 4 <= latest && comesFourTimes(color, pixels, end)) end += 4;
    while (end < latest && pixels[end] === color) end++;
    if (end - at < SHORTEST_COPY) continue;
    copies[runs] = u16(end - at);
    at = end;
  }
  return runs;
}

/** A symbol gives the two highest bits of a length, counted from 0. The others follow it. */
function copySymbol(length: i32): i32 {
  return FIRST_COPY_SYMBOL + 2 * extraBits(length) + (length >> extraBits(length));
}

function extraBits(length: i32): i32 {
  return 30 - clz(length);
}
