// Writes WebP's lossless form (RFC 9649), with the one predictor and the runs that suit a drawn
// model. libwebp searches for the best of many ways, which takes as long as drawing does.
import type { Pixels } from '../../../shared/model.ts';
import { lazily } from '../../../shared/once.ts';
import { instantiate, type KernelMemory } from '../../files/kernels.ts';
import { nativeEncoder } from '../native.ts';

const LONGEST_SIDE = 2 ** 14;
/** The kernel keeps the memory that its largest picture took, at 14 bytes a pixel. */
const MOST_PIXELS = 2048 ** 2;
const LOSSY_QUALITY = 90;

interface Kernel {
  memory: KernelMemory;
  /** Gives the address at which to put so many pixels. */
  roomFor(count: number): number;
  /** Uses them up, and gives the length of what is then at `bitstream`. */
  encode(width: number, height: number): number;
  bitstream(): number;
}

const theKernel = lazily(() => instantiate<Kernel>('webp'));

/**
 * Alpha is exact, and each colour within 1 of 255. A picture that is over `lossyAbove` bytes
 * that way goes to libwebp's lossy form, which takes ten times as long.
 */
export function encodeWebp(pixels: Pixels, lossyAbove = Infinity): Buffer {
  const file = inContainer(bitstreamOf(pixels));
  return file.length <= lossyAbove ? file : nativeEncoder(pixels).webpSync(LOSSY_QUALITY);
}

/** It lasts until the next call. */
function bitstreamOf({ width, height, data }: Pixels): Uint8Array {
  if (Math.max(width, height) > LONGEST_SIDE || width * height > MOST_PIXELS)
    throw new RangeError('Too large for WebP');
  const kernel = theKernel();
  const address = kernel.roomFor(width * height);
  new Uint8Array(kernel.memory.buffer, address, width * height * 4).set(data);
  const length = kernel.encode(width, height);
  return new Uint8Array(kernel.memory.buffer, kernel.bitstream(), length);
}

function inContainer(bitstream: Uint8Array): Buffer {
  const file = Buffer.alloc(20 + bitstream.length + (bitstream.length % 2));
  file.write('RIFF....WEBPVP8L');
  file.writeUInt32LE(file.length - 8, 4);
  file.writeUInt32LE(bitstream.length, 16);
  file.set(bitstream, 20);
  return file;
}
