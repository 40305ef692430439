// Writes WebP's lossless form (RFC 9649), with the one predictor and the runs that suit a drawn
// model. libwebp searches for the best of many ways, which takes as long as drawing does.
import type { Pixels } from '../../../shared/model.ts';
import { nativeEncoder } from '../native.ts';
import { BitWriter } from './bit-writer.ts';
import { residualsOf } from './residuals.ts';
import { writeRuns } from './runs.ts';

const SIGNATURE = 0x2f;
const TRANSFORMS = { predictor: 0, subtractGreen: 2 };
/** The predictor is named for each square of the picture, in the green of a small picture. */
const SQUARE_BITS = 9;
const SELECT = 11 << 8;
const SIDE_BITS = 14;
const LOSSY_QUALITY = 90;

/**
 * Alpha is exact, and each colour within 1 of 255. A picture that is over `lossyAbove` bytes
 * that way goes to libwebp's lossy form, which takes ten times as long.
 */
export function encodeWebp(pixels: Pixels, lossyAbove = Infinity): Buffer {
  const file = inContainer(bitstreamOf(pixels));
  return file.length <= lossyAbove ? file : nativeEncoder(pixels).webpSync(LOSSY_QUALITY);
}

function bitstreamOf(pixels: Pixels): Uint8Array {
  const { width, height } = pixels;
  if (Math.max(width, height) > 2 ** SIDE_BITS) throw new RangeError('Too large for WebP');
  const bits = new BitWriter();
  bits.write(SIGNATURE, 8);
  bits.write(width - 1, SIDE_BITS);
  bits.write(height - 1, SIDE_BITS);
  bits.write(1, 1); // It may have alpha.
  bits.write(0, 3); // The version.

  const squares = Math.ceil(width / 2 ** SQUARE_BITS) * Math.ceil(height / 2 ** SQUARE_BITS);
  bits.write(1 | (TRANSFORMS.predictor << 1), 3);
  bits.write(SQUARE_BITS - 2, 3);
  bits.write(0, 1); // No colour cache.
  writeRuns(bits, new Int32Array(squares).fill(SELECT));
  bits.write(1 | (TRANSFORMS.subtractGreen << 1), 3);

  bits.write(0, 3); // No further transform, no colour cache, and one set of codes throughout.
  writeRuns(bits, residualsOf(pixels));
  return bits.finish();
}

function inContainer(bitstream: Uint8Array): Buffer {
  const file = Buffer.alloc(20 + bitstream.length + (bitstream.length % 2));
  file.write('RIFF....WEBPVP8L');
  file.writeUInt32LE(file.length - 8, 4);
  file.writeUInt32LE(bitstream.length, 16);
  file.set(bitstream, 20);
  return file;
}
