/** The most that two bytes can stand for. */
const LONGEST_RUN = 128;

/** Apple's PackBits, which IFF calls ByteRun1. Throws if the data ends before `length` is made. */
export function unpackBits(packed: Uint8Array, length: number): Uint8Array {
  if (length > (packed.length / 2) * LONGEST_RUN) throw new RangeError('Too little data');
  const out = new Uint8Array(length);
  for (let from = 0, to = 0; to < length;) {
    const code = packed[from++];
    if (code === 128) continue;
    const end = Math.min(length, to + (code < 128 ? code + 1 : 257 - code));
    if (code < 128) while (to < end) out[to++] = packed[from++];
    else out.fill(packed[from++], to, (to = end));
    if (from > packed.length) throw new RangeError('The data ends early');
  }
  return out;
}
