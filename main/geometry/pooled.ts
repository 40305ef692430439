// Typed arrays of zeros. Making a buffer takes as long as reading a small mesh, so small arrays are
// cut from a shared one, as Node's Buffers are. Their `buffer` is therefore not theirs alone.

const POOL_BYTES = 256 * 1024;
const LARGEST_POOLED = POOL_BYTES / 4;

let pool = new ArrayBuffer(POOL_BYTES);
let used = 0;

export function floats(length: number): Float32Array {
  const at = reserve(length * 4);
  return at < 0 ? new Float32Array(length) : new Float32Array(pool, at, length);
}

export function ints(length: number): Int32Array {
  const at = reserve(length * 4);
  return at < 0 ? new Int32Array(length) : new Int32Array(pool, at, length);
}

export function uints(length: number): Uint32Array {
  const at = reserve(length * 4);
  return at < 0 ? new Uint32Array(length) : new Uint32Array(pool, at, length);
}

/** It starts at a multiple of four, so it can be seen as wider numbers. */
export function octets(length: number): Uint8Array {
  const at = reserve(length);
  return at < 0 ? new Uint8Array(length) : new Uint8Array(pool, at, length);
}

/** The same memory, for numbers that are known not to be negative. */
export function unsigned(numbers: Int32Array, length = numbers.length): Uint32Array {
  return new Uint32Array(numbers.buffer, numbers.byteOffset, length);
}

/** Gives an offset into the pool, or -1 for a size that is not for it. */
function reserve(bytes: number): number {
  if (!(bytes > 0 && bytes <= LARGEST_POOLED)) return -1;
  if (used + bytes > POOL_BYTES) [pool, used] = [new ArrayBuffer(POOL_BYTES), 0];
  const at = used;
  used += (bytes + 3) & ~3;
  return at;
}
