// WebP's lossless bitstream (RFC 9649), in AssemblyScript. `../encode.ts` says how to call it.
import { finishBits, startBits, writeBits } from './bit-writer';
import { replaceWithResiduals } from './residuals';
import { writeRuns } from './runs';

const SIGNATURE = 0x2f;
const PREDICTOR = 0;
const SUBTRACT_GREEN = 2;
/** The predictor is named for each square of the picture, in the green of a small picture. */
const SQUARE_BITS = 9;
const SELECT = 11 << 8;
const SIDE_BITS = 14;
/** A pixel takes at most four words of 15 bits, and the codes are described in a few kilobytes. */
const MOST_PIXEL_BYTES = 8;
const MOST_OTHER_BYTES = 16_384;

/** RGBA, with red in the lowest byte. */
let pixels = new StaticArray<i32>(0);
let output = new StaticArray<u8>(0);

export function roomFor(count: i32): usize {
  if (pixels.length !== count) {
    pixels = new StaticArray<i32>(count);
    output = new StaticArray<u8>(count * MOST_PIXEL_BYTES + MOST_OTHER_BYTES);
  }
  // The collector can't see local variables, and so is safe only where none holds an object.
  __collect();
  return changetype<usize>(pixels);
}

export function bitstream(): usize {
  return changetype<usize>(output);
}

export function encode(width: i32, height: i32): i32 {
  startBits(bitstream());
  writeBits(SIGNATURE, 8);
  writeBits(width - 1, SIDE_BITS);
  writeBits(height - 1, SIDE_BITS);
  writeBits(1, 1); // It may have alpha.
  writeBits(0, 3); // The version.

  writeBits(1 | (PREDICTOR << 1), 3);
  writeBits(SQUARE_BITS - 2, 3);
  writeBits(0, 1); // No colour cache.
  writeRuns(new StaticArray<i32>(squaresIn(width) * squaresIn(height)).fill(SELECT));
  writeBits(1 | (SUBTRACT_GREEN << 1), 3);

  writeBits(0, 3); // No further transform, no colour cache, and one set of codes throughout.
  replaceWithResiduals(pixels, width);
  writeRuns(pixels);
  return i32(finishBits() - bitstream());
}

function squaresIn(side: i32): i32 {
  return ((side - 1) >> SQUARE_BITS) + 1;
}
