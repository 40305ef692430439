// A decoder guesses each pixel from its neighbours, and the file holds only how far off that is.
// Colours are RGBA in one number, or else a vector with 16 bits for each part.
import { comesFourTimes } from './repeats';

const OPAQUE_BLACK: i32 = 0xff000000;
const RED_AND_BLUE = i16x8(-1, 0, -1, 0, 0, 0, 0, 0);
/** As a fraction of 2¹⁵. */
const ONE_THIRD: i16 = 10_923;

/**
 * Each is rounded, so that fewer different ones occur. Guesses are made from the rounded pixels, so
 * no colour is ever off by more than 1.
 */
export function replaceWithResiduals(pixels: StaticArray<i32>, width: i32): void {
  const decoded = new StaticArray<i32>(width);
  for (let start = 0; start < pixels.length; start += width) replaceRow(pixels, start, decoded);
}

/** `decoded` is the row above as a decoder will have it, and becomes this row. */
function replaceRow(pixels: StaticArray<i32>, start: i32, decoded: StaticArray<i32>): void {
  // The first row is guessed from the left, and the first column from above.
  let left = start === 0 ? OPAQUE_BLACK : decoded[0];
  let corner = left;
  for (let x = 0, width = decoded.length; x < width; x++) {
    // Among zeros, a zero is guessed right, and is its own residual.
    while ((left | corner) === 0 && x + 4 < width) {
      if (!comesFourTimes(0, pixels, start + x) || !comesFourTimes(0, decoded, x)) break;
      x += 4;
    }
    const pixel = pixels[start + x];
    const above = decoded[x];
    const guess = start === 0 || above === corner ? left : steadier(left, above, corner);
    corner = above;
    if (pixel === guess) {
      decoded[x] = left = pixel;
      pixels[start + x] = 0;
      continue;
    }
    const value = widened(pixel);
    // What is not seen stays exact, or the background would never be one colour again.
    const isExact = pixel >>> 24 > 0 ? i16x8(0, 0, 0, -1, 0, 0, 0, 0) : i16x8.splat(-1);
    const miss = i16x8.sub(near(value, widened(guess), isExact), widened(guess));
    // Red and blue are taken to miss by as much as green does.
    const greenMiss = i16x8.shuffle(miss, miss, 1, 1, 1, 1, 1, 1, 1, 1);
    const betterGuess = i16x8.add(widened(guess), v128.and(greenMiss, RED_AND_BLUE));
    const rounded = near(value, betterGuess, isExact);
    decoded[x] = left = lowBytes(rounded);
    pixels[start + x] = lowBytes(i16x8.sub(rounded, betterGuess));
  }
}

/** The neighbour on the side along which the picture has been changing less. */
function steadier(left: i32, above: i32, corner: i32): i32 {
  const change = i16x8.sub(distances(above, corner), distances(left, corner));
  const halves = i32x4.extadd_pairwise_i16x8_s(change);
  return select(left, above, i32x4.extract_lane(halves, 0) + i32x4.extract_lane(halves, 1) < 0);
}

function distances(a: i32, b: i32): v128 {
  return i16x8.abs(i16x8.sub(widened(a), widened(b)));
}

/** The nearest to the value that is a multiple of three from the guess. */
function near(value: v128, guess: v128, isExact: v128): v128 {
  const thirds = i16x8.q15mulr_sat_s(i16x8.sub(value, guess), i16x8.splat(ONE_THIRD));
  const nearest = i16x8.add(guess, i16x8.mul(thirds, i16x8.splat(3)));
  const byte = i16x8.extend_low_i8x16_u(i8x16.narrow_i16x8_u(nearest, nearest));
  return v128.bitselect(value, byte, isExact);
}

function widened(color: i32): v128 {
  return i16x8.extend_low_i8x16_u(i32x4.splat(color));
}

function lowBytes(parts: v128): i32 {
  const bytes = v128.and(parts, i16x8.splat(255));
  return i32x4.extract_lane(i8x16.narrow_i16x8_u(bytes, bytes), 0);
}
