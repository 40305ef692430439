// A decoder guesses each pixel from its neighbours, and the file holds only how far off that is.
// Colours are RGBA in one number, with red in the lowest byte.
import type { Pixels } from '../../../shared/model.ts';

const OPAQUE_BLACK = 0xff000000 | 0;

const WIDEST_MISS = 510;
/** For each miss, counted from the lowest, the nearest multiple of three. */
const ROUNDED = new Int16Array(2 * WIDEST_MISS + 1).map(
  (_, at) => Math.round((at - WIDEST_MISS) / 3) * 3,
);

/**
 * Each is rounded, so that fewer different ones occur. Guesses are made from the rounded pixels, so
 * no colour is ever off by more than 1.
 */
export function residualsOf({ width, height, data }: Pixels): Int32Array {
  const pixels = new Int32Array(width * height);
  new Uint8Array(pixels.buffer).set(data);
  const decoded = new Int32Array(width);
  for (let y = 0; y < height; y++) replaceRow(pixels, y * width, decoded);
  return pixels;
}

/** `decoded` is the row above as a decoder will have it, and becomes this row. */
function replaceRow(pixels: Int32Array, start: number, decoded: Int32Array): void {
  // The first row is guessed from the left, and the first column from above.
  let left = start === 0 ? OPAQUE_BLACK : decoded[0];
  let corner = left;
  for (let x = 0; x < decoded.length; x++) {
    const pixel = pixels[start + x];
    const above = decoded[x];
    const guess = start === 0 || above === corner ? left : select(left, above, corner);
    corner = above;
    if (pixel === guess) {
      decoded[x] = left = pixel;
      pixels[start + x] = 0;
      continue;
    }
    const redGuess = guess & 255;
    const greenGuess = (guess >> 8) & 255;
    const blueGuess = (guess >> 16) & 255;
    // What is not seen stays exact, or the background would never be one colour again.
    const isSeen = pixel >>> 24 > 0;
    const green = isSeen ? near((pixel >> 8) & 255, greenGuess) : (pixel >> 8) & 255;
    // Red and blue are taken to miss by as much as green does.
    const miss = green - greenGuess;
    const red = isSeen ? near(pixel & 255, redGuess + miss) : pixel & 255;
    const blue = isSeen ? near((pixel >> 16) & 255, blueGuess + miss) : (pixel >> 16) & 255;
    decoded[x] = left = rgba(red, green, blue, pixel >>> 24);
    const alphaMiss = (pixel >>> 24) - (guess >>> 24);
    pixels[start + x] = rgba(red - redGuess - miss, miss, blue - blueGuess - miss, alphaMiss);
  }
}

/** The neighbour on the side along which the picture has been changing less. */
function select(left: number, above: number, corner: number): number {
  return difference(above, corner) < difference(left, corner) ? left : above;
}

function difference(a: number, b: number): number {
  return (
    Math.abs((a & 255) - (b & 255)) +
    Math.abs(((a >> 8) & 255) - ((b >> 8) & 255)) +
    Math.abs(((a >> 16) & 255) - ((b >> 16) & 255)) +
    Math.abs((a >>> 24) - (b >>> 24))
  );
}

function near(value: number, guess: number): number {
  return Math.max(0, Math.min(255, guess + ROUNDED[WIDEST_MISS + value - guess]));
}

function rgba(red: number, green: number, blue: number, alpha: number): number {
  return (red & 255) | ((green & 255) << 8) | ((blue & 255) << 16) | (alpha << 24);
}
